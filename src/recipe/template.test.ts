import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { Mapping } from './mapping';
import {
	fromTemplate,
	hasSameHeaders,
	missingHeaders,
	readTemplate,
	toTemplate,
	type Template,
} from './template';
import { mappingOf, schema } from './test/schema';

const json = readFileSync( 'tests/fixtures/template-1.json', 'utf8' );
const template = readTemplate( json ) as Template;
const mapping: Mapping = {
	...mappingOf(),
	match: 'post_title',
	mode: 'upsert',
	options: { new_status: 'publish' },
	columns: [
		{ field: 'post_title', rules: { required: true, maxLength: 60 } },
		{ field: 'post_date', dateOrder: 'dmy', default: '1/1/2020' },
		{ field: null },
	],
	fixed: [ { field: 'meta:origin', value: 'feed' } ],
};

it( 'writes version 1 without one file’s fixes or a withheld secret, and reads it again', () => {
	const written = toTemplate(
		'Weekly',
		{
			...mapping,
			fixes: {},
			fixed: [
				...( mapping.fixed ?? [] ),
				{ field: 'post_password', value: null },
			],
		},
		[ 'Name', 'Datum', 'Notes' ]
	);

	expect( JSON.parse( JSON.stringify( written ) ) ).toEqual(
		JSON.parse( json )
	);
	expect(
		fromTemplate( template, [ 'Name', 'Datum', 'Notes' ], schema )
	).toEqual( mapping );
} );

it( 'fits headers in any order and letter case', () => {
	expect( hasSameHeaders( template, [ 'notes', 'DATUM', 'Name' ] ) ).toBe(
		true
	);
	expect( hasSameHeaders( template, [ 'Name', 'Datum' ] ) ).toBe( false );
	expect(
		fromTemplate( template, [ 'Other', 'DATUM' ], schema ).columns.map(
			( { field } ) => field
		)
	).toEqual( [ null, 'post_date' ] );
	expect( missingHeaders( template, [ 'Other', 'DATUM' ] ) ).toEqual( [
		'Name',
	] );
} );

it.each( [
	[ 'title,content', 'foreign' ],
	[ '{"version":1}', 'foreign' ],
	[ json.replace( '"version": 1', '"version": 2' ), 'newer' ],
	[ json.replace( '"dmy"', '"soon"' ), 'damaged' ],
	[
		json.replace( '"default"', '"convention": "constructor", "x"' ),
		'damaged',
	],
] )( 'says why it cannot read case %#', ( text, reason ) => {
	expect( readTemplate( text ) ).toBe( reason );
} );
