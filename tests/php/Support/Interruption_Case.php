<?php
/**
 * The base of the tests that interrupt an import.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

// phpcs:disable WordPress.DB -- Reads and alters the tables themselves.

/**
 * Each test runs one job of five rows, of which the third is bad, and compares the site with what an undisturbed
 * import leaves.
 */
abstract class Interruption_Case extends Site_Case {

	private const SETTINGS = array( 'match' => 'post_name' );

	private static $myisam = array();

	protected $job;

	protected $table;

	private $storage;

	private $before;

	public static function tearDownAfterClass(): void {
		self::use_myisam( array() );
	}

	protected static function on_server() {
		return ! Sql::is_sqlite();
	}

	/**
	 * Repeats cases with a transaction and without one.
	 */
	protected static function on_each_storage( array $cases ) {
		$all = array();
		foreach ( self::on_server() ? array( 'InnoDB', 'MyISAM' ) : array( 'SQLite', 'shared cache' ) as $storage ) {
			foreach ( $cases as $name => $case ) {
				$all[ "{$storage}: {$name}" ] = array_merge( array( $storage ), $case );
			}
		}

		return $all;
	}

	/**
	 * Starts the job.
	 *
	 * @param string $bad What the bad row does: `create` or `update`.
	 */
	protected function prepare( $storage, $bad, array $options = array() ) {
		global $wpdb;

		$content = array( $wpdb->posts, $wpdb->postmeta, $wpdb->terms, $wpdb->term_taxonomy, $wpdb->term_relationships );
		$myisam  = array(
			'MyISAM'         => array_merge( $content, Schema::tables() ),
			'MyISAM meta'    => array( $wpdb->postmeta ),
			'MyISAM journal' => array( Schema::journal() ),
		);
		self::use_myisam( $myisam[ $storage ] ?? array() );

		foreach ( array( 'two', 'update', 'five' ) as $slug ) {
			$this->post( array( 'post_name' => $slug, 'tags_input' => array( 'old' ), 'meta_input' => array( 'a' => 'old' ) ) );
		}
		$this->table = array(
			array( 'post_name', 'post_title', 'post_status', 'tax:category', 'tax:post_tag', 'meta:a', 'meta:b' ),
			array( 'one', 'One', 'publish', 'Top > One', 'all', '1', '1' ),
			array( 'two', 'Two', 'publish', 'Top', 'all|two', '2', '2' ),
			array( $bad, 'Bad', 'publish', 'Top > Bad child', 'all|Bad tag', 'Bad value', '3' ),
			array( 'four', 'Four', 'publish', 'Top > One', 'all|old', '4', '4' ),
			array( 'five', 'Five', 'publish', 'Top', 'five', '5', '5' ),
		);

		$this->storage = $storage;
		$this->before  = Tables::dump();
		$this->job     = $this->start( $this->table, self::SETTINGS + compact( 'options' ) );
	}

	/**
	 * Sends the rows to a process of its own.
	 *
	 * @param array $faults For Faulty_Plugin, by point.
	 */
	protected function spawn( array $faults = array(), array $order = array() ): Process {
		return new Process(
			$order + array(
				'path'         => "/jobs/{$this->job}/batches",
				'body'         => array( 'rows' => self::rows( $this->table ), 'settings' => self::settings( $this->table, self::SETTINGS ) ),
				'faults'       => $faults,
				'shared_cache' => 'shared cache' === $this->storage,
				'lock_seconds' => 600,
			)
		);
	}

	/**
	 * Stands in for the wait until a killed process's lock expires.
	 */
	protected function expire_lock() {
		$GLOBALS['wpdb']->query( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
	}

	/**
	 * Sends the rows that have no answer until all have one, as the runner does.
	 *
	 * @param array $faults With none, this process serves the requests.
	 */
	protected function finish( array $faults = array() ): Results {
		$waiting = array_column( self::rows( $this->table ), null, 'row' );
		$results = array();
		for ( $requests = 0; array() !== $waiting; $requests++ ) {
			$this->assertLessThan( 9, $requests, 'The job is stuck.' );
			wp_cache_flush();
			$rows    = array_values( $waiting );
			$answers = array() === $faults ? $this->send( $this->job, $rows )->all : $this->spawn( $faults, array( 'body' => compact( 'rows' ) ) )->answer()['results'] ?? array();

			$results += array_column( $answers, null, 'row' );
			$waiting  = array_diff_key( $waiting, $results );
		}
		ksort( $results );

		return new Results( array_values( $results ), $this->job );
	}

	protected function assert_all_applied_once( Results $results ) {
		$this->assertSame( array( 'create', 'update', $this->table[3][0], 'create', 'update' ), $results->summary() );
		$this->assert_site_has( $this->table );
	}

	protected function assert_only_the_bad_row_failed( Results $results, $code ) {
		$this->assertSame( array( 'create', 'update', "error {$code}", 'create', 'update' ), $results->summary() );
		$this->assert_site_has( array_values( array_diff_key( $this->table, array( 3 => true ) ) ) );
	}

	private function assert_site_has( array $table ) {
		$actual = self::site();
		Tables::restore( $this->before );
		$this->import( $table, self::SETTINGS );

		$this->assertSame( self::site(), $actual );
	}

	/**
	 * The content without its IDs. An orphan shows as a line with an empty name.
	 */
	private static function site() {
		global $wpdb;

		$term  = "LEFT JOIN {$wpdb->terms} t ON t.term_id = tt.term_id";
		$lines = array();
		foreach ( array(
			"SELECT 'post', p.post_type, p.post_title, p.post_status, o.post_name FROM {$wpdb->posts} p LEFT JOIN {$wpdb->posts} o ON o.ID = p.post_parent",
			"SELECT 'slug', post_name FROM {$wpdb->posts} WHERE post_type = 'post'",
			"SELECT 'meta', p.post_name, m.meta_key, m.meta_value FROM {$wpdb->postmeta} m LEFT JOIN {$wpdb->posts} p ON p.ID = m.post_id",
			"SELECT 'term', name, slug FROM {$wpdb->terms}",
			"SELECT 'count', t.name, tt.taxonomy, tt.count FROM {$wpdb->term_taxonomy} tt {$term}",
			"SELECT 'link', p.post_name, t.name FROM {$wpdb->term_relationships} r LEFT JOIN {$wpdb->posts} p ON p.ID = r.object_id LEFT JOIN {$wpdb->term_taxonomy} tt ON tt.term_taxonomy_id = r.term_taxonomy_id {$term}",
		) as $query ) {
			foreach ( \Rowferry\Database\Sql::rows( $query ) as $row ) {
				$lines[] = implode( ' | ', $row );
			}
		}
		sort( $lines );

		return $lines;
	}

	private static function use_myisam( array $tables ) {
		foreach ( array( 'InnoDB' => array_diff( self::$myisam, $tables ), 'MyISAM' => array_diff( $tables, self::$myisam ) ) as $engine => $changed ) {
			foreach ( $changed as $table ) {
				\Rowferry\Database\Sql::execute( "ALTER TABLE {$table} ENGINE = {$engine}" );
			}
		}
		self::$myisam = $tables;
	}
}
