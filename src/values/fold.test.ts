import { expect, it } from 'vitest';
import { fold } from './fold';

it.each( [
	[ ' Post_Title ', 'posttitle' ],
	[ 'Catégorie (1)', 'categorie1' ],
	[ 'Größe', 'grosse' ],
	[ 'Tytuł', 'tytul' ],
	[ 'İÇERİK', 'icerik' ],
	[ 'ΤΊΤΛΟΣ', 'τιτλοσ' ],
	[ 'Ｅ－ｍａｉｌ', 'email' ],
	[ 'タグ', 'タグ' ],
	[ '제목', '제목' ],
	[ 'ชื่อ', 'ชื่อ' ],
] )( 'folds %s to %s', ( text, folded ) => {
	expect( fold( text ) ).toBe( folded );
} );
