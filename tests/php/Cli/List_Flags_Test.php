<?php
/**
 * `--lists`, `--as post|user`, the modified date and joined dates, in both commands.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Site_Case;

/**
 * Each test takes the command: `wp` or `node`.
 */
final class List_Flags_Test extends Site_Case {

	use Both_Commands;

	public function commands() {
		return array( array( 'wp' ), array( 'node' ) );
	}

	private function run_import( $command, $csv, ...$flags ) {
		return $this->finish( $this->start_import( $command, $this->scratch( $csv ), $flags ) );
	}

	private static function titled( $title ) {
		return get_posts( array( 'title' => $title, 'post_status' => 'any' ) )[0];
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_mode_for_one_list_wins_over_that_for_all( $command ) {
		$id = $this->post( array( 'post_name' => 'mug', 'tags_input' => array( 'red', 'sale' ) ) );

		$report = $this->run_import( $command, "slug,Tags,Categories\nmug,sale,News\n", '--match=slug', '--lists=Tags=remove', '--lists=add' );

		$this->assert_has( array( 'updated' => 1, 'status' => 0 ), $report );
		$this->assertSame( array( 'red' ), self::term_names( $id, 'post_tag' ) );
		$this->assertSame( array( 'News', 'Uncategorized' ), self::term_names( $id, 'category' ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_mode_for_a_field_that_is_no_list_is_refused( $command ) {
		list( $status, , $notices ) = $this->start_import( $command, $this->scratch( "title\nMug\n" ), array( '--lists=title=add' ) )->result();

		$this->assertSame( 2, $status );
		$this->assertStringContainsString( '“title” is not a list', $notices );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_adding_does_not_silently_replace_the_list_of_a_custom_field( $command ) {
		$id    = $this->post( array( 'post_name' => 'mill', 'meta_input' => array( 'features' => array( 'Garage' ) ) ) );
		$flags = array( '--match=slug', '--mode=update', '--as=meta:features=list', '--lists=add' );

		list( $status, , $notices ) = $this->start_import( $command, $this->scratch( "slug,meta:features\nmill,Pool\n" ), $flags )->result();
		wp_cache_flush();

		$this->assertSame( 2, $status );
		$this->assertStringContainsString( 'list is replaced: meta:features', $notices );
		$this->assertSame( array( 'Garage' ), get_post_meta( $id, 'features', true ) );

		$with_tags = $this->run_import( $command, "slug,meta:features,Tags\nmill,Pool,new\n", ...$flags );

		$this->assertSame( 1, $with_tags['updated'] );
		$this->assertStringContainsString( 'list is replaced: meta:features', $with_tags['notices'] );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_post_that_an_earlier_or_later_row_creates_is_linked( $command ) {
		$csv   = "Title,Next\nOne,Two\nTwo,Three\nThree,\nFour,one\nEgg,Hen\nHen,Egg\n";
		$flags = array( '--match=title', '--map=Next=meta:next', '--as=meta:next=post', '--fast' );

		$report = $this->run_import( $command, $csv, ...$flags );

		$this->assert_has( array( 'created' => 4, 'failed' => 2 ), $report );
		$this->assertStringContainsString( 'If new rows name each other', wp_json_encode( $report['problems'] ) );
		foreach ( array( 'One' => 'Two', 'Two' => 'Three', 'Four' => 'One' ) as $title => $next ) {
			$this->assertSame( (string) self::titled( $next )->ID, self::titled( $title )->next );
		}
		$this->assert_has( array( 'unchanged' => 4 ), $this->run_import( $command, $csv, ...$flags ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_user_is_linked_to_one_whom_a_later_row_creates( $command ) {
		$this->user( 'author', 'anna' );
		$csv = "user_email,display_name,Boss\nanna@example.com,,Ben Smith\nben@example.com,Ben Smith,admin\n";

		$report = $this->run_import( $command, $csv, '--match=user_email', '--map=Boss=meta:boss', '--as=meta:boss=user' );

		$this->assert_has( array( 'created' => 1, 'updated' => 1 ), $report );
		$this->assertSame( (string) email_exists( 'ben@example.com' ), get_user_by( 'login', 'anna' )->boss );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_date_is_joined_from_three_columns( $command ) {
		update_option( 'timezone_string', 'America/New_York' );
		$csv = "Title,Date,Time,Zone\nOne,\"March 5, 2024\",3:12 PM,(GMT+1)\nTwo,2024-07-05 00:00:00,0.5,Europe/Berlin\nThree,2024-03-05,15:12,IST\nFour,,,UTC\n";

		$report = $this->run_import( $command, $csv, '--set=post_date={Date} {Time} {Zone}' );

		$this->assert_has( array( 'created' => 3, 'failed' => 1 ), $report );
		$this->assertSame( '2024-03-05 14:12:00', self::titled( 'One' )->post_date_gmt );
		$this->assertSame( '2024-07-05 06:00:00', self::titled( 'Two' )->post_date );
		$this->assertStringContainsString( 'the time zone “IST”', $report['problems'][0]['message'] );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_the_modified_date_is_written_only_when_it_is_mapped( $command ) {
		$id  = $this->post( array( 'post_name' => 'mug' ) );
		$csv = "post_name,post_modified\nmug,2021-07-01 12:00\n";

		$unasked = $this->run_import( $command, $csv, '--match=slug' );
		$this->assert_has( array( 'unchanged' => 1 ), $unasked );
		$this->assertStringContainsString( 'left out: post_modified', $unasked['notices'] );

		$this->run_import( $command, $csv, '--match=slug', '--map=post_modified=post_modified' );
		$this->assertSame( '2021-07-01 12:00:00', get_post( $id )->post_modified );
	}
}
