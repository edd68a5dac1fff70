import { expect, it } from 'vitest';
import { chooseField } from './choose-field';
import { mappingOf, schema } from './test/schema';

function tableAfter( from: string | null, to: string | null, value: string ) {
	const columns = [ { field: from, values: { Cell: value } } ];
	const mapping = chooseField( { ...mappingOf(), columns }, schema, 0, to );

	return mapping.columns[ 0 ]?.values;
}

it.each( [
	[ 'post_status', 'tax:category', 'publish' ],
	[ 'post_status', null, 'publish' ],
	[ 'post_author', 'meta:agent', 'admin' ],
	[ 'sticky', 'post_title', '1' ],
] )(
	'drops the answers for %s when the column goes to %s',
	( from, to, value ) => {
		expect( tableAfter( from, to, value ) ).toBeUndefined();
	}
);

it.each( [
	[ 'post_status', 'post_status', 'publish' ],
	[ 'meta:town', 'tax:category', 'York' ],
	[ null, 'post_status', 'publish' ],
] )( 'keeps a table from %s to %s', ( from, to, value ) => {
	expect( tableAfter( from, to, value ) ).toEqual( { Cell: value } );
} );
