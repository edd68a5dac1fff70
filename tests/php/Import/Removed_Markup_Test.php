<?php
/**
 * The warning for markup that saving removes.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Site_Case;

final class Removed_Markup_Test extends Site_Case {

	private const FRAME = '<iframe src="https://example.com/"></iframe>';

	/**
	 * @testWith ["post_content"]
	 *           ["post_excerpt"]
	 *           ["meta:video"]
	 */
	public function test_an_author_is_warned_when_nothing_is_left_of_a_cell( $field ) {
		wp_set_current_user( $this->user( 'author' ) );
		$table = array( array( 'source_id', 'post_title', $field ), array( 'k', 'Clip', self::FRAME ) );

		$this->assertSame( array( 'create stripped' ), $this->import( $table )->summary() );
		$this->assertSame( array( 'unchanged stripped' ), $this->plan( $table, array( 'match' => 'source_id' ) )->summary() );
	}

	/**
	 * @testWith [{"target": "terms", "type": "category"}, "description"]
	 *           [{"target": "users", "type": "user"}, "description"]
	 *           [{"target": "comments", "type": "comment"}, "comment_author"]
	 */
	public function test_so_is_anyone_where_core_filters_everyones_markup( $settings, $field ) {
		$results = $this->plan( array( array( 'ID', $field ), array( 1, self::FRAME ) ), $settings + array( 'match' => 'ID' ) );

		$this->assertSame( array( 'stripped' ), array_column( $results->all[0]['problems'], 'code' ) );
	}
}
