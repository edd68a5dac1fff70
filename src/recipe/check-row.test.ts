import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openTable, readRows } from '../formats/csv';
import { checkRow } from './check-row';
import { splitList } from './lists';
import { makeRecipe } from './recipe';
import { NO_SURVEY } from './survey-result';
import { mappingOf, schema } from './test/schema';

const fixture = ( name: string ) => readFileSync( `tests/fixtures/${ name }` );

describe( 'what PHP writes', () => {
	it( 'reads back as the same cells', async () => {
		const [ header, ...expected ] = JSON.parse(
			fixture( 'own-format.json' ).toString()
		);
		const file = new Blob( [
			new Uint8Array( fixture( 'own-format.csv' ) ),
		] );
		const table = await openTable( file );
		const recipe = makeRecipe(
			mappingOf( 'meta:a', 'meta:b', 'meta:c' ),
			schema,
			table.columns,
			NO_SURVEY
		);
		const read = [];

		for await ( const rows of readRows( file, table ) ) {
			read.push(
				...rows.map( ( row ) => checkRow( row, recipe ).values )
			);
		}
		expect( table.columns ).toEqual( header );
		expect( read ).toEqual( expected );
	} );

	it.each(
		JSON.parse( fixture( 'lists.json' ).toString() ) as {
			cell: string;
			nested: boolean;
			paths: string[][];
		}[]
	)( 'splits $cell as the server does', ( { cell, nested, paths } ) => {
		expect( splitList( cell, nested ) ).toEqual( paths );
	} );
} );
