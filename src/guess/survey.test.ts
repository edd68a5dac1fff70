import { describe, expect, it } from 'vitest';
import { checkRow } from '../recipe/check-row';
import { makeRecipe } from '../recipe/recipe';
import { mappingOf, schema } from '../recipe/test/schema';
import { questionsFor, Surveyor } from './survey';

// Each cell of one column, as the server gets it, or the codes that keep it back.
function column( field: string, ...cells: string[] ) {
	const mapping = mappingOf( field );
	const rows = cells.map( ( cell, index ) => ( {
		number: index + 2,
		cells: [ cell ],
	} ) );
	const recipe = makeRecipe(
		mapping,
		schema,
		[ 'Header' ],
		new Surveyor( questionsFor( mapping, schema ), {
			columns: [ 'Header' ],
			delimiter: ';',
		} )
			.add( rows )
			.result()
	);

	return rows.map( ( row ) => {
		const { values, findings } = checkRow( row, recipe );

		return [
			...( values ?? [] ),
			...findings.map( ( { code } ) => `(${ code })` ),
		].join( ' ' );
	} );
}

describe( 'a column’s cells', () => {
	it( 'stay as typed in a text field, with a warning about a rounded number', () => {
		expect(
			column( 'meta:a', '00420', ' 7.10', '3,50', '4.01E+12' )
		).toEqual( [ '00420', ' 7.10', '3,50', '4.01E+12 (rounded)' ] );
	} );

	it( 'are dates in one order, and never today', () => {
		expect(
			column(
				'post_date',
				'04/03/2024',
				'23/03/2024',
				'31/02/2024',
				' ',
				'0000-00-00 00:00:00'
			)
		).toEqual( [
			'2024-03-04 00:00:00',
			'2024-03-23 00:00:00',
			'(invalid_date)',
			'',
			'',
		] );
	} );

	it( 'are choices by value, label or synonym, in any case', () => {
		expect(
			column(
				'post_status',
				'DRAFT',
				' Published',
				'veroffentlicht',
				'1',
				'-1',
				'live'
			)
		).toEqual( [ 'draft', 'publish', 'publish', 'publish', '-1', 'live' ] );
	} );

	it( 'are whole numbers and yes or no in their usual spellings', () => {
		expect( column( 'menu_order', '0', '1.200', '3,00', '2,5' ) ).toEqual( [
			'0',
			'1200',
			'3',
			'2,5',
		] );
		expect( column( 'menu_order', '3.000', '4.0' ) ).toEqual( [
			'3',
			'4',
		] );
		expect( column( 'sticky', 'YES', 'false', 'perhaps' ) ).toEqual( [
			'1',
			'0',
			'perhaps',
		] );
	} );

	it( 'are lists with the one separator that the column shows', () => {
		expect( column( 'tax:category', 'Nuts, Bolts', 'a|b' ) ).toEqual( [
			'Nuts, Bolts',
			'a|b',
		] );
		expect(
			column( 'tax:category', 'A > B, Nuts\\, Bolts', 'C:\\new;x' )
		).toEqual( [ 'A > B| Nuts, Bolts', 'C:\\\\new;x' ] );
		expect( column( 'tax:category', 'R&amp;D;Sales' ) ).toEqual( [
			'R&amp;D|Sales',
		] );
	} );
} );

it( 'refuses a serialised array with too many values by name', () => {
	const array = ( count: number ) =>
		`a:${ count }:{${ 'i:0;N;'.repeat( count ) }}`;

	expect( column( 'meta:a', array( 100_001 ) ) ).toEqual( [
		'(too_many_values)',
	] );
	expect( column( 'meta:a', array( 99_999 ) )[ 0 ] ).toMatch( /^json:/ );
} );
