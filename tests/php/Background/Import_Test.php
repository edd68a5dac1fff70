<?php
/**
 * Imports in the background.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Background;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Records\Secret;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Support\Undoes;

final class Import_Test extends Site_Case {

	use Steps;
	use Undoes;

	private const TABLE = array( array( 'post_title', 'post_status' ), array( 'A', 'draft' ), array( '=B', 'live' ), array( 'C', 'publish' ), array( 'D', 'draft' ) );

	private function job( $id ) {
		return $this->call( 'GET', "/jobs/{$id}" );
	}

	private static function titles() {
		return implode( ' ', Sql::column( 'SELECT post_title FROM ' . Sql::db()->posts . ' WHERE ID > 3 ORDER BY ID' ) );
	}

	public function test_workers_apply_the_rows_as_the_user_and_keep_only_the_failed_ones() {
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		$editor = $this->user( 'editor' );
		wp_set_current_user( $editor );
		$id = $this->queue( self::TABLE, array(), 2 );
		$this->assertSame( 'queued', $this->job( $id )['background']['state'] );
		$this->assertSame( '', self::titles(), 'Nothing is imported yet.' );

		$this->assertSame( 3, $this->run_queue() );
		$this->assertStringContainsString( 'import has finished', self::notices() );
		$job = $this->job( $id );
		$this->assertSame( 'done', $job['state'] );
		$this->assertSame( 'done', $job['background']['state'] );
		$this->assertSame( 3, $job['counts']['create'] );
		$this->assertSame( 1, $job['counts']['error'] );
		$this->assertSame( 'A C D', self::titles() );
		$this->assertSame( array( "{$editor}" ), Sql::column( 'SELECT DISTINCT post_author FROM ' . Sql::db()->posts . ' WHERE ID > 3' ) );
		$this->assertStringStartsWith( "\u{FEFF}\"post_title\",\"post_status\",\"rowferry_problem\"\r\n\"'=B\",\"live\",\"post_status: “live” is not allowed", self::file( $job['background'] ) );
		$this->assertSame( 2, self::parts() );
		$this->assertSame( '', self::notices() );
		$this->assertSame( array( 'undone' => 3, 'kept' => 0 ), $this->undo( $id ) );
	}

	public function test_a_batch_that_is_staged_twice_is_applied_once_and_an_abandoned_upload_not_at_all() {
		$job = $this->start( self::TABLE );
		$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'old', 'rows' => self::rows( array( array(), array( 'Old', '' ) ) ) ) );
		foreach ( array( 1, 2 ) as $try ) {
			$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'new', 'rows' => self::rows( self::TABLE ) ) );
		}
		$this->call( 'POST', "/jobs/{$job}/queue" );
		$this->call( 'POST', "/jobs/{$job}/queue" );
		$this->run_queue();

		$this->assertSame( 'A C D', self::titles() );
		$this->assertSame( 2, substr_count( self::file( $this->job( $job )['background'] ), "\r\n" ), 'The file of failed rows has a header and one row.' );
	}

	public function test_rights_are_those_of_the_moment_and_a_failed_task_can_be_tried_again() {
		$editor = get_userdata( $this->user( 'editor' ) );
		wp_set_current_user( $editor->ID );
		$job = $this->queue( self::TABLE );
		wp_set_current_user( 1 );
		$editor->remove_cap( 'import' );
		$this->run_queue();
		$this->assertSame( 'failed', $this->job( $job )['background']['state'] );
		$this->assertSame( '', self::titles() );
		$this->assertStringContainsString( 'no longer allowed', $this->job( $job )['background']['message'] );

		$editor->add_cap( 'import' );
		$editor->set_role( 'contributor' );
		$this->call( 'POST', "/jobs/{$job}/queue" );
		$this->run_queue();
		$this->assertSame( 'A D', self::titles() );
	}

	/**
	 * @testWith ["end", "A"]
	 *           ["undo", ""]
	 */
	public function test_cancelling_or_undoing_stops_it_and_drops_the_rest( $route, $left ) {
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		$job = $this->queue( self::TABLE, array(), 1 );
		$this->step();
		$this->assertSame( 'cancelled', $this->call( 'POST', "/jobs/{$job}/{$route}", array( 'state' => 'cancelled' ) )['background']['state'] );
		do_action( 'rowferry_purge' );

		$this->assertSame( 0, $this->run_queue(), 'The queue has nothing to run.' );
		$this->assertSame( $left, self::titles() );
		$this->assertSame( 0, self::parts(), 'No staged row is left.' );
	}

	public function test_plain_passwords_are_never_stored_and_other_secrets_are_encrypted() {
		$table = array( array( 'user_email', 'user_pass_plain' ), array( 'kit@example.com', 'hunter2' ) );
		$job   = $this->start( $table, array( 'target' => 'users', 'type' => 'user' ) );
		$this->assertSame( 400, $this->request( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'a', 'rows' => self::rows( $table ) ) )->get_status() );
		$this->assertSame( 0, self::parts(), 'No row is staged.' );

		$this->queue( array( array( 'post_title', 'post_password' ), array( 'A', 'hunter2' ) ) );
		$this->assertStringContainsString( 'hunter2', gzinflate( substr( Secret::open( Sql::column( 'SELECT data FROM ' . Schema::parts() )[0] ), 1 ) ) );
	}

	public function test_a_step_that_keeps_failing_is_given_up() {
		$job = $this->queue( self::TABLE, array(), 1 );
		add_filter( 'title_save_pre', static fn( $title ) => 'C' === $title ? intdiv( 1, 0 ) : $title );

		$this->assertSame( 10, $this->run_queue() );
		$this->assertStringContainsString( 'stopped before its end', self::notices() );
		$task = $this->job( $job )['background'];
		$this->assertSame( 'failed', $task['state'] );
		$this->assertSame( 'A', self::titles() );
		$this->assertStringEndsWith( 'Division by zero', $task['message'] );
	}

	/**
	 * @testWith ["quit"]
	 *           ["exhaust"]
	 */
	public function test_a_row_that_ends_php_fails_alone( $fault ) {
		$job   = $this->queue( array( array( 'post_title' ), array( 'A' ), array( 'Bad' ), array( 'C' ) ) );
		$steps = 0;
		while ( 'queued' === $this->job( $job )['background']['state'] ) {
			$this->assertLessThan( 5, $steps++ );
			$id = $this->job( $job )['background']['id'];
			$this->assertLessThanOrEqual( time(), wp_next_scheduled( 'rowferry_step', array( $id ) ) );
			( new Process( array( 'step' => $id, 'faults' => array( 'save_post' => $fault ), 'shared_cache' => false, 'lock_seconds' => 600 ) ) )->wait();
			wp_cache_flush();
		}

		$this->assertSame( 'done', $this->job( $job )['state'] );
		$this->assertSame( 'A C', self::titles() );
		$this->assertSame( 1, $this->job( $job )['counts']['error'] );
	}

	public function test_a_queue_that_nobody_runs_is_reported_and_a_lost_step_comes_back() {
		$job = $this->queue( self::TABLE );
		$this->assertSame( '', $this->job( $job )['background']['stalled'] );

		wp_unschedule_hook( 'rowferry_step' );
		Sql::execute( 'UPDATE ' . Schema::tasks() . ' SET moved_at = moved_at - 600' );
		$this->assertStringContainsString( site_url( 'wp-cron.php' ), $this->job( $job )['background']['stalled'] );
		$this->assertSame( 1, $this->run_queue() );
	}
}
