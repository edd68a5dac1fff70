import { expect, it } from 'vitest';
import type { Questions } from '../guess/survey';
import { wordError } from '../messages/errors';
import type { Recipe } from '../recipe/recipe';
import { Sheet } from '../review/opened-file';
import { passes } from '../review/passes';
import { watchFile } from './watch-file';

const TEXT = `title,price\n${ 'Jam,5\n'.repeat( 200_000 ) }Van,12999`;
const NO_QUESTIONS = {
	dates: [],
	lists: [],
	numbers: [],
	locale: 'en',
} as unknown as Questions;
const NO_STEPS = { steps: [], fixes: {}, width: 2 } as unknown as Recipe;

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

async function countRows( sheet: Sheet, meanwhile = () => {} ) {
	let count = 0;

	for await ( const rows of sheet.check( NO_STEPS ) ) {
		count += rows.length;
		meanwhile();
	}
	return count;
}

it( 'passes on every row of a file that stays the same', async () => {
	const sheet = await Sheet.open(
		watchFile( passes ),
		'a.csv',
		chosenFile(),
		{}
	);

	expect( await countRows( sheet ) ).toBe( 200_001 );
} );

it.each( [
	[ 'longer', `${ TEXT }.95` ],
	[ 'just as long', TEXT.replace( '12999', '13999' ) ],
	[ 'shorter', TEXT.replace( '12999', '999' ) ],
	[ 'empty', '' ],
] )( 'every pass notices a file that is saved again %s', async ( _, text ) => {
	const file = chosenFile();
	const watched = watchFile( passes );
	const sheet = await Sheet.open( watched, 'a.csv', file, {} );
	const during = await countRows( sheet, () => file.save( text ) ).catch(
		wordError
	);

	expect( during ).toMatch( 'The file has been changed' );
	expect( await countRows( sheet ).catch( wordError ) ).toBe( during );
	expect( await sheet.survey( NO_QUESTIONS ).catch( wordError ) ).toBe(
		during
	);
	expect(
		await Sheet.open( watched, 'a.csv', file, {} ).catch( wordError )
	).toBe( during );
} );

it( 'notices a file that has grown before it is first read', async () => {
	const file = chosenFile();

	file.save( `${ TEXT }.95` );

	expect(
		await Sheet.open( watchFile( passes ), 'a.csv', file, {} ).catch(
			wordError
		)
	).toMatch( 'The file has been changed' );
} );
