<?php
/**
 * What fits a column.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Database\Sql;

// phpcs:disable PHPCompatibility.Miscellaneous.ValidIntegers -- Binary cells are hexadecimal text.
final class Values_Test extends Table_Case {

	/**
	 * For each type: a cell, and what is exported for it or the code of its error.
	 */
	public function types() {
		$types = array(
			'tinyint'               => array( '-128' => '-128', '128' => '!out_of_range', '1.5' => '!invalid_integer' ),
			'tinyint(1)'            => array( '0' => '0', '2' => '!invalid_boolean' ),
			'int unsigned'          => array( '4294967295' => '4294967295', '4294967296' => '!out_of_range', '-1' => '!out_of_range' ),
			'bigint'                => array( '9223372036854775807' => '9223372036854775807', '9223372036854775808' => '!out_of_range', '007' => '7', '1.5' => '!too_precise' ),
			'bit(3)'                => array( '5' => '5', '8' => '!out_of_range' ),
			'year'                  => array( '2155' => '2155', '69' => '!out_of_range' ),
			'decimal(5,2)'          => array( '-999.99' => '-999.99', '1.5' => '1.50', '2.500' => '2.50', '1.005' => '!too_precise', '1000' => '!out_of_range' ),
			'double'                => array( '0.30000000000000004' => '0.30000000000000004', '-0.00000001' => '-0.00000001', '100000000000000000000' => '100000000000000000000', '0.12345678901234567891' => '!too_precise' ),
			'float'                 => array( '0.1' => '0.1', '1.2345678' => '1.2345678' ),
			'varchar(3)'            => array( '日本😀' => '日本😀', '007' => '007', 'a ' => 'a ', 'four' => '!too_long' ),
			'char(3)'               => array( 'a ' => '!unstorable' ),
			'tinytext'              => array( str_repeat( 'é', 128 ) => '!too_long', 'NULL' => 'NULL' ),
			"enum('2','1','it''s')" => array( '1' => '1', "it's" => "it's", '3' => '!invalid_choice' ),
			"set('a','b')"          => array( 'b, a' => 'a,b', 'a,c' => '!invalid_choice' ),
			'date'                  => array( '2024-02-29 00:00:00' => '2024-02-29 00:00:00', '2024-02-29 10:00:00' => '!too_precise', '2023-02-29 00:00:00' => '!invalid_date' ),
			'datetime'              => array( '2024-03-31 02:30:00' => '2024-03-31 02:30:00', '2024-01-01 10:00:00+02:00' => '!invalid_date' ),
			'timestamp NULL'        => array( '1969-01-01 00:00:00' => '!out_of_range' ),
			'time'                  => array( '9:30' => '09:30:00', '10:61:00' => '!invalid_date', '10:00:00.5' => '!too_precise' ),
			'varbinary(3)'          => array( '0x00FF27' => '0x00ff27', '0x00000000' => '!too_long', 'abc' => '!invalid_bytes' ),
		);
		if ( ! Sql::is_sqlite() ) {
			$types['float']['16777217'] = '!too_precise';

			$types += array(
				'bigint unsigned'                 => array( '18446744073709551615' => '18446744073709551615' ),
				'decimal(30,10)'                  => array( '12345678901234567890.0123456789' => '12345678901234567890.0123456789' ),
				'datetime(3)'                     => array( '2024-01-01 10:00:00.5' => '2024-01-01 10:00:00.500', '2024-01-01 10:00:00.0005' => '!too_precise' ),
				'varchar(9) CHARACTER SET latin1' => array( 'é€' => 'é€', '日' => '!unstorable' ),
				'varchar(9) CHARACTER SET utf8'   => array( '日' => '日', '😀' => '!unstorable' ),
			);
		} else {
			$types['decimal(30,10)'] = array( '12345678901234567890.0123456789' => '!too_precise' );
		}

		foreach ( $types as $type => $cells ) {
			yield $type => array( $type, $cells );
		}
	}

	/**
	 * @dataProvider types
	 */
	public function test_a_value_is_kept_exactly_or_refused( $type, array $cells ) {
		$this->make( "id int NOT NULL PRIMARY KEY, v {$type}" );
		$file     = array( array( 'id', 'v' ) );
		$exported = $file;
		$outcomes = array();
		foreach ( $cells as $cell => $result ) {
			$id         = (string) count( $file );
			$file[]     = array( $id, $cell );
			$outcomes[] = '!' === $result[0] ? 'error ' . substr( $result, 1 ) : 'create';
			if ( '!' !== $result[0] ) {
				$exported[] = array( $id, $result );
			}
		}

		$this->assert_import( $outcomes, $file, array( 'match' => 'id' ) );
		$this->assertSame( $exported, self::export( $this->into() ) );
		$this->assertSame( str_replace( 'create', 'unchanged', $outcomes ), $this->plan( $file, $this->into( array( 'match' => 'id' ) ) )->summary() );

		$cleared = $this->import( array_merge( array( $file[0] ), array_map( static fn( $row ) => array( $row[0], '' ), array_slice( $exported, 1 ) ) ), $this->into( array( 'match' => 'id', 'blanks' => 'clear' ) ) );
		$this->assertSame( array(), $this->sql( 'SELECT id FROM @table WHERE v IS NOT NULL' ) );
		$this->undo( $cleared->job );
		$this->assertSame( $exported, self::export( $this->into() ) );
	}

	public function test_a_blank_in_a_new_row_is_the_default_or_null_or_empty_text() {
		$this->make( "id int NOT NULL AUTO_INCREMENT PRIMARY KEY, n int NOT NULL, a int DEFAULT 5, b text, c varchar(9) NOT NULL, d varchar(9) NOT NULL DEFAULT 'new'" );
		$header = array( 'n', 'a', 'b', 'c', 'd' );

		$this->assert_import( array( 'create', 'create', 'error required' ), array( $header, array( 0, '', '', '', '' ), array( 1, 2, 'b', 'c', 'd' ), array( '', 1, '', '', '' ) ) );
		$this->assert_import( array( 'create' ), array( $header, array( 2, '', '', '', '' ) ), array( 'blanks' => 'clear' ) );

		$this->assertSame( array( array( '0', '5', null, '', 'new' ), array( '1', '2', 'b', 'c', 'd' ), array( '2', null, null, '', '' ) ), $this->stored( 'n, a, b, c, d' ) );
	}

	public function test_a_blank_in_an_update_keeps_or_clears() {
		$this->make( 'id int NOT NULL PRIMARY KEY, a text, b varchar(9) NOT NULL, c int NOT NULL DEFAULT 1' );
		$this->sql( "INSERT INTO @table VALUES (1, 'a', 'b', 3), (2, '', '', 3), (3, 'a', 'b', 3)" );
		$file = array( array( 'id', 'a', 'b', 'c' ), array( 1, '', '', 3 ), array( 2, '', '', 3 ), array( 3, '', '', '' ) );

		$this->assert_import( array( 'unchanged', 'unchanged', 'unchanged' ), $file, array( 'match' => 'id' ) );
		$this->assert_import( array( 'update', 'unchanged', 'error required' ), $file, array( 'match' => 'id', 'blanks' => 'clear' ) );

		$this->assertSame( array( array( '1', null, '', '3' ), array( '2', '', '', '3' ), array( '3', 'a', 'b', '3' ) ), $this->stored() );
	}

	public function test_a_value_that_the_database_alters_fails_its_row() {
		$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, v varchar(9)' );
		// Stands in for a trigger, which SQLite's driver cannot create.
		add_filter( 'query', static fn( $sql ) => str_replace( "('long')", "('lo')", $sql ) );

		$this->assertSame( array( 'create', 'error unstorable', 'create' ), $this->import( array( array( 'v' ), array( 'a' ), array( 'long' ), array( 'b' ) ), $this->into() )->summary() );
		$this->assertSame( array( array( 'a' ), array( 'b' ) ), $this->stored( 'v' ) );
	}

	public function test_an_export_pages_through_a_composite_key_and_comes_back_unchanged() {
		$this->make( "size enum('s','m','l') NOT NULL, n int NOT NULL, seen datetime NOT NULL DEFAULT '0000-00-00 00:00:00', note text, PRIMARY KEY (size, n)" );
		foreach ( range( 0, 29 ) as $n ) {
			$this->sql( "INSERT INTO @table (size, n, note) VALUES ('" . 'sml'[ $n % 3 ] . "', {$n}, " . ( $n % 2 ? 'NULL' : Sql::literal( '=1' ) ) . ')' );
		}

		$this->assert_import( array_fill( 0, 30, 'unchanged' ), self::export( $this->into() ), array( 'match' => 'n', 'blanks' => 'clear' ) );
		$this->assertSame( array( array( 'n' ), array( '4' ) ), self::export( $this->into( array( 'fields' => array( 'n' ), 'ids' => array( "{$this->table}/m/4", "{$this->table}/m/4 OR 1/", '7' ) ) ) ) );
	}
}
