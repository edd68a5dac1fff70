import { expect, it } from 'vitest';
import {
	MAX_HEIGHT,
	move,
	scaleOf,
	visibleColumns,
	visibleRows,
} from './grid-geometry';

it.each( [ 136_400, 1_000_000, 5_000_000 ] )(
	'shows the last of %i rows at the end of the scroll bar',
	( rows ) => {
		const top = ( MAX_HEIGHT - 440 ) * scaleOf( rows, 440 );

		expect( visibleRows( top, 440, rows ).at( -1 ) ).toBe( rows - 1 );
	}
);

it( 'shows the columns that are partly in view', () => {
	expect( visibleColumns( 150, 150, [ 0, 100, 200, 300, 400 ] ) ).toEqual( [
		1, 2,
	] );
} );

it( 'moves with the direction of writing, and stops at the edges', () => {
	const press = ( key: string, rtl = false ) =>
		move(
			{ row: 5, column: 1 },
			{ key, ctrlKey: false, metaKey: false },
			{ rows: 9, columns: 3, page: 7, rtl }
		);

	expect( press( 'ArrowLeft' ) ).toEqual( { row: 5, column: 0 } );
	expect( press( 'ArrowLeft', true ) ).toEqual( { row: 5, column: 2 } );
	expect( press( 'PageDown' ) ).toEqual( { row: 8, column: 1 } );
	expect( press( 'Tab' ) ).toBeNull();
} );
