<?php
/**
 * Custom fields in the long form.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Entries;

use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;
use RuntimeException;

final class Entries_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const HEADER = array( 'post_id', 'meta_key', 'meta_value' );

	private static function meta( $match = null, array $more = array() ) {
		return $more + array_filter( array( 'target' => 'meta', 'type' => 'post', 'match' => $match ) );
	}

	public function test_matching_on_the_key_sets_the_value_of_a_record_named_in_any_way() {
		$made = $this->import_one( array( 'source_id' => 'k1', 'post_title' => 'Notes', 'meta:a' => 'old' ) );
		$rows = array( self::HEADER, array( 'k1', 'a', 'C:\new' ), array( '2', 'b', 'json:[1,"x"]' ), array( 'hello-world', 'c', '0' ), array( 'Notes', 'd', 'x' ), array( 'nowhere', 'e', 'x' ), array( '1', '_edit_lock', 'x' ), array( '1', '', 'x' ), array( '1', '_price', '3' ), array( '1', 'f', 'list:[1,2]' ) );

		$expected = array( 'update', 'create', 'create', 'create', 'error unknown_record', 'skip internal_key', 'error required', 'error protected_meta', 'error invalid_meta' );
		$this->assertSame( $expected, $this->plan( $rows, self::meta( 'meta_key' ) )->summary() );
		$this->assertSame( $expected, $this->import( $rows, self::meta( 'meta_key' ) )->summary() );
		$this->assertSame( array( 'C:\new' ), get_post_meta( $made->ID, 'a' ) );
		$this->assertSame( array( array( 1, 'x' ) ), get_post_meta( 2, 'b' ) );
		$this->assertSame( array( '0' ), get_post_meta( 1, 'c' ) );
		$this->assertSame( array( 'x' ), get_post_meta( $made->ID, 'd' ) );
		$this->assertSame( array_fill( 0, 4, 'unchanged' ), $this->import( array_slice( $rows, 0, 5 ), self::meta( 'meta_key' ) )->summary() );
	}

	public function test_matching_on_the_value_gives_a_key_several_rows_once() {
		add_post_meta( 1, 'size', 'S' );
		$rows = array( self::HEADER, array( '1', 'size', 'S' ), array( '1', 'size', 'M' ), array( '1', 'size', 'L' ) );

		$this->assertSame( array( 'unchanged', 'create further_value', 'create further_value' ), $this->import( $rows, self::meta( 'meta_value' ) )->summary() );
		$this->import( $rows, self::meta( 'meta_value' ) );
		$this->assertSame( array( 'S', 'M', 'L' ), get_post_meta( 1, 'size' ) );
	}

	public function test_users_and_terms_have_entries_and_a_users_rights_are_none() {
		global $wpdb;

		$kit   = $this->user( 'subscriber', 'kit' );
		$users = array( array( 'user_id', 'meta_key', 'meta_value' ), array( 'kit@example.com', 'team', 'blue' ), array( 'kit', "{$wpdb->prefix}capabilities", 'json:{"administrator":true}' ), array( $kit, 'Session_Tokens', 'x' ) );

		$this->assertSame( array( 'create', 'skip internal_key', 'skip internal_key' ), $this->import( $users, self::meta( 'meta_key', array( 'type' => 'user' ) ) )->summary() );
		$this->import( array( array( 'term_id', 'meta_key', 'meta_value' ), array( 'uncategorized', 'colour', 'red' ) ), self::meta( 'meta_key', array( 'type' => 'term' ) ) );

		$this->assertSame( 'blue', get_user_meta( $kit, 'team', true ) );
		$this->assertFalse( user_can( $kit, 'manage_options' ) );
		$this->assertSame( 'red', get_term_meta( 1, 'colour', true ) );
		$keys = array_column( self::export( array( 'target' => 'meta', 'type' => 'user' ) ), 2 );
		$this->assertSame( array( 'team' ), array_values( preg_grep( '/team|capabilities|user_level|session/', $keys ) ) );
	}

	public function test_a_login_is_not_taken_for_another_users_slug() {
		$ids = array( $this->user( 'subscriber', 'kit-doe' ), $this->user( 'subscriber', 'kit.doe' ) );

		$this->import( array( array( 'user_id', 'meta_key', 'meta_value' ), array( 'kit.doe', 'phone', '1' ) ), self::meta( null, array( 'type' => 'user' ) ) );

		$this->assertSame( array( '', '1' ), array_map( static fn( $id ) => get_user_meta( $id, 'phone', true ), $ids ) );
	}

	public function test_an_export_leaves_out_what_the_records_own_export_does() {
		add_comment_meta( 1, 'akismet_as_submitted', array( 'user_ip' => '192.0.2.1' ) );
		add_comment_meta( 1, 'rating', '5' );

		$this->assertSame( array( 'meta_key', 'rating' ), array_column( self::export( array( 'target' => 'meta', 'type' => 'comment' ) ), 2 ) );
		$this->assertNotContains( 'admin_color', array_column( self::export( array( 'target' => 'meta', 'type' => 'user' ) ), 2 ) );
	}

	public function test_a_number_that_is_an_id_and_a_source_id_has_to_be_settled() {
		$made = $this->import_one( array( 'source_id' => '2', 'post_title' => 'From elsewhere' ) );
		$rows = array( self::HEADER, array( '2', 'a', 'x' ) );

		$this->assertSame( array( 'error ambiguous_key' ), $this->import( $rows, self::meta() )->summary() );
		$this->import( $rows, self::meta( null, array( 'options' => array( 'record_number' => 'source_id' ) ) ) );
		$this->assertSame( 'x', get_post_meta( $made->ID, 'a', true ) );
		$this->assertSame( '', get_post_meta( 2, 'a', true ) );
	}

	public function test_only_entries_of_records_that_the_user_may_edit_are_written_or_exported() {
		$author = $this->user( 'author' );
		$own    = $this->post( array( 'post_author' => $author, 'meta_input' => array( 'a' => 'mine', '_hidden' => 'x' ) ) );
		$theirs = add_post_meta( 1, 'a', 'theirs' );
		wp_set_current_user( $author );

		$this->assertSame( array( 'error unknown_record', 'create filtered' ), $this->import( array( self::HEADER, array( '1', 'b', 'x' ), array( $own, 'b', '<script></script>ok' ) ), self::meta() )->summary() );
		$this->assertSame( array( 'error forbidden' ), $this->import( array( array( 'ID', 'meta_value' ), array( $theirs, 'x' ) ), self::meta( 'ID' ) )->summary() );
		$this->assertSame( array( 'meta_value', 'mine', 'ok' ), array_column( self::export( array( 'target' => 'meta' ) ), 3 ) );
	}

	public function test_a_row_that_fails_after_its_insert_leaves_its_twin_alone() {
		$calls = 0;
		add_action(
			'added_post_meta',
			static function () use ( &$calls ) {
				if ( 2 === ++$calls ) {
					throw new RuntimeException( 'No' );
				}
			}
		);

		$this->assertSame( array( 'create', 'error not_saved' ), $this->import( array( self::HEADER, array( '1', 'a', 'x' ), array( '1', 'a', 'x' ) ), self::meta() )->summary() );
		$this->assertSame( array( 'x' ), get_post_meta( 1, 'a' ) );
	}

	/**
	 * @testWith [1, "meta_key"]
	 *           [2, "meta_value"]
	 *           [3, null]
	 *           [4, "meta_key"]
	 */
	public function test_random_entries_export_as_unchanged_and_are_undone_exactly( $seed, $match ) {
		global $wpdb;

		$dice = new Dice( $seed );
		foreach ( array( 'a' => null, 'b' => 'a:0:{}', 'c' => 'x' ) as $key => $raw ) {
			$wpdb->insert( $wpdb->postmeta, array( 'post_id' => 1, 'meta_key' => $key, 'meta_value' => $raw ) );
		}
		$rows = array( self::HEADER );
		foreach ( range( 1, 25 ) as $n ) {
			$rows[] = array( $dice->pick( array( '1', '1', '2' ) ), $dice->pick( array( 'a', 'A', 'b', 'c', 'ü\\' ) ), $dice->pick( array( '', '0', "x\r\n'=", 'json:{"a":[1.5]}', 'a:1:{i:0;i:1;}' ) ) );
		}
		$before = Tables::content();

		$job = $this->import( $rows, self::meta( $match ), 7 )->job;
		$this->assertNotSame( $before, Tables::content() );
		$this->assertSame( array( 'unchanged' ), array_unique( $this->plan( self::export( array( 'target' => 'meta' ) ), self::meta( 'ID' ) )->summary() ) );

		$this->undo( $job );
		$this->assertSame( $before, Tables::content() );
	}
}
