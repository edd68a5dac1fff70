<?php
/**
 * Dates, and the statuses that depend on them.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;

final class Dates_Test extends Site_Case {

	public function dates() {
		return array(
			'local'                   => array( '2024-07-01 12:00:00', '', '2024-07-01 12:00:00', '2024-07-01 10:00:00', 'create' ),
			'with an offset'          => array( '2024-01-01 12:00:00-05:00', '', '2024-01-01 18:00:00', '2024-01-01 17:00:00', 'create' ),
			'UTC alone'               => array( '', '2024-07-01 10:00:00', '2024-07-01 12:00:00', '2024-07-01 10:00:00', 'create' ),
			'repeated hour, first'    => array( '2024-10-27 02:30:00', '2024-10-27 00:30:00', '2024-10-27 02:30:00', '2024-10-27 00:30:00', 'create' ),
			'repeated hour, second'   => array( '2024-10-27 02:30:00', '2024-10-27 01:30:00', '2024-10-27 02:30:00', '2024-10-27 01:30:00', 'create' ),
			'skipped hour'            => array( '2024-03-31 02:30:00', '', '2024-03-31 03:30:00', '2024-03-31 01:30:00', 'create' ),
			'two dates that disagree' => array( '2024-07-01 12:00:00', '2020-01-01 01:00:00', '2024-07-01 12:00:00', '2024-07-01 10:00:00', 'create dates_disagree' ),
		);
	}

	/**
	 * @dataProvider dates
	 */
	public function test_both_dates_come_from_one_instant( $local, $gmt, $stored_local, $stored_gmt, $summary ) {
		update_option( 'timezone_string', 'Europe/Berlin' );
		$table   = array( array( 'post_title', 'post_date', 'post_date_gmt' ), array( 'A', $local, $gmt ) );
		$results = $this->import( $table );

		$this->assertSame( $summary, $results->summary()[0] );
		$this->assertSame( $stored_local, $results->post( 0 )->post_date );
		$this->assertSame( $stored_gmt, $results->post( 0 )->post_date_gmt );
		$this->assertSame( array( 'unchanged' ), $this->import( $table, array( 'match' => 'post_title' ) )->outcomes() );
	}

	public function test_the_status_follows_the_date_and_says_so() {
		$table   = array( array( 'post_title', 'post_status', 'post_date' ), array( 'A', 'publish', '2999-01-01 00:00:00' ), array( 'B', 'future', '2001-01-01 00:00:00' ) );
		$results = $this->import( $table );

		$this->assertSame( array( 'create scheduled', 'create published_now' ), $results->summary() );
		$this->assertSame( 'future', $results->post( 0 )->post_status );
		$this->assertSame( 'publish', $results->post( 1 )->post_status );
		$this->assertSame( strtotime( '2999-01-01' ), wp_next_scheduled( 'publish_future_post', array( $results->id( 0 ) ) ) );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->import( $table, array( 'match' => 'post_title' ) )->summary() );
	}

	public function test_a_draft_without_a_date_keeps_it_until_it_is_published() {
		$id = $this->post( array( 'post_status' => 'draft' ) );

		$post = $this->import_one( array( 'ID' => $id, 'post_title' => 'New' ), array( 'match' => 'ID' ) );
		$this->assertSame( '2020-02-03 04:05:06', $post->post_date );
		$this->assertSame( '0000-00-00 00:00:00', $post->post_date_gmt );

		$today = gmdate( 'Y-m-d' );
		$post  = $this->import_one( array( 'ID' => $id, 'post_status' => 'publish' ), array( 'match' => 'ID' ) );
		$this->assertGreaterThanOrEqual( $today, $post->post_date_gmt );
		$this->assertSame( $post->post_date_gmt, $post->post_date );
		$this->assertSame( 'new', $post->post_name );
	}
}
