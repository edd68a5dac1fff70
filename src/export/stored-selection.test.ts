import { expect, it } from 'vitest';
import type { Selection } from '../api/types';
import { OWN_FORMAT } from './format';
import { readSelection, writeTemplate } from './stored-selection';

it( 'reads back the template that it wrote', () => {
	const selection: Selection = {
		target: 'posts',
		type: 'page',
		fields: [ 'ID' ],
		headers: [ 'Nr.' ],
		filters: { status: 'draft' },
		format: {
			delimiter: '\t',
			bom: false,
			date: 'dd.mm.yyyy',
			decimal: ',',
		},
	};

	expect( JSON.parse( writeTemplate( selection ) ) ).toEqual( {
		version: 1,
		...selection,
	} );
	expect( readSelection( writeTemplate( selection ) ) ).toEqual( selection );
} );

it.each( [
	'',
	'{',
	'null',
	'7',
	'[]',
	'{"target":1,"type":"post"}',
	'{"version":2,"target":"posts","type":"post"}',
] )( 'makes nothing of %j', ( json ) =>
	expect( readSelection( json ) ).toBeNull()
);

it( 'leaves out the parts that have the wrong shape', () => {
	expect(
		readSelection(
			'{"target":"posts","type":"post","fields":[1],"ids":["1"],"filters":{"author":3,"search":{}},"format":{"delimiter":"x"}}'
		)
	).toEqual( {
		target: 'posts',
		type: 'post',
		filters: { author: '3' },
		format: OWN_FORMAT,
	} );
} );
