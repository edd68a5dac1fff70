<?php
/**
 * What a growing hierarchy costs, and that core's record of it stays right.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Terms;

use Rowferry\Database\Sql;
use Rowferry\Records\Terms\Term_Hierarchy;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

final class Hierarchy_Test extends Site_Case {

	use Undoes;

	private const CATS = array( 'target' => 'terms', 'type' => 'category' );

	private static function term( $name, $under = 0 ) {
		return wp_insert_term( $name, 'category', array( 'parent' => $under ) )['term_id'];
	}

	private function assert_option_is_right() {
		$stored = Sql::column( 'SELECT option_value FROM ' . Sql::db()->options . " WHERE option_name = 'category_children'" );
		$cached = get_option( 'category_children' );
		clean_taxonomy_cache( 'category' );

		$this->assertSame( get_option( 'category_children' ), $cached );
		$this->assertSame( array( serialize( $cached ) ), $stored ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- As core stores it.
	}

	/**
	 * Counts all queries, and those that read or write a whole taxonomy.
	 */
	private static function cost( callable $work ) {
		$cost  = array( 'all' => 0, 'whole' => 0 );
		$count = static function ( $query ) use ( &$cost ) {
			++$cost['all'];
			$cost['whole'] += preg_match( "/^(INSERT|UPDATE|DELETE).*category_children|parent > 0|WHERE `parent` = (?!.*term_taxonomy_id >)|IN \('category'\)\s+ORDER/s", $query );

			return $query;
		};
		add_filter( 'query', $count, 99 );
		$work();
		remove_filter( 'query', $count, 99 );

		return $cost;
	}

	public static function routes() {
		return array( 'as terms' => array( true ), 'as paths of posts' => array( false ) );
	}

	/**
	 * @dataProvider routes
	 */
	public function test_more_nested_namesakes_cost_no_more_each_to_import_or_undo( $as_terms ) {
		add_filter( 'rowferry_batch_seconds', static fn() => 600 );
		$costs = array();
		foreach ( array( 2, 8, 32 ) as $size ) {
			$shelves = array_map( static fn( $n ) => "Shelf {$n}", range( 1, $size ) );
			$parents = array_map( array( self::class, 'term' ), $shelves );
			$table   = array( $as_terms ? array( 'name', 'parent' ) : array( 'post_title', 'tax:category' ) );
			foreach ( $shelves as $shelf ) {
				$table[] = $as_terms ? array( 'Other', $shelf ) : array( $shelf, "{$shelf} > Other" );
			}

			$job                      = 0;
			$costs['import'][ $size ] = self::cost(
				function () use ( &$job, $table, $as_terms ) {
					$job = $this->import( $table, $as_terms ? self::CATS : array() )->job;
				}
			);
			$this->assertSame( $parents, array_keys( get_option( 'category_children' ) ) );
			$this->assert_option_is_right();

			$costs['undo'][ $size ] = self::cost( fn() => $this->undo( $job ) );
			$this->assertSame( array(), get_option( 'category_children' ) );
			$this->assert_option_is_right();
			array_map( 'wp_delete_category', $parents );
		}

		foreach ( $costs as $cost ) {
			$this->assertSame( $cost[8]['whole'], $cost[32]['whole'] );
			$this->assertLessThanOrEqual( $cost[8]['all'] / 8, $cost[32]['all'] / 32 );
		}
	}

	public function test_core_and_other_plugins_see_the_hierarchy_as_it_grows() {
		$top  = self::term( 'Top' );
		$seen = array();
		add_action(
			'created_category',
			static function ( $id ) use ( $top, &$seen ) {
				$seen[] = array( count( get_term_children( $top, 'category' ) ), wp_insert_term( get_term( $id )->name, 'category', array( 'parent' => get_term( $id )->parent ) )->get_error_code() );
			}
		);

		$this->import( array( array( 'post_title', 'tax:category' ), array( 'A', 'Top > One > Two' ), array( 'B', 'Top > Three' ) ) );

		$this->assertSame( array( array( 1, 'term_exists' ), array( 2, 'term_exists' ), array( 3, 'term_exists' ) ), $seen );
		$this->assert_option_is_right();
	}

	public function test_moves_are_followed_whether_or_not_core_is_told_the_term() {
		list( $one, $two, $leaf ) = array_map( array( self::class, 'term' ), array( 'One', 'Two', 'Leaf' ) );

		$hierarchy = new Term_Hierarchy( 'category' );
		$hierarchy->hold();
		wp_update_term( $leaf, 'category', array( 'parent' => $one ) );
		$this->assertSame( array( $one => array( $leaf ) ), _get_term_hierarchy( 'category' ) );

		Sql::execute( 'UPDATE ' . Sql::db()->term_taxonomy . ' SET parent = %d WHERE term_id = %d', $two, $leaf );
		clean_taxonomy_cache( 'category' );
		$this->assertSame( array( $two => array( $leaf ) ), _get_term_hierarchy( 'category' ) );
		$hierarchy->release();
	}

	public function test_a_batch_that_never_ends_leaves_no_stale_option() {
		$top = self::term( 'Top' );
		( new Term_Hierarchy( 'category' ) )->hold();
		$leaf = self::term( 'Leaf', $top );

		remove_all_filters( 'pre_option_category_children' );

		$this->assertSame( array( $leaf ), get_term_children( $top, 'category' ) );
	}

	public function test_a_term_that_another_request_moves_below_a_doomed_leaf_moves_up() {
		$top   = self::term( 'Top' );
		$leaf  = self::term( 'Leaf', $top );
		$other = self::term( 'Other' );

		$hierarchy = new Term_Hierarchy( 'category' );
		$this->assertFalse( $hierarchy->has_children( $leaf ) );
		Sql::execute( 'UPDATE ' . Sql::db()->term_taxonomy . ' SET parent = %d WHERE term_id = %d', $leaf, $other );
		$hierarchy->delete( $leaf );
		$hierarchy->release();

		$this->assertSame( $top, get_term( $other )->parent );
		$this->assert_option_is_right();
	}
}
