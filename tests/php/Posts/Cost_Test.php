<?php
/**
 * Queries a row, and the shortcuts that keep them few.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

// phpcs:disable WordPress.DB -- Reads and alters the tables themselves.

final class Cost_Test extends Site_Case {

	use Exports;
	use Undoes;

	protected function setUp(): void {
		parent::setUp();
		// On a busy machine, a batch that ran out of time would cost the queries of a second one.
		add_filter( 'rowferry_batch_seconds', static fn() => 600 );
	}

	private static function workload( $first, $count ) {
		$row = static fn( $n ) => array( "Post {$n}", '<p>Text</p>', 'publish', '2020-01-01 00:00:00', 'Category ' . $n % 3, 'a|b|Tag ' . $n % 4, $n, 2, 3, 4, 5 );

		return array( array( 'post_title', 'post_content', 'post_status', 'post_date', 'tax:category', 'tax:post_tag', 'meta:sku', 'meta:b', 'meta:c', 'meta:d', 'meta:e' ), ...array_map( $row, range( $first, $first + $count - 1 ) ) );
	}

	private static function queries( callable $work ) {
		wp_cache_flush();
		$before = get_num_queries();
		$work();

		return get_num_queries() - $before;
	}

	/**
	 * @testWith ["0", 20, 22]
	 *           ["1", 0.1, 0.1]
	 */
	public function test_each_further_row_costs_a_fixed_number_of_queries( $fast, $import, $undo ) {
		$this->import( self::workload( 1000, 12 ) );
		$costs = array();
		foreach ( array( 20, 80 ) as $rows ) {
			$table   = self::workload( 1, $rows );
			$job     = 0;
			$costs[] = array(
				'dry run'   => self::queries( fn() => $this->plan( $table ) ),
				'import'    => self::queries(
					function () use ( $table, $fast, &$job ) {
						$job = $this->import( $table, array( 'options' => compact( 'fast' ) ) )->job;
					}
				),
				'unchanged' => self::queries( fn() => $this->assertSame( array( 'unchanged' ), array_unique( $this->import( $table, array( 'match' => 'meta:sku' ) )->outcomes() ) ) ),
				'export'    => self::queries( static fn() => self::export() ),
				'undo'      => self::queries( fn() => $this->undo( $job ) ),
			);
		}

		foreach ( array( 'dry run' => 0, 'import' => $import, 'unchanged' => 0, 'export' => 0.2, 'undo' => $undo ) as $case => $most ) {
			$this->assertLessThanOrEqual( $most, ( $costs[1][ $case ] - $costs[0][ $case ] ) / 60, $case );
		}
	}

	/**
	 * @testWith ["0", ""]
	 *           ["0", "same"]
	 *           ["1", ""]
	 */
	public function test_posts_with_one_title_get_cores_slugs_at_a_flat_cost( $fast, $slug ) {
		$table = array( array( 'post_title', 'post_name', 'post_status' ), ...array_fill( 0, 40, array( 'Same', $slug, 'publish' ) ) );
		$costs = array_map( fn() => self::queries( fn() => $this->import( $table, array( 'options' => array( 'fast' => $fast ) ) ) ), range( 1, 3 ) );

		$this->assertSame( array( 'same', ...preg_filter( '/^/', 'same-', range( 2, 120 ) ) ), Sql::column( 'SELECT post_name FROM ' . Sql::db()->posts . " WHERE post_title = 'Same' ORDER BY ID" ) );
		$this->assertLessThanOrEqual( $costs[1] + 5, $costs[2] );
	}

	public function test_each_further_meta_column_costs_one_query() {
		$cost = fn( $columns ) => self::queries( fn() => $this->import( array( array( 'post_title', ...preg_filter( '/^/', 'meta:k', range( 1, $columns ) ) ), range( 0, $columns ) ) ) );
		$cost( 1 );

		$this->assertSame( 180, $cost( 200 ) - $cost( 20 ) );
	}

	public function test_the_counts_of_large_terms_stay_right_without_being_counted_again() {
		$this->import( self::workload( 1, 30 ) );
		$other    = $this->post( array( 'tags_input' => array( 'a' ) ) );
		$recounts = 0;
		$count    = static fn() => array( get_term_by( 'name', 'a', 'post_tag' )->count, get_term_by( 'name', 'b', 'post_tag' )->count );
		$large    = get_term_by( 'name', 'a', 'post_tag' )->term_taxonomy_id;
		add_filter(
			'query',
			static function ( $sql ) use ( &$recounts, $large ) {
				$recounts += preg_match( '/COUNT\(\*\).*term_relationships.*term_taxonomy_id (IN \(|= )[^)]*\b' . $large . '\b/s', $sql );

				return $sql;
			}
		);
		// A plugin that changes another post.
		add_action( 'added_post_meta', static fn( $row, $id, $key ) => 'mark' === $key ? wp_update_post( array( 'ID' => $other, 'post_status' => 'draft', 'tags_input' => null ) ) : null, 10, 3 );
		$rows = array( array( '1', 'draft', 'a|b', '' ), array( '2', 'publish', 'a', '' ), array( '3', 'private', 'b', '' ), array( 'new', 'publish', 'a|b', '1' ), array( 'draft', 'draft', 'a', '' ) );
		$job  = $this->import( array( array( 'meta:sku', 'post_status', 'tax:post_tag', 'meta:mark', 'post_title' ), ...array_map( static fn( $row ) => array( ...$row, 'T' ), $rows ) ), array( 'match' => 'meta:sku' ) )->job;

		$this->assertSame( array( 29, 28 ), $count() );
		$this->assertSame( 0, $recounts, 'No term is counted again.' );
		$this->undo( $job );
		$this->assertSame( array( 30, 30 ), $count() );
	}

	public function test_a_count_that_someone_else_touches_during_a_batch_is_counted_again() {
		$this->import( self::workload( 1, 30 ) );
		add_action( 'wp_after_insert_post', static fn() => wp_update_term_count_now( array( get_term_by( 'name', 'a', 'post_tag' )->term_taxonomy_id ), 'post_tag' ) );
		add_action( 'wp_after_insert_post', static fn() => wp_remove_object_terms( 1, 'b', 'post_tag' ) );
		$this->import( self::workload( 31, 2 ) );

		$this->assertSame( 32, get_term_by( 'name', 'a', 'post_tag' )->count );
		$this->assertSame( 32, get_term_by( 'name', 'b', 'post_tag' )->count );
	}

	/**
	 * @testWith ["post_title"]
	 *           ["meta:sku"]
	 */
	public function test_a_large_pass_finds_through_its_index_what_a_scan_finds( $field ) {
		global $wpdb;

		$post = fn( $key ) => $this->post( array( 'post_title' => $key, 'meta_input' => array( 'sku' => $key ) ) );
		array_map( $post, array( 'Crème', 'Twice', 'Twice', 'Gone', str_repeat( 'x', 300 ) ) );
		// IDs far ahead, as on a large site.
		$far = $post( 'Far' );
		$wpdb->query( "UPDATE {$wpdb->postmeta} SET post_id = post_id + 50000, meta_id = meta_id + 50000 WHERE post_id = {$far}" );
		$wpdb->query( "UPDATE {$wpdb->posts} SET ID = ID + 50000 WHERE ID = {$far}" );
		$plan = function ( $keys, $pass ) use ( $field ) {
			$table = array( array( $field, 'post_excerpt' ), ...array_map( static fn( $key ) => array( $key, 'x' ), $keys ) );

			return array_column( $this->call( 'POST', '/plans', array( 'settings' => self::settings( $table, array( 'match' => $field ) ), 'rows' => self::rows( $table ) ) + compact( 'pass' ) )['results'], 'outcome' );
		};
		$keys = array( 'Crème', 'Twice', 'Gone', 'Far', 'New' );

		$this->assertSame( array( 'update', 'error', 'update', 'update', 'create' ), $plan( $keys, 'one' ) );
		$this->assertGreaterThan( 5, Sql::number( 'SELECT COUNT(*) FROM ' . Schema::keys() ) );

		$post( 'New' );
		wp_trash_post( Sql::number( "SELECT ID FROM {$wpdb->posts} WHERE post_title = 'Gone'" ) );
		$this->assertSame( array( 'update', 'error', 'create', 'update', 'update' ), $plan( $keys, 'one' ) );
		$this->assertSame( array( 'update' ), $plan( array( str_repeat( 'x', 300 ) ), 'one' ) );

		$wpdb->query( 'UPDATE ' . Schema::keys() . ' SET period = period - 10' );
		do_action( 'rowferry_purge' );
		$this->assertSame( 0, Sql::number( 'SELECT COUNT(*) FROM ' . Schema::keys() ) );
	}
}
