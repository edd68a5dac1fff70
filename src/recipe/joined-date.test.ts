import { expect, it } from 'vitest';
import { partsOf, setParts, type DateParts } from './joined-date';
import type { Mapping } from './mapping';
import { mappingOf, schema } from './test/schema';

const headers = [ 'Day', 'Time', 'Zone' ];
const mapped: Mapping = {
	...mappingOf(),
	columns: [
		{ field: 'post_date', dateOrder: 'dmy', rules: { required: true } },
		{ field: null },
		{ field: null },
	],
};
const join = ( mapping: Mapping, parts: DateParts ) =>
	setParts( 0, parts, { mapping, schema, headers } );

it.each( [
	[ { time: 1 }, '{Day} {Time}' ],
	[ { zone: 2 }, '{Day}  {Zone}' ],
	[ { time: 1, zone: 2 }, '{Day} {Time} {Zone}' ],
] )(
	'writes the parts %o as a formula, and reads them back',
	( parts, formula ) => {
		const mapping = join( mapped, parts );

		expect( mapping.computed ).toEqual( [
			{ ...mapped.columns[ 0 ], formula },
		] );
		expect( partsOf( 0, { mapping, schema, headers } ) ).toEqual( parts );
	}
);

it( 'gives the date back to its column when no part is left', () => {
	const mapping = join( join( mapped, { time: 1 } ), {} );

	expect( mapping.columns ).toEqual( mapped.columns );
	expect( mapping.computed ?? [] ).toEqual( [] );
} );

it( 'leaves alone a formula that does more than join', () => {
	const mapping = {
		...join( mapped, { time: 1 } ),
		computed: [ { field: 'post_date', formula: '{Day} {Time} UTC' } ],
	};

	expect( partsOf( 0, { mapping, schema, headers } ) ).toBeNull();
} );
