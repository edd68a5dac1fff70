<?php
/**
 * A post whose password a file leaves out is not published by it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Password_Test extends Site_Case {

	use Exports;
	use Reviews;
	use Wp_Cli;

	private const BY_SLUG = array( 'match' => 'post_name' );

	/**
	 * The export of a post with a password, which is then deleted, so that the site is as another one would be.
	 */
	private function moved( array $selection = array() ) {
		$id   = $this->post( array( 'post_password' => 'sesame' ) );
		$file = self::export( $selection + array( 'ids' => array( "{$id}" ) ) );
		wp_delete_post( $id, true );

		return $file;
	}

	public function test_it_arrives_as_a_draft_and_stays_one_when_the_file_is_run_again() {
		$file = $this->moved();
		$this->assertNotContains( 'sesame', $file[1] );

		$first = $this->review_and_import( $file, self::BY_SLUG );
		$this->assertSame( array( 'create password_missing' ), $first->summary() );
		$this->assertSame( 'draft', $first->post( 0 )->post_status );
		$this->assertSame( array( 'unchanged password_missing' ), $this->review_and_import( $file, self::BY_SLUG )->summary() );

		$file[1][ array_search( 'post_title', $file[0], true ) ] = 'New title';
		$this->assertSame( 'draft', $this->review_and_import( $file, self::BY_SLUG )->post( 0 )->post_status );
	}

	public function test_the_status_for_new_posts_does_not_publish_it_either() {
		$file = $this->moved( array( 'fields' => array( 'post_title', 'post_has_password' ) ) );

		$this->assertSame( 'draft', $this->import( $file, array( 'options' => array( 'new_status' => 'publish', 'fast' => '1' ) ) )->post( 0 )->post_status );
	}

	public function test_with_its_password_it_is_published() {
		$results = $this->import( $this->moved( array( 'fields' => array( 'post_title', 'post_status', 'post_password', 'post_has_password' ) ) ) );

		$this->assertSame( array( 'create' ), $results->summary() );
		$this->assertSame( 'publish', $results->post( 0 )->post_status );
	}

	public function test_on_its_own_site_it_is_unchanged() {
		$this->post( array( 'post_password' => 'sesame' ) );

		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( self::export(), array( 'match' => 'ID' ) )->summary() );
	}

	public function test_a_site_without_such_posts_has_no_column_for_them() {
		$this->assertNotContains( 'post_has_password', self::export()[0] );
	}

	public function test_the_export_says_what_it_leaves_out() {
		$this->post( array( 'post_password' => 'sesame' ) );

		$this->assertStringContainsString( 'Posts with a password, which the file leaves out: 1.', $this->wp( array( 'rowferry', 'export' ) )[2] );
		$this->assertSame( '', $this->wp( array( 'rowferry', 'export', '--fields=post_title,post_password' ) )[2] );
	}
}
