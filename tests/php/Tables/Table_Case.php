<?php
/**
 * The base of the tests of custom tables.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

abstract class Table_Case extends Site_Case {

	use Exports;
	use Undoes;

	/** The table that was made last. */
	protected $table;

	private $made = array();

	protected function tearDown(): void {
		foreach ( array_reverse( $this->made ) as $name ) {
			Sql::verbatim( 'DROP TABLE ' . Sql::name( $name ) );
		}
		parent::tearDown();
	}

	protected function make( $definition, $name = 'stock', $engine = 'InnoDB' ) {
		$this->table = Sql::db()->prefix . $name;
		$this->sql( "CREATE TABLE @table ({$definition}) ENGINE={$engine} DEFAULT CHARSET=utf8mb4" );
		$this->made[] = $this->table;

		return $this->table;
	}

	protected function sql( $sql ) {
		return array_map( 'array_values', Sql::verbatim_rows( str_replace( '@table', Sql::name( $this->table ), $sql ) ) );
	}

	protected function stored( $columns = '*' ) {
		return $this->sql( "SELECT {$columns} FROM @table ORDER BY 1" );
	}

	protected function into( array $settings = array() ) {
		return $settings + array( 'target' => 'table', 'type' => $this->table );
	}

	/**
	 * Imports a file, once a dry run has foreseen the same.
	 */
	protected function assert_import( array $expected, array $file, array $settings = array() ) {
		$this->assertSame( $expected, $this->plan( $file, $this->into( $settings ) )->summary(), 'The dry run' );
		$results = $this->import( $file, $this->into( $settings ) );
		$this->assertSame( $expected, $results->summary(), wp_json_encode( $results->all ) );

		return $results;
	}
}
