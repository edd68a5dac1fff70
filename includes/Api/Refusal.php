<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use RuntimeException;
use WP_Error;

/**
 * Why a request or a row cannot go on.
 *
 * An error with a stable code and a message for the user, as plain text.
 *
 * @since 0.1.0
 */
final class Refusal extends RuntimeException {

	public string $reason;

	public int $status;

	/** Whether the cause is another job's work, which may last for any time. Trying again then counts as no failure. */
	public bool $is_waiting = false;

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

	/**
	 * Its code is `busy`, which every client answers by trying again.
	 */
	public static function waiting(): self {
		$refusal             = new self( 'busy', __( 'Waiting for another import or undo of the same kind of records to finish.', 'rowferry' ), 409 );
		$refusal->is_waiting = true;

		return $refusal;
	}

	public static function by_core( WP_Error $error ): self {
		/* translators: %s: An error message from WordPress or another plugin. */
		return new self( 'not_saved', sprintf( __( 'WordPress refused this: %s', 'rowferry' ), wp_strip_all_tags( $error->get_error_message() ) ) );
	}

	public function to_error(): WP_Error {
		$data = array( 'status' => $this->status );
		if ( $this->is_waiting ) {
			$data['waiting'] = true;
		}

		return new WP_Error( 'rowferry_' . $this->reason, $this->getMessage(), $data );
	}
}
