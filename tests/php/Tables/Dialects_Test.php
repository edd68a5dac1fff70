<?php
/**
 * Where MySQL, MariaDB and SQLite would treat a table differently.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Database\Sql;

final class Dialects_Test extends Table_Case {

	private function is_mysql() {
		return 'mysql' === getenv( 'ROWFERRY_DB' );
	}

	private function ids( $key, $compare, $value ) {
		$selection = $this->into( array( 'fields' => array( 'id' ), 'filters' => compact( 'key', 'compare', 'value' ) ) );

		return implode( ' ', array_column( array_slice( self::export( $selection ), 1 ), 0 ) );
	}

	public function test_json_keeps_every_digit_and_is_unchanged_the_second_time() {
		$this->make( 'id int PRIMARY KEY, doc json' );
		$numbers = array( '12345678901234567890123', '-0.12345678901234567890123', '18446744073709551616', '9007199254740993', '1000000000000000000000' );
		$file    = array( array( 'id', 'doc' ) );
		foreach ( $numbers as $index => $number ) {
			$file[] = array( $index + 1, "{\"z\":\"a, [b]: 7\",\"é \\\"q\\\"\":[1.5,[],{\"n\":{$number}}],\"a\":null}" );
		}
		$file[] = array( 9, $numbers[0] );

		$this->assert_import( array_fill( 0, 6, 'create' ), $file, array( 'match' => 'id' ) );

		$stored = array_column( $this->stored( 'id, doc' ), 1 );
		foreach ( $numbers as $index => $number ) {
			$this->assertStringContainsString( "{$number}}", $stored[ $index ] );
			$this->assertEquals( json_decode( $file[ $index + 1 ][1] ), json_decode( $stored[ $index ] ) );
		}
		$this->assertSame( $numbers[0], $stored[5] );
		$this->assert_import( array_fill( 0, 6, 'unchanged' ), $file, array( 'match' => 'id' ) );
		$this->assert_import( array_fill( 0, 6, 'unchanged' ), self::export( $this->into() ), array( 'match' => 'id' ) );
	}

	public function test_an_undo_restores_every_digit_of_json() {
		$this->make( 'id int PRIMARY KEY, doc json' );
		$this->import( array( array( 'id', 'doc' ), array( 1, '[12345678901234567890123]' ) ), $this->into() );

		$this->undo( $this->assert_import( array( 'update' ), array( array( 'id', 'doc' ), array( 1, '[1]' ) ), array( 'match' => 'id' ) )->job );

		$this->assertSame( array( array( '1', '[12345678901234567890123]' ) ), $this->stored() );
	}

	public function test_json_that_mysql_cannot_keep_is_refused_there() {
		$this->make( 'id int PRIMARY KEY, doc json' );
		$file = array(
			array( 'id', 'doc' ),
			array( 1, '{"a":1,"\u0061":2}' ),
			array( 2, '[' . str_repeat( '7', 70 ) . ']' ),
			array( 3, '[1e999]' ),
			array( 4, '[{"a":1e300},{"a":1.2345678901234568e22}]' ),
		);

		$expected = $this->is_mysql() ? array( 'error invalid_json', 'error too_precise', 'error too_precise', 'create' ) : array_fill( 0, 4, 'create' );
		$this->assert_import( $expected, $file );
	}

	public function test_a_filter_finds_json_as_it_is_exported() {
		$this->make( 'id int PRIMARY KEY, doc json' );
		$this->import( array( array( 'id', 'doc' ), array( 1, '{"a": 1}' ), array( 2, '{"a": 2}' ) ), $this->into() );

		$this->assertSame( '2', $this->ids( 'doc', 'is', '{"a": 2}' ) );
	}

	public function test_the_default_of_a_binary_key_is_stored_as_its_bytes() {
		$this->make( "id int NOT NULL, tag varbinary(9) NOT NULL DEFAULT 'ab', code varbinary(9) NOT NULL DEFAULT '0x61', PRIMARY KEY (id, tag, code)" );

		$this->assert_import( array( 'create' ), array( array( 'id' ), array( 1 ) ) );

		// phpcs:ignore PHPCompatibility.Miscellaneous.ValidIntegers -- A text, which only looks like MySQL's hexadecimal.
		$this->assertSame( array( array( '1', 'ab', '0x61' ) ), $this->stored() );
	}

	public function test_a_year_a_month_or_a_day_in_a_filter_stands_for_all_of_it() {
		foreach ( array( 'datetime' => ' 10:00:00', 'date' => '' ) as $type => $time ) {
			$this->make( "id int PRIMARY KEY, day {$type}", $type );
			$this->sql( "INSERT INTO @table VALUES (1, '2019-12-31{$time}'), (2, '2020-01-01{$time}'), (3, '2020-01-31{$time}'), (4, '2020-02-01{$time}'), (5, NULL)" );

			$this->assertSame( '2 3', $this->ids( 'day', 'is', '2020-01' ), $type );
			$this->assertSame( '1 4 5', $this->ids( 'day', 'is_not', '2020-01' ), $type );
			$this->assertSame( '2 3 4', $this->ids( 'day', 'at_least', '2020-01' ), $type );
			$this->assertSame( '4', $this->ids( 'day', 'above', '2020-01' ), $type );
			$this->assertSame( '1 2 3', $this->ids( 'day', 'at_most', '2020-01' ), $type );
			$this->assertSame( '1', $this->ids( 'day', 'below', '2020' ), $type );
			$this->assertSame( '3 4', $this->ids( 'day', 'at_least', '2020/1/31' ), $type );
			$this->assertSame( '3', $this->ids( 'day', 'is', '2020-01-31' ), $type );
			$this->assertSame( '4', $this->ids( 'day', 'above', '2020-01-31' ), $type );
			$this->assertSame( '4', $this->ids( 'day', 'above', '2020-01-31 10:00:00' ), $type );
			$this->assertSame( '2 3', $this->ids( 'day', 'contains', '2020-01' ), $type );
			$this->assertSame( '', $this->ids( 'day', 'contains', '🎂' ), $type );
			$this->assertSame( '5', $this->ids( 'day', 'unset', '' ), $type );
		}
	}

	public function test_a_filter_finds_a_float_and_a_time_as_they_are_written() {
		$this->make( 'id int PRIMARY KEY, weight float, at time' );
		$this->import( array( array( 'id', 'weight', 'at' ), array( 1, '0.1', '09:30:00' ), array( 2, '0.7', '10:00:00' ) ), $this->into() );

		$this->assertSame( '1', $this->ids( 'weight', 'is', '0.1' ) );
		$this->assertSame( '2', $this->ids( 'weight', 'above', '0.1' ) );
		$this->assertSame( '2', $this->ids( 'weight', 'at_least', '0.7' ) );
		$this->assertSame( '1', $this->ids( 'at', 'is', '9:30' ) );

		$this->expectExceptionMessage( '“soon” is not a time' );
		$this->ids( 'at', 'above', 'soon' );
	}

	public function test_a_filter_on_dates_refuses_what_is_no_date() {
		$this->make( 'id int PRIMARY KEY, day datetime' );

		foreach ( array( 'soon', '2020-13', '2020-02-30' ) as $value ) {
			$response = $this->request( 'POST', '/export/preview', $this->into( array( 'filters' => array( 'key' => 'day', 'compare' => 'above', 'value' => $value ) ) ) );

			$this->assertStringContainsString( "“{$value}” is not one", $response->get_data()['message'] );
		}
	}

	public function test_a_filter_skips_the_columns_that_lack_its_characters() {
		if ( Sql::is_sqlite() ) {
			$this->markTestSkipped( 'SQLite has one character set.' );
		}
		$this->make( 'id int PRIMARY KEY, old varchar(20) CHARACTER SET latin1, new varchar(20), at time' );
		$this->sql( "INSERT INTO @table VALUES (1, 'a', '東京', '10:00'), (2, 'b', 'c', '11:00')" );

		$this->assertSame( array( array( 'id' ), array( '1' ) ), self::export( $this->into( array( 'fields' => array( 'id' ), 'filters' => array( 'search' => '東京' ) ) ) ) );
		$this->assertSame( '', $this->ids( 'old', 'is', '東京' ) );
		$this->assertSame( '', $this->ids( 'id', 'contains', '東京' ) );
		$this->assertSame( '', $this->ids( 'at', 'contains', '東京' ) );
	}
}
