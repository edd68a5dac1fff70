<?php
/**
 * Which changes of a cell are a spreadsheet's doing.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Spreadsheet;

use PHPUnit\Framework\TestCase;
use Rowferry\Spreadsheet\Date_Forms;
use Rowferry\Spreadsheet\Reformatting;

final class Reformatting_Test extends TestCase {

	public function reformatted() {
		$long = str_repeat( "Größe 🎂 ist egal.\n", 3000 );

		return array(
			'leading zeros'                     => array( '01067', '1067' ),
			'only zeros'                        => array( '00', '0' ),
			'trailing zeros'                    => array( '7.10', '7.1' ),
			'all decimals'                      => array( '-12.00', '-12' ),
			'a plus sign'                       => array( '+4930123', '4930123' ),
			'padding around a number'           => array( ' 12 ', '12' ),
			'an exponent'                       => array( '5012345678900', '5.01235E+12' ),
			'an exponent that rounds a half up' => array( '5012345000000', '5.01235E+12' ),
			'an exponent after a leading zero'  => array( '0501234567890', '5.01235E+11' ),
			'an exponent in German'             => array( '5012345678900', '5,01235E+12' ),
			'an exponent with two decimals'     => array( '4006381333931', '4.01E+12' ),
			'an exponent in a narrow column'    => array( '5012345678900', '5.0123E+12' ),
			'an exponent that was spelled out'  => array( '5012345678900', '5012350000000' ),
			'a code taken for an exponent'      => array( '12E3', '1.20E+04' ),
			'a small number'                    => array( '0.00000123', '1.23E-06' ),
			'15 digits, cut'                    => array( '1234567890123456789', '1234567890123450000' ),
			'15 digits, rounded'                => array( '1234567890123456789', '1.23456789012346E+018' ),
			'15 digits of a fraction'           => array( '51.507350931234567', '51.5073509312346' ),
			'the digits that Excel shows'       => array( '-0.127758312345', '-0.127758312' ),
			'a decimal comma'                   => array( '12.5', '12,5' ),
			'a decimal comma that keeps zeros'  => array( '12.50', '12,50' ),
			'zeros after a comma'               => array( '12,50', '12,5' ),
			'a point taken for thousands'       => array( '1.250', '1250' ),
			'thousands marks'                   => array( '1231.5', '1,231.50' ),
			'thousands marks in French'         => array( '1231.50', "1\u{202F}231,50" ),
			'per cent'                          => array( '50%', "50,00\u{A0}%" ),
			'a currency'                        => array( '$5', '$5.00' ),
			'true'                              => array( 'true', 'TRUE' ),
			'false in German'                   => array( 'False', 'FALSCH' ),
			'seconds'                           => array( '2024-03-01 10:20:54', '2024-03-01 10:20:00' ),
			'an American date and time'         => array( '2024-03-01 15:20:54', '3/1/2024 3:20 PM' ),
			'a British date'                    => array( '2024-03-01', '01/03/2024' ),
			'a German date without its century' => array( '1984-03-01', '01.03.84' ),
			'a month by name'                   => array( 'March 5, 2024', '5-Mar-24' ),
			'a time'                            => array( '09:30', '09:30:00 AM' ),
			'a version taken for a date'        => array( '1.10.2', '01.10.02' ),
			'a range taken for a date'          => array( '1-2', '2-Jan' ),
			'a fraction taken for a date'       => array( '1/2', '01/02/' . gmdate( 'y' ) ),
			'a price taken for a date'          => array( '12.5', '12. Mai' ),
			'a month by name and a year'        => array( 'Jan 2024', '01/01/24' ),
			'a month of a year'                 => array( '2024-03', 'Mar-24' ),
			'brackets'                          => array( '(25)', '-25' ),
			'a score taken for a time'          => array( '10:5', '10:05:00 AM' ),
			'a code page'                       => array( 'Łódź “hut” 🎂?', '?ód? “hut” ???' ),
			'line breaks'                       => array( "a\r\nb", "a\nb" ),
			'a text that was cut'               => array( str_repeat( 'x', 40000 ), str_repeat( 'x', 32767 ) ),
			'a text with emoji that was cut'    => array( $long, mb_substr( $long, 0, 31042 ) ),
		);
	}

	/**
	 * @dataProvider reformatted
	 */
	public function test_it_knows_what_a_spreadsheet_makes_of_a_value( $value, $cell ) {
		$this->assertTrue( Reformatting::explains( $value, $cell ) );
	}

	public function edits() {
		return array(
			'zeros put in front'                  => array( '1067', '01067' ),
			'zeros put behind'                    => array( '7.1', '7.10' ),
			'one zero of two taken off'           => array( '00420', '0420' ),
			'a plus sign put in front'            => array( '04930', '+4930' ),
			'another number'                      => array( '00420', '421' ),
			'ten times the number'                => array( '10.0', '100' ),
			'another sign'                        => array( '5.0', '-5' ),
			'the last digit of a barcode'         => array( '5012345678900', '5012345678901' ),
			'the last digit of a long code'       => array( '1234567890123456789', '1234567890123456788' ),
			'another barcode’s exponent'          => array( '5012345678900', '5.01236E+12' ),
			'a price that was rounded'            => array( '19.99', '20' ),
			'a fraction that was rounded'         => array( '3.14159', '3.14' ),
			'another number with thousands marks' => array( '1231.5', '1.231,55' ),
			'a comma made a point'                => array( '12,5', '12.5' ),
			'a currency taken off'                => array( '$5', '5' ),
			'the opposite'                        => array( 'true', 'FALSE' ),
			'lower case'                          => array( 'TRUE', 'true' ),
			'capitals in a word'                  => array( 'mug', 'MUG' ),
			'the minute'                          => array( '2024-03-01 10:20:54', '2024-03-01 10:21:00' ),
			'seconds put in'                      => array( '2024-03-01 10:20:00', '2024-03-01 10:20:54' ),
			'the time taken off'                  => array( '2024-03-01 10:20:00', '2024-03-01' ),
			'the evening'                         => array( '09:30', '9:30 PM' ),
			'day and month swapped'               => array( '2024-03-01', '2024-01-03' ),
			'the same with points'                => array( '2024-03-01', '03.01.2024' ),
			'the century'                         => array( '2065-03-01', '1965-03-01' ),
			'a question mark put in'              => array( 'Café', 'Café?' ),
			'an accent in a question'             => array( 'Où é?', 'Où è?' ),
			'an edit in a code page'              => array( 'Łódź hut', '?ód? house' ),
			'a line taken out'                    => array( "a\r\nb\r\nc", "a\nc" ),
			'a text that was shortened'           => array( str_repeat( 'x', 40000 ), str_repeat( 'x', 20000 ) ),
			'the end of a text that fits'         => array( str_repeat( 'x', 32700 ), str_repeat( 'x', 32600 ) ),
			'a cell that was emptied'             => array( '0.0', '' ),
			'a zero in a cell that was none'      => array( '', '0' ),
		);
	}

	/**
	 * @dataProvider edits
	 */
	public function test_it_leaves_a_persons_edit_to_them( $value, $cell ) {
		$this->assertFalse( Reformatting::explains( $value, $cell ) );
	}

	public function test_the_rest_of_a_column_shows_that_day_and_month_were_swapped() {
		$order = Date_Forms::order_of( array( '1/3/2024', '12/25/2024' ) );

		$this->assertFalse( Reformatting::explains( '2024-03-01', '1/3/2024', $order ) );
		$this->assertTrue( Reformatting::explains( '2024-03-01', '3/1/2024', $order ) );
	}
}
