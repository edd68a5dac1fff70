import { expect, it } from 'vitest';
import { carryChoices } from './carry-choices';
import type { Mapping } from './mapping';
import { mappingOf, schema } from './test/schema';

const before = mappingOf( 'post_status', 'tax:category', null );
const after = {
	...mappingOf( 'post_status', 'tax:genre', 'post_title' ),
	type: 'film',
};

function carry( choices: Partial< Mapping > ): Mapping {
	const own = { ...before, ...choices };

	return carryChoices( { own, before, after, schema } );
}

it( 'takes the new guess where the user has chosen nothing', () => {
	expect( carry( {} ) ).toEqual( after );
} );

it( 'keeps a value table and a filter', () => {
	const status = { field: 'post_status', values: { 'For sale': 'publish' } };
	const only: Mapping[ 'only' ] = [
		{ header: 'Status', operator: '!=', value: 'Sold' },
	];
	const columns = [ status, ...before.columns.slice( 1 ) ];

	expect( carry( { columns, only } ) ).toMatchObject( {
		columns: [ status, { field: 'tax:genre' }, { field: 'post_title' } ],
		only,
	} );
} );

it( 'keeps a formula and the match on it, and guesses no column for its field', () => {
	const computed = [ { field: 'post_title', formula: '{Town}' } ];

	expect(
		carry( { computed, match: 'post_title', mode: 'update' } )
	).toMatchObject( {
		columns: [ {}, {}, { field: null } ],
		computed,
		match: 'post_title',
		mode: 'update',
	} );
} );

it( 'drops what the type has no field for', () => {
	expect(
		carry( {
			computed: [ { field: 'tax:category', formula: '{Town}' } ],
			lists: { 'tax:category': 'add' },
			options: { fallback_author: 'admin', gone: '1' },
		} )
	).toEqual( {
		...after,
		computed: [],
		lists: {},
		options: { fallback_author: 'admin' },
	} );
} );

it( 'does not turn an update into a creation when the key is gone', () => {
	expect( carry( { match: 'sku', mode: 'update' } ) ).toMatchObject( {
		match: '',
		mode: 'update',
	} );
} );
