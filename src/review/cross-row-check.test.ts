import { expect, it } from 'vitest';
import { checkAcrossRows } from './cross-row-check';
import type { RowState } from './row-state';

const unmet = {
	severity: 'error' as const,
	code: 'unknown_parent',
	field: 'post_parent',
	example: '',
};

function settled( ...facts: Partial< RowState >[] ) {
	const states = facts.map( ( fact, index ): RowState => ( {
		row: index + 2,
		page: 0,
		planned: 'create',
		level: 0,
		unmet,
		...fact,
	} ) );

	checkAcrossRows( states, 'post_name', [ 'meta:sku' ] );
	return states.map( ( { clash, level } ) => clash?.code ?? level );
}

it( 'lets the first row with a key in', () => {
	expect(
		settled( { claim: 'a' }, { claim: 'b' }, { claim: 'a' }, {}, {} )
	).toEqual( [ 0, 0, 'duplicate_key', 0, 0 ] );
} );

it( 'puts each row one level above its parent, wherever that stands', () => {
	expect(
		settled(
			{ needs: [ 'x', 'b' ] },
			{ provides: [ 'b' ], needs: [ 'a' ] },
			{ provides: [ 'a' ] }
		)
	).toEqual( [ 2, 1, 0 ] );
} );

it( 'refuses a missing parent, a loop, and whatever hangs from them', () => {
	const rows = [
		{ needs: [ 'gone' ], provides: [ 'c' ] },
		{ needs: [ 'c' ] },
		{ needs: [ 'a' ], provides: [ 'b' ] },
		{ needs: [ 'b' ], provides: [ 'a' ] },
		{ needs: [ 'me' ], provides: [ 'me' ] },
	];

	expect( settled( ...rows ) ).toEqual( Array( 5 ).fill( 'unmet' ) );
} );

it( 'refuses a parent that two rows could be, unless one of them is refused', () => {
	expect(
		settled(
			{ provides: [ 'a' ] },
			{ provides: [ 'a' ] },
			{ needs: [ 'a' ] }
		)
	).toEqual( [ 0, 0, 'ambiguous_parent' ] );
	expect(
		settled(
			{ provides: [ 'a' ], claim: 'k' },
			{ provides: [ 'a' ], claim: 'k' },
			{ needs: [ 'a' ] }
		)
	).toEqual( [ 0, 'duplicate_key', 1 ] );
} );

it( 'lets a row have the key, but not the child, of one that is left out', () => {
	expect(
		settled(
			{ claim: 'a', provides: [ 'p' ], leftOut: true },
			{ claim: 'a' },
			{ needs: [ 'p' ] }
		)
	).toEqual( [ 0, 0, 'unmet' ] );
} );

it( 'refuses the repeat of a unique value, unless it is blank or the first is refused', () => {
	const [ a, blank ] = [ { uniques: [ 'a' ] }, { uniques: [ '' ] } ];

	expect( settled( { ...a, planned: 'error' }, a, blank, blank, a ) ).toEqual(
		[ 0, 0, 0, 0, 'rule_unique' ]
	);
} );

it( 'refuses a row that takes what an earlier one has reserved', () => {
	const reserving = ( value: string ): Partial< RowState > => ( {
		reserves: [ [ 'slug', value ] ],
	} );

	expect(
		settled( reserving( 'a' ), reserving( 'b' ), reserving( 'a' ) )
	).toEqual( [ 0, 0, 'duplicate_key' ] );
} );

it( 'refuses the move that closes a loop, and not one that an earlier move has made safe', () => {
	const move = ( id: string, ...under: string[] ): Partial< RowState > => ( {
		claim: `#${ id }`,
		moves: [ 'parent', ...under ],
	} );

	expect(
		settled( move( '1', '2' ), move( '3', '9', '1' ), move( '2', '3' ) )
	).toEqual( [ 0, 0, 'parent_loop' ] );
	expect(
		settled( move( '1', '5', '2' ), move( '5' ), move( '2', '1' ) )
	).toEqual( [ 0, 0, 0 ] );
} );
