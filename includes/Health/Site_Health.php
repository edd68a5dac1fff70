<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Rowferry\Database\Primary_Server;
use Rowferry\Runtime\Failure;

/**
 * Adds two tests and a section of the Info tab to Site Health, and answers the link that repairs the tables.
 *
 * @internal
 */
final class Site_Health {

	public const REPAIR = 'rowferry_repair';

	private string $main_file;

	public function __construct( string $main_file ) {
		$this->main_file = $main_file;
	}

	public function register(): void {
		add_filter( 'site_status_tests', array( self::class, 'add_tests' ) );
		add_filter( 'debug_information', array( $this, 'add_section' ) );
		add_action( 'load-site-health.php', array( self::class, 'repair' ) );
	}

	/**
	 * @param array<string, array<mixed>> $tests Core's and other plugins'.
	 * @return array<string, array<mixed>>
	 */
	public static function add_tests( array $tests ): array {
		$tests['direct'][ Tables_Status::NAME ] = array(
			'label' => __( 'Rowferry’s tables', 'rowferry' ),
			'test'  => array( Tables_Status::class, 'test' ),
		);
		$tests['direct'][ Queue_Status::NAME ]  = array(
			'label' => __( 'Rowferry’s background work', 'rowferry' ),
			'test'  => array( Queue_Status::class, 'test' ),
		);

		return $tests;
	}

	/**
	 * @param array<string, mixed> $sections Core's and other plugins'.
	 * @return array<string, mixed>
	 */
	public function add_section( array $sections ): array {
		return $sections + array( 'rowferry' => Debug_Section::describe( $this->main_file ) );
	}

	/**
	 * Repairs the tables if the address asks for it, and goes back to the tests.
	 */
	public static function repair(): void {
		if ( ! isset( $_GET[ self::REPAIR ] ) ) { // phpcs:ignore WordPress.Security.NonceVerification -- Checked next.
			return;
		}
		check_admin_referer( self::REPAIR );
		if ( ! current_user_can( 'manage_options' ) || ! current_user_can( 'view_site_health_checks' ) ) {
			wp_die( esc_html__( 'You are not allowed to repair Rowferry’s tables.', 'rowferry' ), '', array( 'response' => 403 ) );
		}

		try {
			Primary_Server::use_for_reads();
			Table_Repair::run();
		} catch ( Failure $refusal ) {
			$args = array(
				'response'  => 500,
				'back_link' => true,
			);
			wp_die( esc_html( $refusal->getMessage() ), '', $args ); // phpcs:ignore WordPress.Security.EscapeOutput -- Not printed.
		}
		wp_safe_redirect( admin_url( 'site-health.php' ) );
		exit;
	}
}
