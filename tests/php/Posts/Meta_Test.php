<?php
/**
 * Custom fields in a post's row.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Canary;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Meta_Test extends Site_Case {

	use Exports;

	public function cells() {
		return array(
			'an array'         => array( 'json:{"2":"a\\\\b","1":[1.0,true,null]}', array( array( 2 => 'a\b', 1 => array( 1.0, true, null ) ) ) ),
			'several rows'     => array( 'list:["b","a","a",["x"]]', array( 'b', 'a', 'a', array( 'x' ) ) ),
			'marked text'      => array( 'json:"list:of things"', array( 'list:of things' ) ),
			'leading zeros'    => array( '00420', array( '00420' ) ),
			'a comparison'     => array( 'qty>3', array( 'qty>3' ) ),
			'a last backslash' => array( 'D:\tmp\\', array( 'D:\tmp\\' ) ),
		);
	}

	/**
	 * @dataProvider cells
	 */
	public function test_a_cell_replaces_the_rows_of_its_key_and_exports_the_same( $cell, $values ) {
		$id = $this->post();
		add_post_meta( $id, 'k', 'one' );
		add_post_meta( $id, 'k', 'two' );

		$this->import_one( array( 'ID' => $id, 'meta:k' => $cell ), array( 'match' => 'ID' ) );

		$this->assertSame( $values, get_post_meta( $id, 'k' ) );
		$this->assertSame( $values, get_post_meta( $this->import_one( array( 'post_title' => 'A', 'meta:k' => $cell ) )->ID, 'k' ) );
		$this->assertSame( array( $cell ), self::export( array( 'fields' => array( 'meta:k' ), 'ids' => array( (string) $id ) ) )[1] );
	}

	public function test_keys_are_exact() {
		$id = $this->post( array( 'meta_input' => array( 'color' => 'red' ) ) );

		$this->import_one( array( 'ID' => $id, 'meta:Color' => 'blue', 'meta:12' => 'x', 'meta:a\b "%s"' => 'y' ), array( 'match' => 'ID' ) );

		$this->assertSame( array( 'red', 'blue', 'x', 'y' ), array_map( static fn( $key ) => get_post_meta( $id, $key, true ), array( 'color', 'Color', '12', 'a\b "%s"' ) ) );
	}

	public function test_a_key_in_another_case_and_a_nul_are_warned_of() {
		$id = $this->post( array( 'meta_input' => array( 'city' => 'Oslo' ) ) );

		$this->assertSame( array( 'update invisible similar_meta' ), $this->plan( array( array( 'ID', 'meta:City' ), array( $id, "Oslo\0" ) ), array( 'match' => 'ID' ) )->summary() );
	}

	public function test_no_class_is_constructed_from_a_cell_or_a_stored_object() {
		$object = serialize( new Canary() );
		$id     = $this->post( array( 'meta_input' => array( 'held' => new Canary() ) ) );

		Canary::$woken = false;
		$post          = $this->import_one( array( 'post_title' => 'A', 'meta:held' => $object ) );
		$refused       = $this->import( array( array( 'ID', 'meta:held' ), array( $id, 'x' ) ), array( 'match' => 'ID' ) );
		$exported      = self::export( array( 'fields' => array( 'ID', 'meta:held' ) ) );

		$this->assertFalse( Canary::$woken );
		$this->assertSame( $object, get_post_meta( $post->ID, 'held', true ) );
		$this->assertSame( array( 'error opaque_meta' ), $refused->summary() );
		$this->assertSame( array( array( (string) $id, '' ), array( (string) $post->ID, 'json:' . wp_json_encode( $object ) ) ), array_slice( $exported, -2 ) );
	}

	public function test_a_registered_sanitiser_runs_once_and_is_foreseen() {
		register_post_meta( 'post', 'code', array( 'sanitize_callback' => static fn( $value ) => "<{$value}>" ) );
		$table = array( array( 'post_title', 'meta:code' ), array( 'A', 'x' ) );

		$results = $this->import( $table );

		$this->assertSame( 'create filtered', $results->summary()[0] );
		$this->assertSame( '<x>', get_post_meta( $results->id( 0 ), 'code', true ) );
		$this->assertSame( array( 'unchanged' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
	}

	public function test_registered_authorisation_holds_for_new_and_old_posts() {
		register_post_meta( 'post', 'locked', array( 'auth_callback' => '__return_false' ) );
		register_post_meta( 'post', '_open', array( 'auth_callback' => static fn( $allowed, $key, $id ) => current_user_can( 'edit_post', $id ) ) );
		$table = array( array( 'ID', 'post_title', 'meta:locked', 'meta:_open' ), array( '', 'A', 'x', '' ), array( 1, '', 'x', '' ), array( '', 'B', '', 'x' ) );

		$expected = array( 'error forbidden', 'error forbidden', 'create' );
		$this->assertSame( $expected, $this->plan( $table, array( 'match' => 'ID' ) )->summary() );
		$this->assertSame( $expected, $this->import( $table, array( 'match' => 'ID' ) )->summary() );
	}

	public function test_a_protected_key_takes_an_administrators_opt_in() {
		$table  = array( array( 'post_title', 'meta:_price' ), array( 'A', '3' ) );
		$opt_in = array( 'options' => array( 'protected_meta' => '1' ) );

		$this->assertSame( array( 'error protected_meta' ), $this->import( $table )->summary() );
		$this->assertSame( '3', get_post_meta( $this->import( $table, $opt_in )->id( 0 ), '_price', true ) );

		wp_set_current_user( $this->user( 'editor' ) );
		$this->assertSame( 403, $this->request( 'POST', '/jobs', array( 'settings' => self::settings( $table, $opt_in ) ) )->get_status() );
	}

	/**
	 * @testWith ["_wp_attached_file"]
	 *           ["_WP_Attached_File "]
	 *           ["_wp_àttached_file"]
	 *           ["_wp_atta\u200bched_file"]
	 *           ["＿ｗp_attached_file"]
	 *           ["_wp_trash_meta_status"]
	 *           ["_thumbnail_id"]
	 *           ["0"]
	 *           [" "]
	 */
	public function test_cores_own_keys_are_refused_in_any_spelling( $key ) {
		$settings = self::settings( array( array( 'post_title', "meta:{$key}" ) ), array( 'options' => array( 'protected_meta' => '1' ) ) );

		$this->assertSame( 'rowferry_forbidden_meta', $this->request( 'POST', '/jobs', compact( 'settings' ) )->get_data()['code'] );
	}
}
