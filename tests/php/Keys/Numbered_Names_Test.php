<?php
/**
 * Slugs and made-up usernames, in the review as in the import.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Keys;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Site_Case;

final class Numbered_Names_Test extends Site_Case {

	use Both_Commands;

	/** More than either command has in its first batch. */
	private const BETWEEN = 510;

	private const BY_SLUG = array( 'match' => 'post_name' );

	private static function published( array ...$rows ) {
		return array( array( 'post_title', 'post_name', 'post_status' ), ...array_map( static fn( $row ) => array( ...$row, 'publish' ), $rows ) );
	}

	/**
	 * Imports a file whose first and last rows are in different batches. Those between them are refused, which is quick.
	 */
	private function import_far_apart( $command, $first, $refused, $last, array $flags ) {
		$file = $this->scratch( $first . str_repeat( $refused, self::BETWEEN ) . $last );

		return array(
			$this->finish( $this->start_import( $command, $file, array( '--dry-run', ...$flags ) ) ),
			$this->finish( $this->start_import( $command, $file, $flags ) ),
		);
	}

	public function test_the_review_says_that_a_slug_gets_a_number() {
		$table = self::published( array( 'A', 'news' ), array( 'B', 'news' ), array( 'News', '' ) );

		$planned = $this->plan( $table );

		$this->assertSame( array( 'create', 'create slug_changed', 'create slug_changed' ), $planned->summary() );
		$this->assertStringContainsString( '“news-2”', $planned->message( 1 ) );
		$this->assertStringContainsString( '“news-3”', $planned->message( 2 ) );
		$this->assertSame( 'news-3', $this->import( $table )->post( 2 )->post_name );
	}

	public function test_drafts_share_a_slug_without_a_word() {
		$table = array( array( 'post_title', 'post_name' ), array( 'A', 'news' ), array( 'B', 'news' ) );

		$this->assertSame( array( 'create', 'create' ), $this->plan( $table )->summary() );
	}

	public function test_two_updates_that_ask_for_one_slug_show_what_each_gets() {
		$table = array( array( 'ID', 'post_name' ), array( 1, 'news' ), array( $this->post(), 'news' ) );

		$planned = $this->plan( $table, array( 'match' => 'ID' ) );
		$this->import( $table, array( 'match' => 'ID' ) );

		$this->assertSame( array( 'old-title', 'news-2' ), $planned->all[1]['changes']['post_name'] );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( $table, array( 'match' => 'ID' ) )->summary() );
	}

	/**
	 * @testWith [100, "error duplicate_key"]
	 *           [1, "error slug_taken"]
	 */
	public function test_a_key_that_an_earlier_title_makes_is_refused( $batch, $refusal ) {
		$table = self::published( array( 'Summer sale', '' ), array( 'Other', 'summer-sale' ) );

		$first  = $this->import( $table, self::BY_SLUG, $batch );
		$second = $this->import( $table, self::BY_SLUG );

		$this->assertSame( array( 'create', $refusal ), $first->summary() );
		$this->assertSame( 'error duplicate_key', $second->summary()[1] );
		$this->assertSame( 'Summer sale', $first->post( 0 )->post_title );
	}

	public function test_a_path_finds_its_row_beside_another_with_the_same_slug() {
		$rows = "About,about,\nCompany,company,\nOurs,team,about\nTheirs,team,company\nAnn,ann,about/team\nBob,bob,company/team\nLost,lost,clients/team\n";

		$report = $this->wp_import( "title,slug,parent\n{$rows}", '--type=page' );

		$this->assertSame( array( 'unknown_parent' ), array_column( $report['problems'], 'code' ) );
		$this->assertNotNull( get_page_by_path( 'about/team/ann' ) );
		$this->assertNotNull( get_page_by_path( 'company/team/bob' ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_made_up_usernames_are_numbered_across_batches_and_give_way_to_the_files( $command ) {
		$first = "Email,Username\ninfo@a.example,\nsales@a.example,\n";
		$last  = "info@b.example,\nann@b.example,sales\n";

		list( $review, $import ) = $this->import_far_apart( $command, $first, "nobody,\n", $last, array( '--target=users' ) );

		$this->assertSame( 4, $review['created'] );
		$this->assertStringContainsString( 'info, sales2, info2', wp_json_encode( $review['summary'] ) );
		$this->assertSame( 4, $import['created'] );
		$this->assertSame( array( 'admin', 'info', 'sales2', 'info2', 'sales' ), get_users( array( 'fields' => 'user_login', 'orderby' => 'ID' ) ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_slugs_are_numbered_and_keys_refused_across_batches( $command ) {
		$first = "title,slug,status\nNews,,publish\nSummer sale,,publish\n";
		$last  = "News,,publish\nOther,summer-sale,publish\n";

		foreach ( $this->import_far_apart( $command, $first, "A,,never\n", $last, array( '--match=slug' ) ) as $report ) {
			$this->assertSame( 3, $report['created'] );
			$this->assertStringContainsString( '“news-2”', $report['warnings'][0]['message'] );
			$this->assertSame( 'duplicate_key', end( $report['problems'] )['code'] );
		}
	}
}
