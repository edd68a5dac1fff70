<?php
/**
 * Sends an export to the browser.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Input;
use Rowferry\Jobs\Schema;
use Rowferry\Refusal;
use Rowferry\Targets\Targets;

/**
 * The admin-post handler. Everything is checked, and the first page read, before the first byte is sent.
 *
 * @internal
 */
final class Download {

	public const ACTION = 'rowferry_export';

	private Targets $targets;

	private Exporter $exporter;

	public function __construct( Targets $targets, Exporter $exporter ) {
		$this->targets  = $targets;
		$this->exporter = $exporter;
	}

	/**
	 * Takes the selection as JSON in one field, since PHP drops a form's fields beyond the thousandth.
	 */
	public function handle(): void {
		check_admin_referer( self::ACTION );
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput.InputNotSanitized -- Selection checks each part.
		$json = wp_unslash( $_REQUEST['selection'] ?? '' );

		$this->send( Input::from_json( is_string( $json ) ? $json : '' ) );
	}

	/**
	 * Streams a selection and ends the request. The caller has checked a nonce.
	 */
	public function send( Input $input ): void {
		wp_raise_memory_limit( 'admin' );
		if ( function_exists( 'set_time_limit' ) ) {
			set_time_limit( 0 );
		}

		try {
			if ( ! current_user_can( 'export' ) ) {
				throw Refusal::forbidden( __( 'You are not allowed to export from this site.', 'rowferry' ) );
			}
			$stream = Stream::open();
			Schema::install();
			$selection = Selection::from( $input, $this->targets );
			foreach ( $this->exporter->pieces( $selection ) as $piece ) {
				$stream->write( $piece, self::file_name( $selection ) );
			}
		} catch ( Refusal $refusal ) {
			wp_die(
				esc_html( $refusal->getMessage() ),
				esc_html__( 'The export failed', 'rowferry' ),
				array(
					'response'  => (int) $refusal->status,
					'back_link' => true,
				)
			);
		}
		exit;
	}

	private static function file_name( Selection $selection ): string {
		$site = (string) wp_parse_url( home_url(), PHP_URL_HOST ) . (string) wp_parse_url( home_url(), PHP_URL_PATH );

		return trim( (string) preg_replace( '/[^a-z0-9]+/', '-', strtolower( "{$site} {$selection->type} " . wp_date( 'Y-m-d' ) ) ), '-' ) . '.csv';
	}
}
