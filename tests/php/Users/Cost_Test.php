<?php
/**
 * What many users cost.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Database\Sql;
use Rowferry\Targets\Users\User_Numbers;

final class Cost_Test extends Users_Case {

	private static function namesakes( $from, $to ) {
		return array_merge( array( array( 'user_email', 'user_nicename' ) ), array_map( static fn( $n ) => array( "info@shop{$n}.example.com", 'shop' ), range( $from, $to ) ) );
	}

	/**
	 * Counts all queries, the counts of users, and the loads of a user's meta.
	 */
	private static function cost( callable $work ) {
		$cost  = array( 'all' => 0, 'counts' => 0, 'meta' => 0 );
		$count = static function ( $query ) use ( &$cost ) {
			++$cost['all'];
			$cost['counts'] += preg_match( '/COUNT\(ID\)/', $query );
			$cost['meta']   += preg_match( '/^SELECT user_id, meta_key, meta_value/', $query );

			return $query;
		};
		add_filter( 'query', $count );
		$work();
		remove_filter( 'query', $count );

		return $cost;
	}

	public function test_more_namesakes_cost_no_more_each_to_import_or_undo() {
		add_filter( 'rowferry_batch_seconds', static fn() => 600 );
		$costs = array();
		foreach ( array( 2, 6, 30 ) as $size ) {
			$job                      = 0;
			$costs['import'][ $size ] = self::cost(
				function () use ( &$job, $size ) {
					$job = $this->import( self::namesakes( 1, $size ) )->job;
				}
			);
			$last                     = self::account( "info@shop{$size}.example.com" );
			$this->assertSame( "info{$size}", $last->user_login );
			$this->assertSame( "shop-{$size}", $last->user_nicename );

			$costs['undo'][ $size ] = self::cost( fn() => $this->assertSame( $size, $this->undo( $job )['undone'] ) );
		}

		foreach ( $costs as $cost ) {
			$this->assertSame( $cost[6]['counts'], $cost[30]['counts'] );
			$this->assertLessThanOrEqual( $cost[6]['all'] / 6, $cost[30]['all'] / 30 );
		}
	}

	public function test_a_long_run_of_taken_numbers_is_crossed_in_a_few_queries() {
		Sql::insert( Sql::db()->users, array_map( static fn( $n ) => array( 'user_login' => 1 === $n ? 'Info' : "info{$n}" ), range( 1, 1000 ) ) );

		$cost = self::cost( fn() => $this->assertEquals( array( 'info1001', 'kit2', 'info1002' ), User_Numbers::free( 'user_login', array( 'info', 'kit', 'info' ), array( 'kit' ) ) ) );

		$this->assertLessThan( 12, $cost['all'] );
	}

	public function test_a_numbered_slug_fits_its_column() {
		$slug = str_repeat( 'a', 50 );

		$this->assertSame( array( $slug, substr( $slug, 2 ) . '-2' ), User_Numbers::free( 'user_nicename', array( $slug, $slug ), array() ) );
	}

	public function test_more_custom_fields_load_a_new_users_meta_no_more_often() {
		$loads = array();
		foreach ( array( 1, 2, 20 ) as $size ) {
			$row            = array( 'user_email' => "member{$size}@example.com" ) + array_fill_keys( array_map( static fn( $n ) => "meta:field_{$n}", range( 1, $size ) ), 'x' );
			$loads[ $size ] = self::cost( fn() => $this->import( array( array_keys( $row ), array_values( $row ) ) ) )['meta'];
		}

		$this->assertSame( $loads[2], $loads[20] );
	}

	public function test_a_plugin_sees_each_role_as_soon_as_it_is_given() {
		$seen = array();
		add_action(
			'add_user_role',
			static function ( $id ) use ( &$seen ) {
				$seen = array_values( get_userdata( $id )->roles );
			}
		);

		$this->row( array( 'user_email' => 'kitty@example.com', 'roles' => 'author|editor' ) );

		$this->assertSame( array( 'author', 'editor' ), $seen );
	}
}
