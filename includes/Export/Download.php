<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;

/**
 * The admin-post handler that sends an export. Everything is checked, and the first page is read, before the first byte is sent.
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
		// phpcs:ignore WordPress.Security.ValidatedSanitizedInput.InputNotSanitized -- Export_Request checks each part.
		$json = wp_unslash( $_REQUEST['selection'] ?? '' );

		$this->send( Input::from_json( is_string( $json ) ? $json : '' ) );
	}

	/**
	 * Streams a selection and ends the request. The caller has checked a nonce.
	 */
	public function send( Input $input ): void {
		Stream::serve(
			function () use ( $input ): void {
				if ( ! current_user_can( 'export' ) ) {
					throw Refusal::forbidden( __( 'You are not allowed to export from this site.', 'rowferry' ) );
				}
				$this->stream( $input, Stream::open() );
			}
		);
	}

	/**
	 * Sends the file. However the request ends before its last row, the file and the status both say so.
	 *
	 * @throws Refusal When the selection is wrong, or a query fails.
	 */
	private function stream( Input $input, Stream $stream ): void {
		$status  = new Status( $input->text( 'token', '' ) );
		$cause   = __( 'PHP stopped, or the download was cancelled. See the site’s error log.', 'rowferry' );
		$notice  = Format::incomplete_notice();
		$reserve = str_repeat( ' ', MB_IN_BYTES );
		$on_exit = static function () use ( $stream, $status, $notice, &$cause, &$reserve ): void {
			// Frees some memory, in case running out of it ended the request.
			$reserve = '';
			$stream->abort( $notice );
			$status->save( Status::FAILED, $cause );
		};

		add_action( 'shutdown', $on_exit, PHP_INT_MIN );

		try {
			Schema::install();
			$request = Export_Request::from( $input, $this->targets );
			foreach ( $this->exporter->pieces( $request, $status ) as $piece ) {
				$stream->write( $piece, $request->selection->file_name() );
				$status->save( Status::RUNNING );
			}
		} catch ( Failure $refusal ) {
			$cause = $refusal->getMessage();
			throw $refusal;
		}

		remove_action( 'shutdown', $on_exit, PHP_INT_MIN );
		$status->save( Status::DONE );
	}
}
