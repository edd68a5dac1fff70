<?php
/**
 * Cells that list or nest too much.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Database\Sql;
use Rowferry\Tests\Recipe\Runs_Recipes;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Cell_Limits_Test extends Site_Case {

	use Exports;
	use Runs_Recipes;

	private const TARGETS = array(
		'posts'    => array( 'post', array( 'post_title' => 'A' ) ),
		'users'    => array( 'user', array( 'user_email' => 'ann@a.example' ) ),
		'terms'    => array( 'category', array( 'name' => 'A' ) ),
		'comments' => array( 'comment', array( 'comment_post_ID' => '1', 'comment_content' => 'A' ) ),
		'meta'     => array( 'post', array( 'post_id' => '1', 'meta_key' => 'a' ) ),
	);

	private static function names( $count, $separator ) {
		return implode( $separator, preg_filter( '/^/', 'n', range( 1, $count ) ) );
	}

	private function plan_cell( $target, $field, $cell, array $settings = array() ) {
		list( $type, $row ) = self::TARGETS[ $target ];
		$row[ $field ]      = $cell;

		return $this->plan( array( array_keys( $row ), array_values( $row ) ), $settings + compact( 'target', 'type' ) );
	}

	/**
	 * @testWith ["posts", "tax:category", 51, " > ", "too_deep"]
	 *           ["posts", "tax:category", 5000, " > ", "too_deep"]
	 *           ["posts", "tax:category", 5001, "|", "too_many_names"]
	 *           ["posts", "tax:post_tag", 50000, "|", "too_many_names"]
	 *           ["posts", "post_parent", 51, "/", "too_deep"]
	 *           ["terms", "parent", 51, " > ", "too_deep"]
	 *           ["terms", "parent", 5000, "/", "too_deep"]
	 *           ["terms", "parent", 5001, "|", "too_many_names"]
	 *           ["comments", "comment_post_ID", 51, "/", "too_deep"]
	 *           ["users", "roles", 5001, "|", "too_many_names"]
	 *           ["users", "roles", 5001, ",", "too_many_names"]
	 */
	public function test_a_long_list_or_path_is_refused_by_name( $target, $field, $count, $separator, $code ) {
		$results = $this->plan_cell( $target, $field, self::names( $count, $separator ) );

		$this->assertSame( array( "error {$code}" ), $results->summary() );
		$this->assertStringContainsString( number_format( $count ), $results->message( 0 ) );
	}

	/**
	 * @testWith ["posts", "meta:a"]
	 *           ["users", "meta:a"]
	 *           ["terms", "meta:a"]
	 *           ["comments", "meta:a"]
	 *           ["meta", "meta_value"]
	 */
	public function test_a_custom_field_with_too_many_values_is_refused( $target, $field ) {
		$this->assertSame( array( 'error too_many_rows' ), $this->plan_cell( $target, $field, 'list:' . wp_json_encode( range( 1, 5001 ) ) )->summary() );
		$this->assertSame( array( 'error too_many_values' ), $this->plan_cell( $target, $field, 'json:[' . str_repeat( '[1],', 50000 ) . '1]' )->summary() );
	}

	public function test_a_value_that_rows_are_matched_on_is_refused_before_it_is_decoded() {
		$cell = 'json:[' . str_repeat( '[1],', 2000000 ) . '1]';

		$this->assertSame( array( 'error too_many_values' ), $this->plan_cell( 'meta', 'meta_value', $cell, array( 'match' => 'meta_value' ) )->summary() );
	}

	public function test_what_is_at_the_limits_is_taken() {
		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'tax:category', self::names( 50, ' > ' ) )->summary() );
		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'tax:post_tag', self::names( 5000, '|' ) )->summary() );
		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'meta:a', 'list:' . wp_json_encode( range( 1, 5000 ) ) )->summary() );
		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'meta:a', 'json:' . wp_json_encode( range( 1, 99999 ) ) )->summary() );
	}

	public function test_commas_and_brackets_in_text_do_not_count() {
		$text = str_repeat( '\\",[{', 100000 );

		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'meta:a', 'json:' . wp_json_encode( array( $text ) ) )->summary() );
		$this->assertSame( array( 'create' ), $this->plan_cell( 'posts', 'meta:a', $text )->summary() );
	}

	public function test_what_a_site_holds_survives_a_round_trip_and_can_be_edited() {
		$term = 0;
		foreach ( range( 1, 52 ) as $level ) {
			$term = wp_insert_term( "n{$level}", 'category', array( 'parent' => $term ) )['term_id'];
		}
		$post = $this->post( array( 'post_category' => array( $term ), 'meta_input' => array( 'big' => range( 1, 100001 ) ) ) );
		Sql::insert( Sql::db()->postmeta, array_fill( 0, 5001, array( 'post_id' => $post, 'meta_key' => 'many', 'meta_value' => 'x' ) ) );
		$table = self::export( array( 'ids' => array( "{$post}" ), 'fields' => array( 'ID', 'tax:category', 'meta:big', 'meta:many' ) ) );
		$terms = array( 'target' => 'terms', 'type' => 'category' );

		$this->assertSame( array( 'unchanged' ), $this->plan( $table, array( 'match' => 'ID' ) )->summary() );
		$this->assertSame( array( 'unchanged' ), array_unique( $this->plan( self::export( $terms ), $terms + array( 'match' => 'ID' ) )->summary() ) );

		$table[1][1] .= '|New';
		$table[1][2]  = str_replace( '[1,', '[0,', $table[1][2] );
		$this->assertSame( array( 'update' ), $this->plan( $table, array( 'match' => 'ID' ) )->summary() );
		$table[1][1] = self::names( 53, ' > ' );
		$this->assertSame( array( 'error too_deep' ), $this->plan( $table, array( 'match' => 'ID' ) )->summary() );
	}

	public function test_wp_cli_surveys_a_list_without_collecting_its_separators() {
		$input = self::one_column( array( 'field' => 'tax:post_tag' ), array( str_repeat( '|', 8000000 ) ) );
		$limit = ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + 64 * MB_IN_BYTES ) ); // phpcs:ignore WordPress.PHP.IniSet -- Put back below.
		$rows  = $this->run_recipe( $input )['rows'];
		ini_set( 'memory_limit', $limit ); // phpcs:ignore WordPress.PHP.IniSet -- As it was.

		$this->assertSame( 8000000, strlen( $rows[0]['cells'][0] ) );
	}
}
