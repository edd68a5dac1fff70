<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use RuntimeException;
use WP_Error;

/**
 * An error with a stable code and a message for the user, as plain text.
 *
 * The code above Api/ throws its public subclass, Refusal. Catch this class, which covers the database's errors too.
 *
 * @internal
 */
class Failure extends RuntimeException {

	/** The code, such as `forbidden`. */
	public string $reason;

	/** For an HTTP response. */
	public int $status;

	/** Whether the cause is another job's work, which may last for any time. Trying again then counts as no failure. */
	public bool $is_waiting = false;

	public function __construct( string $reason, string $message, int $status = 400 ) {
		parent::__construct( $message );
		$this->reason = $reason;
		$this->status = $status;
	}

	public static function of_database( string $error ): self {
		/* translators: %s: The database's own error message. */
		return new self( 'database', sprintf( __( 'The database reported an error: %s', 'rowferry' ), $error ), 500 );
	}

	public static function of_core( WP_Error $error ): self {
		$cause = wp_strip_all_tags( $error->get_error_message() );

		/* translators: %s: An error message from WordPress or another plugin. */
		return new self( 'not_saved', sprintf( __( 'WordPress refused this: %s', 'rowferry' ), $cause ) );
	}

	public function to_error(): WP_Error {
		$data = array( 'status' => $this->status );
		if ( $this->is_waiting ) {
			$data['waiting'] = true;
		}

		return new WP_Error( 'rowferry_' . $this->reason, $this->getMessage(), $data );
	}
}
