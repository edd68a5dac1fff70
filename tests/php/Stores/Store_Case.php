<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Stores;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Tables;

/**
 * Runs with the manual's example store, here and as a must-use plugin in other processes. The field `b` is its `shelf`.
 */
abstract class Store_Case extends Every_Target_Case {

	private const EXAMPLE = __DIR__ . '/../../../docs/example-store.php';

	private $register;

	protected function setUp(): void {
		parent::setUp();
		wp_mkdir_p( WPMU_PLUGIN_DIR );
		copy( self::EXAMPLE, WPMU_PLUGIN_DIR . '/example-store.php' );
		remove_all_actions( 'init' );
		require self::EXAMPLE;
		do_action( 'init' );
		$this->table = Sql::db()->prefix . 'example_shelves';
	}

	protected function tearDown(): void {
		unlink( WPMU_PLUGIN_DIR . '/example-store.php' );
		$this->sql( 'DROP TABLE @table' );
		parent::tearDown();
	}

	public function targets() {
		return array_diff_key( parent::targets(), array( 'table' => true ) );
	}

	protected static function for_each_target( array $cases ) {
		foreach ( array( 'posts', 'users', 'terms', 'comments' ) as $target ) {
			foreach ( $cases as $case ) {
				yield "{$target}: {$case}" => array( $target, $case );
			}
		}
	}

	protected function choose_target( $target ) {
		parent::choose_target( $target );
		$this->b = 'shelf';
	}

	protected function import_rows( ...$rows ) {
		return $this->import( $this->table_of( ...$rows ), $this->by_key() );
	}

	/** The store's values, in the order of their records. */
	protected function shelves() {
		return array_column( $this->sql( 'SELECT shelf FROM @table ORDER BY record_id' ), 0 );
	}

	protected function site() {
		return Tables::content() + array( 'shelves' => $this->sql( 'SELECT * FROM @table ORDER BY kind, record_id' ) );
	}

	/** As the store's own plugin would, without saving the record. */
	protected function edit_shelf( $id, $shelf ) {
		$kind = rtrim( $this->kind['target'], 's' );
		$this->sql( "REPLACE INTO @table (kind, record_id, shelf) VALUES ('{$kind}', {$id}, '{$shelf}')" );
	}

	/** As a store that overlooks wpdb's answer would. */
	protected function quiet_insert( array $row ) {
		$was_quiet = Sql::db()->suppress_errors();
		$result    = Sql::db()->insert( $this->table, $row );
		Sql::db()->suppress_errors( $was_quiet );

		return $result;
	}

	protected function deactivate() {
		$this->register = current( $GLOBALS['wp_filter']['rowferry_stores']->callbacks[10] )['function'];
		remove_all_filters( 'rowferry_stores' );
	}

	protected function activate() {
		add_filter( 'rowferry_stores', $this->register, 10, 2 );
	}

	/** Puts a Probe_Store around the example's. */
	protected function probe( array $hooks ) {
		add_filter( 'rowferry_stores', static fn( $stores ) => array( new Probe_Store( $stores[0], $hooks ) ), 20 );
	}
}
