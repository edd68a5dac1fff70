<?php
/**
 * Exports in the background.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Background;

use Rowferry\Background\Queue;
use Rowferry\Background\Task_Chunks;
use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use RuntimeException;

final class Export_Test extends Site_Case {

	use Exports;
	use Steps;

	private const POSTS = array( 'target' => 'posts', 'type' => 'post' );

	private function tasks() {
		return $this->call( 'GET', '/export/tasks' )['tasks'];
	}

	public function test_steps_write_the_same_file_as_a_download_and_tell_the_user() {
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		// Without the bracket, a pattern in wpdb gives up on the statement and raises a deprecation.
		$long = str_repeat( str_repeat( 'é', 300000 ) . '(', 2 );
		$this->import( array( array( 'post_title', 'post_content' ), ...array_map( static fn( $n ) => array( "🙂 {$n}", 1 === $n ? $long : '' ), range( 1, 120 ) ) ) );
		$mail = array();
		add_filter(
			'pre_wp_mail',
			static function ( $sent, $message ) use ( &$mail ) {
				$mail[] = $message['message'];

				return true;
			},
			10,
			2
		);
		$whole   = self::export_text( array( 'format' => array( 'delimiter' => ';' ) ) );
		$uploads = glob( WP_CONTENT_DIR . '/uploads/*' );
		$this->call( 'POST', '/export/tasks', self::POSTS + array( 'mail' => true, 'format' => array( 'delimiter' => ';' ) ) );

		$this->step();
		$this->assertSame( array( 'state' => 'queued', 'rows' => 20, 'total' => 121, 'download' => '' ), wp_array_slice_assoc( $this->tasks()[0], array( 'state', 'rows', 'total', 'download' ) ) );
		// A new key must not shift the columns.
		add_post_meta( 1, 'a', 'late' );
		$this->run_queue();

		$task = $this->tasks()[0];
		$this->assertSame( 'done', $task['state'] );
		$this->assertSame( 121, $task['rows'] );
		$this->assertSame( 1, $task['long_cells'] );
		$this->assertSame( strlen( $whole ), $task['bytes'] );
		$this->assertSame( md5( $whole ), md5( self::file( $task ) ) );
		$this->assertSame( array( "Your export {$task['file_name']} is ready.\n\n" . admin_url( "tools.php?page=rowferry-export#history\n" ) ), $mail );
		$this->assertStringContainsString( 'is ready', self::notices() );
		$this->assertSame( $uploads, glob( WP_CONTENT_DIR . '/uploads/*' ) );
	}

	/**
	 * @testWith ["another user", 404]
	 *           ["another nonce", 403]
	 *           ["no capability", 404]
	 *           ["expired", 404]
	 */
	public function test_the_download_takes_the_owner_and_a_nonce( $fault, $status ) {
		wp_set_current_user( $this->user( 'editor' ) );
		$id = $this->call( 'POST', '/export/tasks', self::POSTS )['id'];
		$this->run_queue();
		$this->assertStringContainsString( '_wpnonce=', $this->tasks()[0]['download'] );

		if ( 'another user' === $fault ) {
			wp_set_current_user( 1 );
			$this->assertSame( array(), $this->call( 'POST', "/export/tasks/{$id}/delete" )['tasks'] );
			$this->assertNotNull( Tasks::find( $id ) );
		} elseif ( 'no capability' === $fault ) {
			wp_get_current_user()->remove_cap( 'export' );
		} elseif ( 'expired' === $fault ) {
			Sql::execute( 'UPDATE ' . Schema::tasks() . ' SET expires_at = %d', time() );
		}
		add_filter(
			'wp_die_handler',
			static fn() => static function ( $message, $title, $args ) {
				throw new RuntimeException( (string) $args['response'] );
			},
			PHP_INT_MAX
		);
		$_GET     = array( 'task' => "{$id}", '_wpnonce' => wp_create_nonce( 'rowferry_download' . ( 'another nonce' === $fault ? $id + 1 : $id ) ) );
		$_REQUEST = $_GET; // phpcs:ignore WordPress.Security.NonceVerification -- The request under test.

		$this->expectExceptionMessage( "{$status}" );
		try {
			do_action( 'admin_post_rowferry_download' );
		} finally {
			$_GET     = array();
			$_REQUEST = array();
		}
	}

	public function test_a_deleted_export_is_purged_in_bounded_steps() {
		$id = $this->call( 'POST', '/export/tasks', self::POSTS )['id'];
		$this->run_queue();
		( new Task_Chunks( Tasks::find( $id ), Task_Chunks::FILE ) )->add( array_fill( 1, 30, 'x' ) );
		Sql::execute( 'UPDATE ' . Schema::parts() . ' SET bytes = 3000000' );
		$this->assertSame( array(), $this->call( 'POST', "/export/tasks/{$id}/delete" )['tasks'] );
		$this->assertSame( '', self::notices(), 'No notice is left.' );

		do_action( 'rowferry_purge' );
		$this->assertSame( 6, self::parts() );
		do_action( 'rowferry_purge' );
		$this->assertSame( 0, self::parts(), 'No chunk is left.' );
		$this->assertSame( 0, Sql::number( 'SELECT COUNT(*) FROM ' . Schema::tasks() ), 'No task is left.' );
	}

	public function test_cron_is_woken_for_the_next_step_unless_the_site_runs_it_itself() {
		$this->call( 'POST', '/export/tasks', self::POSTS );
		$this->assertFalse( has_action( 'shutdown', array( Queue::class, 'wake_cron' ) ) );

		$asked = array();
		add_filter(
			'pre_http_request',
			static function ( $answer, $args, $url ) use ( &$asked ) {
				$asked[ $url ] = $args['blocking'];

				return array();
			},
			10,
			3
		);
		Queue::wake_cron();
		$this->assertSame( array( site_url( 'wp-cron.php' ) => false ), $asked );
	}
}
