import { describe, expect, it } from 'vitest';
import { DateSurvey, readDate } from './dates';

function survey( cells: string[], locale?: string ) {
	const column = new DateSurvey( locale );

	cells.forEach( ( cell ) => column.add( cell ) );
	return column.result();
}

describe( 'a date', () => {
	it.each( [
		[ '2024-02-29 14:30:05', '2024-02-29 14:30:05' ],
		[ ' 2024-03-04 ', '2024-03-04 00:00:00' ],
		[ '2013/9/13 0:00', '2013-09-13 00:00:00' ],
		[ '2024-03-04T14:30:05.250Z', '2024-03-04 14:30:05+00:00' ],
		[ '2024-03-04T14:30-0530', '2024-03-04 14:30:00-05:30' ],
		[ '2024-03-04 14:30:00+02', '2024-03-04 14:30:00+02:00' ],
		[ '20240304', '2024-03-04 00:00:00' ],
		[ '20240304T143000Z', '2024-03-04 14:30:00+00:00' ],
		[ '2024. 3. 4. 오후 2:30', '2024-03-04 14:30:00' ],
		[ '2024年3月4日 14:30', '2024-03-04 14:30:00' ],
		[ '２０２４/０３/０４', '2024-03-04 00:00:00' ],
		[ '23/03/2024', '2024-03-23 00:00:00' ],
		[ '3/23/99 12:05 AM', '1999-03-23 00:05:00' ],
		[ '23.03.2024 14.30', '2024-03-23 14:30:00' ],
		[ '23.03.2024, 14:30 Uhr', '2024-03-23 14:30:00' ],
		[ 'March 4th, 2024 at 2pm', '2024-03-04 14:00:00' ],
		[ 'Sept. 4, 2024 12:30\u202Fp.m.', '2024-09-04 12:30:00' ],
		[ '04-Mar-24', '2024-03-04 00:00:00' ],
		[ 'Mon, 04 Mar 2024 14:30:00 EST', '2024-03-04 14:30:00-05:00' ],
		[
			'Mon Mar 04 2024 14:30:00 GMT+0100 (Central European Time)',
			'2024-03-04 14:30:00+01:00',
		],
		[ 'Mon Mar 4 14:30:00 +0000 2024', '2024-03-04 14:30:00+00:00' ],
		[ '1709562600', '2024-03-04 14:30:00+00:00' ],
		[ '1709562600000', '2024-03-04 14:30:00+00:00' ],
		[ '45355', '2024-03-04 00:00:00' ],
		[ '45355,6041666667', '2024-03-04 14:30:00' ],
	] )( 'is read from %s', ( cell, date ) => {
		expect( readDate( cell, { order: null } ) ).toBe( date );
	} );

	it.each( [
		[ 'de_DE_formal', 'Montag, 4. März 2024' ],
		[ 'de_DE', '04. Mrz 24' ],
		[ 'de_DE', '4 March 2024' ],
		[ 'fr_FR', 'lundi 4 mars 2024 à 0h00' ],
		[ 'es_ES', 'mar, 4 de marzo de 2024' ],
		[ 'pt_BR', 'segunda-feira, 4 de março de 2024' ],
		[ 'pl_PL', '4 marca 2024' ],
		[ 'ru_RU', '4 марта 2024 г.' ],
		[ 'hu_HU', '2024. március 4.' ],
		[ 'not a locale', '4 Mar 2024' ],
	] )( 'is read in %s from %s', ( locale, cell ) => {
		expect( readDate( cell, { order: null, locale } ) ).toBe(
			'2024-03-04 00:00:00'
		);
	} );

	it.each( [
		'',
		'today',
		'0',
		'2024',
		'12345678',
		'31/02/2024',
		'2023-02-29 10:00:00',
		'0000-00-00 00:00:00',
		'2024-03-04 24:30',
		'2024-03-04 10:61',
		'2024-03-04 13:00 am',
		'2024-03-04 10:00 IST',
		'2024-03-04T10:00+25:00',
		'March 2024',
		'4 March',
		'4 Smarch 2024',
		'March April 4 2024',
		'04/03/2024',
		'14:30',
	] )( 'is not made up from %j', ( cell ) => {
		expect( readDate( cell, { order: null } ) ).toBeNull();
	} );

	it( 'follows the order of its column, even into an error', () => {
		expect( readDate( '04/03/24', { order: 'dmy' } ) ).toBe(
			'2024-03-04 00:00:00'
		);
		expect( readDate( '04/03/24', { order: 'mdy' } ) ).toBe(
			'2024-04-03 00:00:00'
		);
		expect( readDate( '04/03/24', { order: 'ymd' } ) ).toBe(
			'2004-03-24 00:00:00'
		);
		expect( readDate( '03/23/2024', { order: 'dmy' } ) ).toBeNull();
		expect( readDate( '2024-03-04', { order: 'dmy' } ) ).toBe(
			'2024-03-04 00:00:00'
		);
	} );
} );

describe( 'the order of a column', () => {
	it.each( [
		[ [ '04/03/2024', '23/03/2024', '31/02/2024' ], 'dmy' ],
		[ [ '04/03/24', '', '3/23/24 9:00' ], 'mdy' ],
		[ [ '04.03.2024' ], 'dmy' ],
		[ [ '04.03.2024', '03.23.2024' ], 'mdy' ],
		[ [ '04-03-05', '99-03-05' ], 'ymd' ],
		[ [ '03/03/2024' ], 'dmy' ],
		[ [ '2024-03-04', '4 March 2024', 'soon' ], null ],
	] )( 'of %j is %s', ( cells, order ) => {
		expect( survey( cells ) ).toEqual( {
			order,
			ambiguous: false,
			example: null,
		} );
	} );

	it.each( [
		[ [ '03/03/2024', '04/03/2024', '05/06/2024' ], '04/03/2024' ],
		[ [ '23/03/2024', '03/24/2024' ], '03/24/2024' ],
		[ [ '23-03-24' ], '23-03-24' ],
	] )( 'of %j has to be asked', ( cells, example ) => {
		expect( survey( cells, 'en_GB' ) ).toEqual( {
			order: null,
			ambiguous: true,
			example,
		} );
	} );

	it( 'may be year first with slashes where the locale writes it so', () => {
		expect( survey( [ '23/03/24' ], 'en_GB' ).order ).toBe( 'dmy' );
		expect( survey( [ '23/03/24' ], 'ja' ).ambiguous ).toBe( true );
	} );
} );
