<?php
/**
 * The routes and admin-post actions of release 0.1.0.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

final class Routes_Test extends Release_Case {

	public function test_every_route_opens_what_was_stored_and_answers_as_released() {
		$this->replay( 'routes' );
	}

	public function test_the_requests_of_the_released_node_command_get_the_answers_that_it_reads() {
		$this->replay( 'node-requests' );

		$this->assertNull( $this->post_titled( 'Yard' ), 'The pages were imported and undone.' );
		$this->assertNotNull( $this->post_titled( 'About us' ) );
		$this->assertSame( 'fay@example.com', get_user_by( 'login', 'fay' )->user_email );
		$this->assertNotNull( $this->post_titled( 'Rye' ) );
		$this->assert_has( array( 'post_excerpt' => 'No note' ), $this->post_titled( 'Pot' ) );
		$this->assert_has( array( 'tags' => 'rare, tree' ), $this->post_titled( 'Quince' ) );
		$this->assert_has( array( 'post_date' => '2024-03-07 00:00:00' ), $this->post_titled( 'Medlar' ) );
	}

	public function test_a_plan_gives_what_a_client_compares_across_batches() {
		$plan = fn( ...$cells ) => $this->plan(
			array( array( 'post_name', 'post_title', 'post_parent' ), $cells ),
			array( 'type' => 'page', 'match' => 'post_name' )
		)[0];
		$yard = $plan( 'yard', 'Yard', '' );
		$barn = $plan( 'barn', 'Barn', 'yard' );
		$user = fn( $login ) => $this->plan(
			array( array( 'user_login', 'user_email' ), array( $login, 'same@example.com' ) ),
			array( 'target' => 'users', 'type' => 'user' )
		)[0];

		$this->assertSame( $yard['claim'], $plan( 'yard', 'Another yard', '' )['claim'] );
		$this->assertNotSame( $yard['claim'], $barn['claim'] );
		$this->assertNotEmpty( array_intersect( $barn['needs'], $yard['provides'] ) );
		$this->assertSame( 'unknown_parent', $barn['unmet']['code'] );
		$this->assertNotEmpty( array_intersect( array_column( $user( 'gus' )['reserves'], 1 ), array_column( $user( 'hal' )['reserves'], 1 ) ) );
	}

	public function test_a_plan_names_the_new_ancestors_of_a_record_that_moves() {
		$id = fn( $title ) => (string) $this->post_titled( $title )['ID'];

		$plans = $this->plan( array( array( 'ID', 'post_parent' ), array( $id( 'About us' ), $id( 'Team' ) ) ), array( 'type' => 'page', 'match' => 'ID' ) );

		$this->assert_has( array( 'moves' => array( 'post_parent', $id( 'Team' ), $id( 'Farm' ) ) ), $plans[0] );
	}

	public function test_a_job_that_a_request_of_the_release_still_holds_is_busy() {
		global $wpdb;

		$job = self::job( 'killed_node' );
		$wpdb->update( 'wp_rowferry_jobs', array( 'lock_until' => time() + HOUR_IN_SECONDS ), array( 'id' => $job ) );

		$error = $this->error_of( "/jobs/{$job}/batches", array( 'rows' => array( array( 'row' => 5 ) ) ) );

		$this->assertSame( '409 rowferry_busy', $error );
	}

	public function test_a_request_that_a_plugin_ends_is_answered_with_a_code() {
		$this->add_plugin( "add_filter( 'rowferry_row', fn() => exit );" );
		$settings = array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'post_title' ) );

		$error = $this->error_of( '/plans', array( 'settings' => $settings, 'rows' => array( array( 'row' => 2, 'cells' => array( 'A' ) ) ) ) );

		$this->assertSame( '500 rowferry_stopped', $error );
	}

	public function test_a_missing_or_wrong_argument_has_rowferrys_own_code() {
		$settings = array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'post_title' ), 'mode' => 'none' );

		$this->assertSame( '400 rowferry_invalid_request', $this->error_of( '/jobs', array( 'file_name' => 'a.csv' ) ) );
		$this->assertSame( '400 rowferry_invalid_request', $this->error_of( '/jobs', compact( 'settings' ) ) );
	}

	public function test_a_background_export_sends_mail_if_it_is_asked_to() {
		$mail = $this->file( '' );
		$this->add_plugin( "add_filter( 'pre_wp_mail', fn( \$sent, \$mail ) => (bool) file_put_contents( '{$mail}', \$mail['to'], FILE_APPEND ), 10, 2 );" );

		$this->post( '/export/tasks', array( 'target' => 'posts', 'type' => 'page', 'mail' => true ) );
		$this->run_cron();

		$this->assertSame( get_userdata( 1 )->user_email, file_get_contents( $mail ) );
	}

	public function test_the_forecast_of_an_undo_goes_on_from_its_last_answer() {
		$this->add_plugin( "add_filter( 'rowferry_batch_seconds', '__return_zero' );" );
		$path = '/jobs/' . self::job( 'fast' ) . '/undo';

		$answers = array( $this->get( $path ) );
		while ( null !== end( $answers )['next'] && ! isset( $answers[10] ) ) {
			$answers[] = $this->get( $path, array( 'from' => end( $answers )['next'] ) );
		}

		$this->assertSame( 3, array_sum( array_column( array_column( $answers, 'counts' ), 'delete' ) ) );
	}

	public function test_admin_post_streams_an_export_and_notes_its_status() {
		$selection = array(
			'target'  => 'posts',
			'type'    => 'post',
			'fields'  => array( 'post_title', 'meta:size' ),
			'headers' => array( 'Name', 'Größe' ),
			'ids'     => array( (string) $this->post_titled( 'Thaw' )['ID'] ),
			'format'  => array( 'delimiter' => ';' ),
			'token'   => 'a1',
		);
		$form      = http_build_query( array( '_wpnonce' => $this->nonce( 'rowferry_export' ), 'selection' => wp_json_encode( $selection ) ) );

		$response = $this->http( 'POST', '/wp-admin/admin-post.php?action=rowferry_export', $form, 'application/x-www-form-urlencoded' );

		$this->assertSame( "\u{FEFF}\"Name\";\"Größe\"\r\n\"Thaw\";\"L\"\r\n", $response['body'] );
		$this->assertStringContainsString( 'Content-Type: text/csv; charset=utf-8', $response['headers'] );
		$this->assertMatchesRegularExpression( '/Content-Disposition: attachment; filename=".+\.csv"/', $response['headers'] );
		$this->assert_has( array( 'state' => 'done', 'rows' => 1 ), $this->get( '/export/status', array( 'token' => 'a1' ) ) );
	}

	public function test_admin_post_answers_a_link_to_a_stored_export_that_the_release_made() {
		$task = Released_Site::recorded( 'site' )['exports']['stored'];
		$link = "admin-post.php?action=rowferry_download&task={$task}&_wpnonce=" . $this->nonce( "rowferry_download{$task}" );

		$this->assertStringContainsString( '"Late frost","open up"', $this->download( admin_url( $link ) ) );
	}

	public function test_admin_post_dismisses_a_notice_that_the_release_left() {
		$task    = Released_Site::recorded( 'site' )['exports']['stored'];
		$link    = "/action=rowferry_dismiss&(?:amp;|#038;)task={$task}\\b/";
		$dismiss = "/wp-admin/admin-post.php?action=rowferry_dismiss&task={$task}&_wpnonce=" . $this->nonce( 'rowferry_dismiss' );
		$this->add_plugin( "add_action( 'admin_post_notices', fn() => do_action( 'admin_notices' ) ); add_action( 'admin_init', fn() => set_current_screen( 'dashboard' ) );" );
		$notices = fn() => $this->http( 'GET', '/wp-admin/admin-post.php?action=notices' )['body'];

		$this->assertMatchesRegularExpression( $link, $notices() );
		$this->assertSame( 302, $this->http( 'GET', $dismiss )['status'] );
		$this->assertDoesNotMatchRegularExpression( $link, $notices() );
	}

	/**
	 * Sends recorded requests again, in their order.
	 */
	private function replay( $name ) {
		// However slow the machine, a batch gets through all of its rows, as it did in the recording.
		$this->add_plugin( "add_filter( 'rowferry_batch_seconds', fn() => 100 );" );

		$differences = array();
		foreach ( Released_Site::recorded( $name ) as $index => $exchange ) {
			$address  = self::route( $exchange['path'], $exchange['query'] );
			$response = $this->http( $exchange['method'], $address, $exchange['body'], 'application/json', $exchange['user'] );
			$released = array( 'status' => $exchange['status'], 'answer' => $exchange['answer'] );
			$today    = array( 'status' => $response['status'], 'answer' => json_decode( $response['body'], true ) );
			$request  = "#{$index} {$exchange['method']} {$exchange['path']} " . http_build_query( $exchange['query'] );

			$differences = array_merge( $differences, Subset::differences( $released, $today, "{$request}: " ) );
		}

		$this->assertSame( array(), $differences );
	}

	/**
	 * The status and the code with which a POST is refused.
	 */
	private function error_of( $path, array $data ) {
		$response = $this->http( 'POST', self::route( $path ), wp_json_encode( $data ) );

		return "{$response['status']} " . ( json_decode( $response['body'], true )['code'] ?? $response['body'] );
	}

	/**
	 * A nonce of the administrator, made by the served site before Rowferry is asked for anything.
	 */
	private function nonce( $action ) {
		$this->add_plugin( "add_action( 'set_current_user', fn() => isset( \$_GET['nonce_for'] ) && exit( wp_create_nonce( \$_GET['nonce_for'] ) ) );" );

		return $this->http( 'GET', "/index.php?nonce_for={$action}" )['body'];
	}
}
