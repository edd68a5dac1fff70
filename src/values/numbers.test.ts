import { describe, expect, it } from 'vitest';
import { looksRounded, NumberSurvey, readInteger, readNumber } from './numbers';

describe( 'a number', () => {
	it.each( [
		[ '3,50', '3.50' ],
		[ '1.234,5', '1234.5' ],
		[ '1,234,567.89', '1234567.89' ],
		[ '12,34,567', '1234567' ],
		[ '1\u00A0234,5', '1234.5' ],
		[ "1'234.5", '1234.5' ],
		[ '0,125', '0.125' ],
		[ '.5', '0.5' ],
		[ '+007', '7' ],
		[ '−12', '-12' ],
		[ '(12.50)', '-12.50' ],
		[ '-$4', '-4' ],
		[ '4,20 €', '4.20' ],
		[ '１２', '12' ],
		[ '1.5e-3', '0.0015' ],
		[ '1.2E+3', '1200' ],
		[ '12345678901234567890.123456789', '12345678901234567890.123456789' ],
	] )( 'is read from %s', ( cell, number ) => {
		expect( readNumber( cell, { decimal: null } ) ).toBe( number );
	} );

	it.each( [
		'',
		'.',
		'abc',
		'1,234',
		'1,2,3',
		'1.2.3',
		'12 34',
		'5 kg',
		'5%',
		'--1',
		'(1',
		'0x10',
		'Infinity',
	] )( 'is not made up from %j', ( cell ) => {
		expect( readNumber( cell, { decimal: null } ) ).toBeNull();
	} );

	it( 'follows the decimal mark of its column', () => {
		expect( readNumber( '1,234', { decimal: '.' } ) ).toBe( '1234' );
		expect( readNumber( '1,234', { decimal: ',' } ) ).toBe( '1.234' );
		expect( readNumber( '3,50', { decimal: '.' } ) ).toBeNull();
	} );
} );

it.each( [
	[ [ '1.234', '3,50' ], ',', null ],
	[ [ '1,234', '1,234,567' ], '.', null ],
	[ [ '7', '', 'n/a' ], null, null ],
	[ [ '3.5', '3,5' ], null, null ],
	[ [ '7', '1,234' ], null, '1,234' ],
	[ [ '3.5', '3,5', '1.234' ], null, '1.234' ],
] )( 'finds the decimal mark of %j to be %s', ( cells, decimal, example ) => {
	const survey = new NumberSurvey();

	cells.forEach( ( cell ) => survey.add( cell ) );
	expect( survey.result() ).toEqual( {
		decimal,
		ambiguous: example !== null,
		example,
	} );
} );

it.each( [
	[ '0', 0 ],
	[ ' -7 ', -7 ],
	[ '3.0', 3 ],
	[ '3,00', 3 ],
	[ '1,234', 1234 ],
	[ '1.000', 1000 ],
	[ '3.5', null ],
	[ '', null ],
	[ '4.01E+12', null ],
	[ '9007199254740993', null ],
] )( 'reads %j as the integer %s', ( cell, integer ) => {
	expect( readInteger( cell ) ).toBe( integer );
} );

it( 'reads an integer by the decimal mark of its column, if that is known', () => {
	expect( readInteger( '3.000', '.' ) ).toBe( 3 );
} );

it( 'notices digits that a spreadsheet has dropped', () => {
	expect(
		[ '4.01E+12', '4,01E+12', '4010000000000', '1.5e-3', '12E45' ].map(
			looksRounded
		)
	).toEqual( [ true, true, false, false, false ] );
} );
