<?php
/**
 * The base of every test that touches the site.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use PHPUnit\Framework\TestCase;
use WP_REST_Request;
use WP_REST_Response;

/**
 * Starts each test as the administrator of a freshly installed site. No transaction wraps a test, since Rowferry
 * has its own: the tables are put back afterwards.
 */
abstract class Site_Case extends TestCase {

	private const GLOBALS = array( 'wp_post_types', 'wp_taxonomies', 'wp_post_statuses', 'wp_meta_keys', '_wp_post_type_features' );

	private static $fresh;

	private $globals = array();

	protected function setUp(): void {
		global $wp_filter;

		rest_get_server();
		// WordPress makes its salts up on first use. Other processes need the same ones, also after the tables are put back.
		array_map( 'wp_salt', array( 'auth', 'nonce' ) );
		self::$fresh ??= Tables::dump();
		foreach ( self::GLOBALS as $name ) {
			$this->globals[ $name ] = $GLOBALS[ $name ] ?? array();
		}
		$this->globals['wp_filter'] = array_map( static fn( $hook ) => clone $hook, $wp_filter );

		// A network filters everyone's markup on import, which only its own tests are about.
		remove_all_filters( 'force_filtered_html_on_import' );
		wp_set_current_user( 0 );
		wp_set_current_user( 1 );
	}

	protected function tearDown(): void {
		foreach ( $this->globals as $name => $value ) {
			$GLOBALS[ $name ] = $value;
		}
		Tables::restore( self::$fresh );
	}

	/**
	 * Adds a user who may import and export, whatever else their role allows.
	 */
	protected function user( $role, $login = null ) {
		$login ??= $role;
		$user    = get_user_by( 'id', wp_create_user( $login, 'password', "{$login}@example.com" ) );
		$user->set_role( $role );
		$user->add_cap( 'import' );
		$user->add_cap( 'export' );

		return $user->ID;
	}

	protected function post( array $args = array() ) {
		$defaults = array(
			'post_title'  => 'Old title',
			'post_status' => 'publish',
			'post_date'   => '2020-02-03 04:05:06',
		);

		return wp_insert_post( wp_slash( $args + $defaults ), true );
	}

	protected function request( $method, $path, array $data = array() ): WP_REST_Response {
		$request = new WP_REST_Request( $method, '/rowferry/v1' . $path );
		if ( 'GET' === $method ) {
			$request->set_query_params( $data );
		} else {
			$request->set_header( 'content-type', 'application/json' );
			$request->set_body( wp_json_encode( $data ) );
		}

		return rest_do_request( $request );
	}

	/**
	 * Makes a request that has to succeed, and gives its JSON.
	 */
	protected function call( $method, $path, array $data = array() ) {
		$response = $this->request( $method, $path, $data );
		$this->assertSame( 200, $response->get_status(), wp_json_encode( $response->get_data() ) );

		return json_decode( wp_json_encode( $response->get_data() ), true );
	}

	/**
	 * Settings for a table whose first row is the fields. Matching makes it an upsert.
	 */
	protected static function settings( array $table, array $settings = array() ) {
		return $settings + array(
			'target' => 'posts',
			'type'   => 'post',
			'fields' => array_values( array_diff( $table[0], array( 'rowferry_stamp' ) ) ),
			'mode'   => isset( $settings['match'] ) ? 'upsert' : 'create',
		);
	}

	protected static function rows( array $table ) {
		$stamps = array_intersect( $table[0], array( 'rowferry_stamp' ) );
		$rows   = array();
		foreach ( array_slice( $table, 1 ) as $index => $cells ) {
			$stamp  = array_intersect_key( $cells, $stamps );
			$rows[] = array(
				'row'   => $index + 2,
				'cells' => array_map( 'strval', array_values( array_diff_key( $cells, $stamp ) ) ),
			) + ( array() === $stamp ? array() : array( 'stamp' => current( $stamp ) ) );
		}

		return $rows;
	}

	protected function plan( array $table, array $settings = array() ): Results {
		$request = array(
			'settings' => self::settings( $table, $settings ),
			'rows'     => self::rows( $table ),
		);

		return new Results( $this->call( 'POST', '/plans', $request )['results'] );
	}

	protected function start( array $table, array $settings = array() ) {
		return $this->call( 'POST', '/jobs', array( 'settings' => self::settings( $table, $settings ) ) )['id'];
	}

	protected function send( $job, array $rows ): Results {
		return new Results( $this->call( 'POST', "/jobs/{$job}/batches", compact( 'rows' ) )['results'], $job );
	}

	/**
	 * Runs a whole job as the runner would.
	 */
	protected function import( array $table, array $settings = array(), $batch = 1000 ): Results {
		$job     = $this->start( $table, $settings );
		$waiting = array_column( self::rows( $table ), null, 'row' );
		$results = array();
		while ( array() !== $waiting ) {
			$answers  = array_column( $this->send( $job, array_slice( $waiting, 0, $batch ) )->all, null, 'row' );
			$results += $answers;
			$waiting  = array_diff_key( $waiting, $answers );
		}
		$this->call( 'POST', "/jobs/{$job}/end" );
		ksort( $results );

		return new Results( array_values( $results ), $job );
	}

	/**
	 * Imports one row, given by field, that has to go in.
	 */
	protected function import_one( array $row, array $settings = array() ) {
		$results = $this->import( array( array_keys( $row ), array_values( $row ) ), $settings );
		$this->assertContains( $results->outcomes()[0], array( 'create', 'update' ), wp_json_encode( $results->all ) );

		return $results->post( 0 );
	}

	protected static function term_names( $post, $taxonomy ) {
		$names = wp_get_object_terms( is_object( $post ) ? $post->ID : $post, $taxonomy, array( 'fields' => 'names' ) );
		sort( $names, SORT_STRING );

		return $names;
	}
}
