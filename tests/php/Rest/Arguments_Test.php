<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Rest;

use Rowferry\Tests\Support\Site_Case;
use WP_REST_Request;

/**
 * Which requests the schemas refuse, and that they change none.
 */
final class Arguments_Test extends Site_Case {

	private const PLAN = array(
		'settings' => array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'post_title' ) ),
		'rows'     => array( array( 'row' => 2, 'cells' => array( 'A' ) ) ),
	);

	public function wrong_plans() {
		$settings = self::PLAN['settings'];

		return array(
			'no settings'        => array( array( 'settings' => null ), 'no “settings”' ),
			'no target'          => array( array( 'settings' => array( 'target' => null ) + $settings ), 'target is a required property' ),
			'an unknown mode'    => array( array( 'settings' => array( 'mode' => 'none' ) + $settings ), 'settings[mode] is not one of create' ),
			'a number as a name' => array( array( 'settings' => array( 'fields' => array( 1 ) ) + $settings ), 'settings[fields][0]' ),
			'a text for a list'  => array( array( 'settings' => array( 'fields' => 'post_title' ) + $settings ), '“fields”' ),
			'a text as a number' => array( array( 'job' => '1' ), '“job”' ),
			'no rows'            => array( array( 'rows' => array() ), 'rows must contain at least 1' ),
			'too many rows'      => array( array( 'rows' => array_fill( 0, 2001, array( 'row' => 2 ) ) ), 'at most 2,000' ),
			'a number as a cell' => array( array( 'rows' => array( array( 'row' => 2, 'cells' => array( 7 ) ) ) ), '“cells”' ),
			'a text for cells'   => array( array( 'rows' => array( array( 'row' => 2, 'cells' => 'A' ) ) ), '“cells”' ),
		);
	}

	/** @dataProvider wrong_plans */
	public function test_a_wrong_body_is_refused_with_its_cause( $change, $cause ) {
		$response = $this->request( 'POST', '/plans', $change + self::PLAN );

		$this->assertSame( 400, $response->get_status() );
		$this->assertSame( 'rowferry_invalid_request', $response->get_data()['code'] );
		$this->assertStringContainsString( $cause, $response->get_data()['message'] );
	}

	/**
	 * @testWith ["GET", "entries", {"list": "all"}, "list is not one of problems"]
	 *           ["GET", "entries", {"after": "-1"}, "after must be greater than or equal to 0"]
	 *           ["GET", "undo", {"insist": "perhaps"}, "insist is not of type boolean"]
	 *           ["POST", "end", {"state": "undone"}, "state is not one of done"]
	 */
	public function test_a_jobs_route_refuses_what_only_its_schema_checks( $method, $action, $data, $cause ) {
		$job = $this->start( array( array( 'post_title' ) ) );

		$error = $this->request( $method, "/jobs/{$job}/{$action}", $data )->get_data();

		$this->assertSame( 'rowferry_invalid_request', $error['code'] );
		$this->assertStringContainsString( $cause, $error['message'] );
	}

	/**
	 * @testWith [null, 401]
	 *           ["subscriber", 403]
	 */
	public function test_the_capability_is_checked_before_the_arguments( $role, $status ) {
		wp_set_current_user( null === $role ? 0 : $this->user( $role ) );
		wp_get_current_user()->remove_cap( 'import' );
		// The schemas that this request attaches to the routes must not stay there.
		$this->request( 'OPTIONS', '/plans' );

		$this->assertSame( $status, $this->request( 'POST', '/plans' )->get_status() );
		$this->assertSame( $status, $this->request( 'GET', '/jobs', array( 'page' => 'x' ) )->get_status() );
	}

	public function test_a_page_that_is_no_number_keeps_the_code_that_core_gave_it() {
		$error = $this->request( 'GET', '/jobs', array( 'page' => 'x' ) )->get_data();

		$this->assertSame( 'rest_invalid_param', $error['code'] );
	}

	public function test_a_row_of_the_wrong_shape_is_named_by_its_place_in_the_batch() {
		$rows = array( self::PLAN['rows'][0], array( 'row' => 3, 'cells' => array( 5 ) ) );

		$error = $this->request( 'POST', '/plans', compact( 'rows' ) + self::PLAN )->get_data();

		$this->assertSame( 'rows[1]: The request has no valid “cells”.', $error['message'] );
	}

	public function loose_plans() {
		$settings = self::PLAN['settings'];
		$row      = self::PLAN['rows'][0];
		$nulls    = array_fill_keys( array( 'match', 'mode', 'flat', 'options', 'conflicts' ), null );

		return array(
			'unknown keys'       => array( array( 'x' => 1, 'settings' => $settings + array( 'x' => 1 ), 'rows' => array( $row + array( 'x' => 1 ) ) ) ),
			'nulls'              => array( array( 'job' => null, 'pass' => null, 'settings' => $settings + $nulls ) ),
			'nulls in a row'     => array( array( 'rows' => array( $row + array( 'expect' => null, 'problems' => null ) ) ) ),
			'a list for objects' => array( array( 'settings' => $settings + array( 'options' => array() ) ) ),
			'rows by number'     => array( array( 'rows' => array( 2 => $row ) ) ),
			'objects for lists'  => array( array( 'settings' => array( 'fields' => array( 'a' => 'post_title' ) ) + $settings, 'rows' => array( 'a' => $row ) ) ),
		);
	}

	/** @dataProvider loose_plans */
	public function test_what_the_release_accepted_is_accepted( $change ) {
		$this->assertSame( 'create', $this->call( 'POST', '/plans', $change + self::PLAN )['results'][0]['outcome'] );
	}

	public function test_texts_reach_the_handler_as_they_were_sent() {
		$texts = array( ' 007, 1e3 ', "<b>a</b>\t%41\u{0}\u{FEFF}\\" );
		$this->post();
		$selection = array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'ID', 'post_title' ), 'headers' => $texts );

		$this->assertSame( $texts, $this->call( 'POST', '/export/preview', $selection )['headers'] );
	}

	public function test_a_cell_that_is_not_utf8_fails_its_row_instead_of_being_cleaned() {
		$request = new WP_REST_Request( 'POST', '/rowferry/v1/plans' );
		$request->set_body_params( array( 'rows' => array( array( 'row' => 2, 'cells' => array( "caf\xE9" ) ) ) ) + self::PLAN );

		$this->assertSame( 'invalid_text', rest_do_request( $request )->get_data()['results'][0]['problems'][0]->code );
	}

	public function test_a_jobs_task_is_read_once() {
		$job   = $this->start( array( array( 'post_title' ) ) );
		$reads = 0;
		add_filter(
			'query',
			static function ( $query ) use ( &$reads ) {
				$reads += preg_match( '/^SELECT .*rowferry_tasks/s', $query );

				return $query;
			}
		);

		$this->call( 'GET', "/jobs/{$job}" );

		$this->assertSame( 1, $reads );
	}
}
