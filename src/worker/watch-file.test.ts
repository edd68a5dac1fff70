import { expect, it } from 'vitest';
import type { Questions } from '../guess/survey';
import { wordError } from '../messages/errors';
import type { Recipe } from '../recipe/recipe';
import { OpenedFile } from '../review/opened-file';
import { passes } from '../review/passes';
import { watchFile } from './watch-file';

const TEXT = `title,price\n${ 'Jam,5\n'.repeat( 200_000 ) }Van,12999`;
const NO_QUESTIONS = {
	dates: [],
	lists: [],
	numbers: [],
	locale: 'en',
} as unknown as Questions;
const NO_STEPS = {
	steps: [],
	only: [],
	fixes: {},
	width: 2,
} as unknown as Recipe;

// As in Firefox: the size stays, slices are cut from the new bytes, and only the stream has their real length.
function chosenFile() {
	let saved = new Blob( [ TEXT ] );

	return {
		size: saved.size,
		slice: ( start: number, end: number ) => saved.slice( start, end ),
		stream: () => saved.stream(),
		save: ( text: string ) => ( saved = new Blob( [ text ] ) ),
	};
}

async function countRows( file: OpenedFile, meanwhile = () => {} ) {
	let count = 0;

	for await ( const rows of file.check( NO_STEPS ) ) {
		count += rows.length;
		meanwhile();
	}
	return count;
}

it( 'passes on every row of a file that stays the same', async () => {
	const file = await OpenedFile.open(
		watchFile( passes ),
		'a.csv',
		chosenFile(),
		{}
	);

	expect( await countRows( file ) ).toBe( 200_001 );
} );

it.each( [
	[ 'longer', `${ TEXT }.95` ],
	[ 'just as long', TEXT.replace( '12999', '13999' ) ],
	[ 'shorter', TEXT.replace( '12999', '999' ) ],
	[ 'empty', '' ],
] )( 'every pass notices a file that is saved again %s', async ( _, text ) => {
	const source = chosenFile();
	const watched = watchFile( passes );
	const file = await OpenedFile.open( watched, 'a.csv', source, {} );
	const during = await countRows( file, () => source.save( text ) ).catch(
		wordError
	);

	expect( during ).toMatch( 'The file has been changed' );
	expect( await countRows( file ).catch( wordError ) ).toBe( during );
	expect( await file.survey( NO_QUESTIONS ).catch( wordError ) ).toBe(
		during
	);
	expect(
		await OpenedFile.open( watched, 'a.csv', source, {} ).catch( wordError )
	).toBe( during );
} );

it( 'notices a file that has grown before it is first read', async () => {
	const source = chosenFile();

	source.save( `${ TEXT }.95` );

	expect(
		await OpenedFile.open( watchFile( passes ), 'a.csv', source, {} ).catch(
			wordError
		)
	).toMatch( 'The file has been changed' );
} );
