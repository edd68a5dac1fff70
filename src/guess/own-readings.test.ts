import { expect, it } from 'vitest';
import type { Column, Mapping } from '../recipe/mapping';
import { mappingOf, schema } from '../recipe/test/schema';
import {
	evidenceQuestions,
	findContradictions,
	withOwnReadings,
} from './own-readings';
import { surveyRows } from './survey';

const columns: Column[] = [
	{ field: 'post_date', dateOrder: 'dmy' },
	{ field: 'menu_order', decimal: ',' },
	{ field: 'tax:category', separator: '|' },
];
const mapping = { ...mappingOf(), columns };
const table = { columns: [ 'A', 'B', 'C' ], delimiter: ';' };
const surveyOf = ( cells: string[], of: Mapping = mapping ) =>
	surveyRows( evidenceQuestions( of, schema ), table, [
		{ number: 2, cells },
	] );

function readings( cells: string[], delimiter = ';', before = [ '' ] ) {
	const overruled = findContradictions(
		mapping,
		table.columns,
		surveyOf( before )
	);
	const [ date, number, list ] = withOwnReadings(
		mapping,
		{ ...table, delimiter },
		surveyOf( cells ),
		{ delimiter: ';', overruled }
	).columns;

	return {
		dateOrder: date?.dateOrder,
		decimal: number?.decimal,
		separator: list?.separator,
	};
}

it( 'keeps the readings where the cells allow both', () => {
	expect( readings( [ '3/4/2024', '1,250', 'News' ] ) ).toEqual( {
		dateOrder: 'dmy',
		decimal: ',',
		separator: '|',
	} );
} );

it.each( [
	[ 'a date', [ '4/30/2024', '1,250', 'News' ], ';' ],
	[ 'a number', [ '3/4/2024', '12.5', 'News' ], ';' ],
	[ 'the delimiter', [ '3/4/2024', '1,250', 'News' ], ',' ],
] )(
	'opens dates and numbers again when %s shows another locale',
	( _, cells, delimiter ) => {
		expect( readings( cells, delimiter ) ).toEqual( { separator: '|' } );
	}
);

it( 'follows a list to another separator', () => {
	expect( readings( [ '', '', 'News, Views' ] ).separator ).toBeUndefined();
} );

it( 'keeps a separator that the user chose against the same evidence', () => {
	expect(
		readings( [ '', '', 'Doe, Jane' ], ';', [ '', '', 'Roe, Jim' ] )
			.separator
	).toBe( '|' );
} );

it.each( [
	[ 'a result', [ '4/30/2024', '1,250', '' ] ],
	[ 'a number that is calculated with', [ '3/4/2024', '12.5', '' ] ],
] )( 'opens the readings of formulas again for %s', ( _, cells ) => {
	const formulas: Mapping = {
		...mappingOf(),
		columns: [ { field: null }, { field: null, decimal: ',' } ],
		computed: [
			{ field: 'post_date', formula: '{A}', dateOrder: 'dmy' },
			{ field: 'meta:double', formula: '{B | times: 2}' },
		],
	};
	const opened = withOwnReadings(
		formulas,
		table,
		surveyOf( cells, formulas ),
		{ delimiter: ';', overruled: [] }
	);

	expect( opened.computed?.[ 0 ]?.dateOrder ).toBeUndefined();
	expect( opened.columns[ 1 ]?.decimal ).toBeUndefined();
} );

it( 'opens the reading of a column that only a filter reads', () => {
	const filtered: Mapping = {
		...mappingOf(),
		columns: [ { field: null, dateOrder: 'dmy' } ],
		only: [ { header: 'A', operator: '>', value: '2024-01-31' } ],
	};
	const opened = withOwnReadings(
		filtered,
		table,
		surveyOf( [ '4/30/2024' ], filtered ),
		{ delimiter: ';', overruled: [] }
	);

	expect( opened.columns[ 0 ]?.dateOrder ).toBeUndefined();
} );
