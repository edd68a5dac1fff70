<?php
/**
 * The work that release 0.1.0 left unfinished.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

/**
 * In several of these tests the first request after the update is cron's or a command's, and a migration has to run there.
 */
final class Unfinished_Work_Test extends Release_Case {

	public function test_the_node_command_continues_its_job_after_a_kill_in_the_middle_of_a_row() {
		$flags  = array( '--map=Day=post_date', '--map=Shade=meta:shade', '--date-order=dmy', '--separator=,', '--option=new_status=publish' );
		$report = $this->report( 'node', 'import', self::FILES . '/orchard.csv', ...$flags );

		$this->assert_has( array( 'status' => 0, 'job' => self::job( 'killed_node' ), 'created' => 4, 'failed' => 0 ), $report );
		$this->assert_has( array( 'tags' => 'red, tree' ), $this->post_titled( 'Apple' ) );
		$this->assert_has( array( 'tags' => 'rare, tree', 'meta' => array( 'shade' => array( 'yellow' ) ) ), $this->post_titled( 'Quince' ) );
		$this->assert_has( array( 'post_date' => '2024-03-07 00:00:00', 'post_status' => 'publish' ), $this->post_titled( 'Medlar' ) );
		$this->assertSame( 3, get_term_by( 'name', 'tree', 'post_tag' )->count );

		$this->undo( $report['job'] );
		foreach ( array( 'Apple', 'Plum', 'Quince', 'Medlar' ) as $title ) {
			$this->assertNull( $this->post_titled( $title ), $title );
		}
	}

	public function test_wp_cli_continues_its_job_after_a_kill_in_the_middle_of_a_row() {
		$report = $this->report( 'wp', 'import', self::FILES . '/beds.csv', '--match=post_name' );

		$this->assert_has( array( 'status' => 0, 'job' => self::job( 'killed_wp_cli' ), 'created' => 2, 'updated' => 2, 'failed' => 0 ), $report );
		foreach ( array( 'Leek', 'Mulch in spring', 'Compost in spring', 'Kale' ) as $title ) {
			$this->assert_has( array( 'tags' => 'winter' ), $this->post_titled( $title ), $title );
		}

		$this->undo( $report['job'] );
		$this->assert_has( array( 'tags' => '' ), $this->post_titled( 'Mulch' ) );
		$this->assert_has( array( 'tags' => '' ), $this->post_titled( 'Compost' ) );
		$this->assertNull( $this->post_titled( 'Leek' ) );
	}

	public function test_an_interrupted_undo_goes_on() {
		$this->assertSame( 'undoing', $this->get( '/jobs/' . self::job( 'half_undone' ) )['state'] );
		$this->assertNotNull( $this->post_titled( 'Weed 1' ) );

		$this->undo( self::job( 'half_undone' ) );

		$this->assertNull( $this->post_titled( 'Weed 1' ) );
		$this->assertSame( 3, $this->get( '/jobs/' . self::job( 'half_undone' ) )['undone'] );
	}

	public function test_cron_alone_finishes_the_queued_import() {
		$this->run_cron();

		$this->assert_has( array( 'post_password' => 'green', 'post_author' => '1' ), $this->post_titled( 'Chive' ) );
		$this->assert_has( array( 'post_password' => '' ), $this->post_titled( 'Basil' ) );
		$this->assertNull( $this->post_titled( 'Mint' ), 'Rows that are only staged wait.' );
		$ended = array( 'state' => 'done', 'counts' => array( 'create' => 2 ), 'background' => array( 'state' => 'done' ) );
		$this->assert_has( $ended, $this->get( '/jobs/' . self::job( 'queued' ) ) );

		$this->undo( self::job( 'queued' ) );
		$this->assertNull( $this->post_titled( 'Chive' ) );
	}

	public function test_the_staged_import_takes_more_rows_and_is_queued() {
		$job = self::job( 'staged' );

		$this->post( "/jobs/{$job}/staged", array( 'upload' => 'first', 'rows' => array( array( 'row' => 4, 'cells' => array( 'Lovage' ) ) ) ) );
		$this->post( "/jobs/{$job}/queue" );
		$this->run_cron();

		$this->assert_has( array( 'state' => 'done', 'counts' => array( 'create' => 3 ) ), $this->get( "/jobs/{$job}" ) );
		foreach ( array( 'Mint', 'Thyme', 'Lovage' ) as $title ) {
			$this->assertNotNull( $this->post_titled( $title ), $title );
		}

		$this->undo( $job );
		$this->assertNull( $this->post_titled( 'Mint' ) );
	}

	public function test_cron_alone_finishes_the_queued_export_and_the_one_that_was_begun() {
		$this->run_cron();

		$this->assertSame( "\"Page\";\"Place\"\r\n\"About us\";\"3\"\r\n\"Farm\";\"1\"\r\n", $this->file_of_export( 'waiting' ) );
		$this->assertSame( "\u{FEFF}\"post_name\"\r\n\"about\"\r\n\"farm\"\r\n\"team\"\r\n", $this->file_of_export( 'begun' ) );
	}

	public function test_stored_files_are_downloaded_also_after_the_hourly_purge() {
		wp_unschedule_hook( 'rowferry_purge' );
		wp_schedule_single_event( time() - 1, 'rowferry_purge' );
		$this->run_cron();

		$this->assertSame( "\u{FEFF}\"post_title\",\"post_password\"\r\n\"Late frost\",\"open up\"\r\n", $this->file_of_export( 'stored' ) );
		$failed_rows = $this->download( $this->get( '/jobs/' . self::job( 'background' ) )['background']['download'] );
		$this->assertStringStartsWith( "\u{FEFF}\"post_title\",\"post_status\",\"rowferry_problem\"\r\n\"Sage\",\"sometime\",", $failed_rows );
	}

	private function file_of_export( $name ) {
		$tasks = array_column( $this->get( '/export/tasks' )['tasks'], null, 'id' );
		$task  = $tasks[ Released_Site::recorded( 'site' )['exports'][ $name ] ];
		$this->assertSame( 'done', $task['state'], $task['message'] );

		return $this->download( $task['download'] );
	}
}
