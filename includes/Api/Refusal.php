<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Runtime\Failure;
use WP_Error;

/**
 * Why a request or a row cannot go on: a stable code in `$reason`, and a message for the user, as plain text.
 *
 * @since 0.1.0
 */
final class Refusal extends Failure {

	public static function invalid( string $message ): self {
		return new self( 'invalid_request', $message );
	}

	public static function forbidden( string $message ): self {
		return new self( 'forbidden', $message, 403 );
	}

	public static function database( string $error ): self {
		return self::like( self::of_database( $error ) );
	}

	public static function by_core( WP_Error $error ): self {
		return self::like( self::of_core( $error ) );
	}

	/**
	 * Its code is `busy`, which every client answers by trying again.
	 *
	 * @internal
	 */
	public static function waiting(): self {
		$message = __( 'Waiting for another import or undo of the same kind of records to finish.', 'rowferry' );

		$refusal             = new self( 'busy', $message, 409 );
		$refusal->is_waiting = true;

		return $refusal;
	}

	private static function like( Failure $failure ): self {
		return new self( $failure->reason, $failure->getMessage(), $failure->status );
	}
}
