import { describe, expect, it } from 'vitest';
import { keyChoices, withKey } from './key-choices';
import { field, mappingOf, schema as posts } from './test/schema';

const schema = {
	...posts,
	fields: [
		...posts.fields,
		field( 'source_id', { key: true } ),
		field( 'pin', { secret: true } ),
	],
};
const HEADERS = [
	'Title',
	'Ref',
	'Id',
	'Rank',
	'PIN',
	'session_tokens',
	'rowferry_stamp',
];
const MAPPING = mappingOf(
	'post_title',
	null,
	null,
	'menu_order',
	'pin',
	null,
	null
);

describe( 'the choices of a key', () => {
	it( 'are all columns but secrets and stamps', () => {
		expect( keyChoices( MAPPING, schema, HEADERS ) ).toEqual( [
			{ column: 0, field: 'post_title' },
			{ column: 1, field: 'meta:Ref' },
			{ column: 2, field: 'source_id' },
			{ column: 3, field: 'meta:Rank' },
		] );
	} );

	it( 'are only the mapped keys where no field can be made', () => {
		expect(
			keyChoices( MAPPING, { ...posts, has_meta: false }, HEADERS )
		).toEqual( [ { column: 0, field: 'post_title' } ] );
	} );
} );

describe( 'choosing a key', () => {
	it( 'maps a column that was left out', () => {
		const keyed = withKey( MAPPING, schema, HEADERS, 'meta:Ref' );

		expect( keyed.columns[ 1 ]?.field ).toBe( 'meta:Ref' );
		expect( keyed ).toMatchObject( { match: 'meta:Ref', mode: 'upsert' } );
	} );

	it( 'copies a column that has another field, and still offers it once', () => {
		const keyed = withKey( MAPPING, schema, HEADERS, 'meta:Rank' );

		expect( keyed ).toMatchObject( {
			columns: MAPPING.columns,
			computed: [ { field: 'meta:Rank', formula: '{Rank}' } ],
			match: 'meta:Rank',
		} );
		expect(
			keyChoices( keyed, schema, HEADERS ).filter(
				( key ) => key.field === 'meta:Rank'
			)
		).toHaveLength( 1 );
	} );
} );
