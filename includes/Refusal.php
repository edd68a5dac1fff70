<?php
/**
 * Why a request or a row cannot go on.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry;

use RuntimeException;
use WP_Error;

/**
 * An error with a stable code and a message for the user, as plain text.
 */
final class Refusal extends RuntimeException {

	public string $reason;

	public int $status;

	public function __construct( string $reason, string $message, int $status = 400 ) {
		parent::__construct( $message );
		$this->reason = $reason;
		$this->status = $status;
	}

	public static function invalid( string $message ): self {
		return new self( 'invalid_request', $message );
	}

	public static function forbidden( string $message ): self {
		return new self( 'forbidden', $message, 403 );
	}

	public static function database( string $error ): self {
		/* translators: %s: The database's own error message. */
		return new self( 'database', sprintf( __( 'The database reported an error: %s', 'rowferry' ), $error ), 500 );
	}

	public static function by_core( WP_Error $error ): self {
		/* translators: %s: An error message from WordPress or another plugin. */
		return new self( 'not_saved', sprintf( __( 'WordPress refused this: %s', 'rowferry' ), wp_strip_all_tags( $error->get_error_message() ) ) );
	}

	public function to_error(): WP_Error {
		return new WP_Error( 'rowferry_' . $this->reason, $this->getMessage(), array( 'status' => $this->status ) );
	}
}
