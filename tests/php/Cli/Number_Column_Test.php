<?php
/**
 * Numbers as a spreadsheet saves them.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use PHPUnit\Framework\TestCase;
use Rowferry\Api\Field;
use Rowferry\Recipe\Number_Column;

final class Number_Column_Test extends TestCase {

	private static function read( $type, array $cells ) {
		$column = new Number_Column( new Field( 'price', 'Price', $type ), 'Price', null );
		array_map( array( $column, 'survey' ), $cells, array_keys( $cells ) );
		$column->settle();

		return array_map( array( $column, 'read' ), $cells );
	}

	/**
	 * @testWith ["number", ["1.234", "-0,50", "1.234.567,8"], ["1234", "-0.50", "1234567.8"]]
	 *           ["number", ["1,5E-05", "1,234E+02", "5E-1", "2e3"], ["0.000015", "123.4", "0.5", "2000"]]
	 *           ["integer", ["007", "3.0", "0E+00", "1.25E+02", "9007199254740993"], ["7", "3", "0", "125", "9007199254740993"]]
	 *           ["integer", ["4.01E+12", "n/a"], ["4.01E+12", "n/a"]]
	 */
	public function test_a_number_keeps_every_digit_or_is_left_for_the_planner_to_refuse( $type, $cells, $expected ) {
		$this->assertSame( $expected, self::read( $type, $cells ) );
	}

	public function test_a_column_that_does_not_show_its_decimal_mark_is_refused() {
		$this->expectExceptionMessage( '“1.234” can be read as two numbers' );
		self::read( 'number', array( '1.234', '5' ) );
	}
}
