<?php
/**
 * Who may call which route.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Rest;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use RuntimeException;

final class Access_Test extends Site_Case {

	private const TABLE = array( array( 'post_title' ), array( 'A' ) );

	/**
	 * Every route, with the capability that it takes and a valid request.
	 */
	private static function routes() {
		$kind     = array( 'target' => 'posts', 'type' => 'post' );
		$settings = self::settings( self::TABLE );
		$rows     = self::rows( self::TABLE );

		return array(
			'GET /import/targets'           => array( 'import', array() ),
			'GET /import/fields'            => array( 'import', $kind ),
			'GET /import/authors'           => array( 'import', array( 'type' => 'post' ) ),
			'GET /export/targets'           => array( 'export', array() ),
			'GET /export/fields'            => array( 'export', $kind ),
			'GET /export/status'            => array( 'export', array( 'token' => 'x' ) ),
			'GET /export/filters'           => array( 'export', $kind ),
			'POST /export/preview'          => array( 'export', $kind ),
			'GET /export/templates'         => array( 'export', array() ),
			'POST /export/templates'        => array( 'export', array( 'name' => 'A', 'json' => '{"version":1}' ) ),
			'POST /export/templates/delete' => array( 'export', array( 'name' => 'A' ) ),
			'POST /plans'                   => array( 'import', compact( 'settings', 'rows' ) ),
			'POST /reservations'            => array( 'import', $kind + array( 'reservation' => 'a' ) ),
			'POST /summary'                 => array( 'import', compact( 'settings' ) ),
			'POST /jobs'                    => array( 'import', compact( 'settings' ) ),
			'GET /jobs/JOB'                 => array( 'import', array() ),
			'POST /jobs/JOB/recover'        => array( 'import', array() ),
			'POST /jobs/JOB/batches'        => array( 'import', compact( 'rows' ) ),
			'POST /jobs/JOB/choices'        => array( 'import', array( 'choices' => '{}' ) ),
			'POST /jobs/JOB/remembered'     => array( 'import', array( 'keys' => array( 'a' ), 'choices' => '{}' ) ),
			'GET /remembered'               => array( 'import', array() ),
			'POST /jobs/JOB/staged'         => array( 'import', array( 'upload' => 'a' ) + compact( 'rows' ) ),
			'POST /jobs/JOB/queue'          => array( 'import', array() ),
			'POST /jobs/JOB/step'           => array( 'import', array() ),
			'GET /export/tasks'             => array( 'export', array() ),
			'POST /export/tasks'            => array( 'export', $kind ),
			'POST /export/tasks/JOB/step'   => array( 'export', array() ),
			'POST /export/tasks/JOB/delete' => array( 'export', array() ),
			'POST /jobs/JOB/end'            => array( 'import', array() ),
			'GET /templates'                => array( 'import', array() ),
			'POST /templates'               => array( 'import', array( 'name' => 'A', 'json' => '{"version":1}' ) ),
			'POST /templates/delete'        => array( 'import', array( 'name' => 'A' ) ),
			'GET /jobs'                     => array( 'import', array() ),
			'GET /jobs/JOB/entries'         => array( 'import', array() ),
			'GET /jobs/JOB/undo'            => array( 'import', array() ),
			'POST /jobs/JOB/undo'           => array( 'import', array() ),
		);
	}

	private function statuses( $job, array $routes ) {
		$statuses = array();
		foreach ( $routes as $route => list( , $data ) ) {
			list( $method, $path ) = explode( ' ', str_replace( 'JOB', (string) $job, $route ) );
			$statuses[ $route ]    = $this->request( $method, $path, $data )->get_status();
		}

		return $statuses;
	}

	public function test_the_table_has_every_route() {
		$registered = array();
		foreach ( rest_get_server()->get_routes( 'rowferry/v1' ) as $route => $handlers ) {
			foreach ( '/rowferry/v1' === $route ? array() : $handlers as $handler ) {
				$registered[] = key( $handler['methods'] ) . ' ' . strtr( $route, array( '/rowferry/v1' => '', '(?P<id>\d+)' => 'JOB' ) );
			}
		}

		$this->assertEqualsCanonicalizing( $registered, array_keys( self::routes() ) );
	}

	public function test_three_handlers_are_the_only_other_ways_in() {
		$this->assertSame( array( 'admin_post_rowferry_export', 'admin_post_rowferry_download', 'admin_post_rowferry_dismiss' ), array_values( preg_grep( '/^(admin_post|wp_ajax|admin_action).*rowferry/', array_keys( $GLOBALS['wp_filter'] ) ) ) );
	}

	/**
	 * @testWith [null, true]
	 *           ["subscriber", true]
	 *           ["contributor", true]
	 *           ["author", true]
	 *           ["editor", true]
	 *           ["administrator", false]
	 */
	public function test_the_export_handler_takes_the_capability_and_the_users_own_nonce( $role, $own_nonce ) {
		$nonce = wp_create_nonce( 'rowferry_export' );
		wp_set_current_user( null === $role ? 0 : $this->user( $role ) );
		wp_get_current_user()->remove_cap( 'export' );
		add_filter(
			'wp_die_handler',
			static fn() => static function ( $message, $title, $args ) {
				throw new RuntimeException( (string) $args['response'] );
			},
			PHP_INT_MAX
		);
		$_REQUEST = array( '_wpnonce' => $own_nonce ? wp_create_nonce( 'rowferry_export' ) : $nonce, 'selection' => wp_slash( '{"target":"posts","type":"post"}' ) );

		$this->expectExceptionMessage( '403' );
		try {
			do_action( 'admin_post_rowferry_export' );
		} finally {
			$_REQUEST = array();
		}
	}

	/**
	 * @testWith [null, null, 401]
	 *           ["subscriber", null, 403]
	 *           ["contributor", null, 403]
	 *           ["author", null, 403]
	 *           ["editor", null, 403]
	 *           ["editor", "import", 403]
	 *           ["editor", "export", 403]
	 */
	public function test_a_route_is_refused_without_its_capability( $role, $granted, $status ) {
		$job  = $this->start( self::TABLE );
		$user = null === $role ? 0 : $this->user( $role );
		foreach ( null === $role ? array() : array_diff( array( 'import', 'export' ), array( $granted ) ) as $capability ) {
			get_user_by( 'id', $user )->remove_cap( $capability );
		}
		wp_set_current_user( $user );
		$routes = array_filter( self::routes(), static fn( $route ) => $route[0] !== $granted );
		$before = Tables::dump();

		$this->assertSame( array_fill_keys( array_keys( $routes ), $status ), $this->statuses( $job, $routes ) );
		$this->assertSame( $before, Tables::dump() );
	}

	public function test_a_job_is_its_users_and_an_administrators() {
		list( $owner, $other ) = array( $this->user( 'editor' ), $this->user( 'editor', 'other' ) );
		$of_job                = array_filter( self::routes(), static fn( $route ) => false !== strpos( $route, 'jobs/JOB' ), ARRAY_FILTER_USE_KEY );

		foreach ( array( $other => 404, $owner => 200, 1 => 200 ) as $user => $status ) {
			wp_set_current_user( $owner );
			$job = $this->start( self::TABLE );
			wp_set_current_user( $user );

			$this->assertSame( array_fill_keys( array_keys( $of_job ), $status ), $this->statuses( $job, $of_job ) );
		}
	}
}
