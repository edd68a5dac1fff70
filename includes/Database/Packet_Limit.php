<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

use Rowferry\Runtime\Failure;

/**
 * Checks statements against `max_allowed_packet` before they are sent, since MySQL closes the connection on a longer one.
 *
 * @internal
 */
final class Packet_Limit {

	/** Half of the smallest limit that servers ship with. Up to this size, the server is not asked. */
	private const ALWAYS_FITS = 512 * KB_IN_BYTES;

	/** Room for the rest of a statement that carries one long value. */
	private const MARGIN = 16 * KB_IN_BYTES;

	/**
	 * Whether a statement, as it will be sent, is within the limit.
	 */
	public static function allows( string $statement ): bool {
		return strlen( $statement ) <= self::ALWAYS_FITS
			|| strlen( Sql::db()->remove_placeholder_escape( $statement ) ) < self::bytes() - 1;
	}

	public static function has_room_for( string $value ): bool {
		// Escaping at most doubles it.
		if ( 2 * strlen( $value ) + self::MARGIN <= self::ALWAYS_FITS ) {
			return true;
		}

		return strlen( $value ) + (int) preg_match_all( '/[\0\n\r\\\\\'"\x1a]/', $value ) + self::MARGIN <= self::bytes();
	}

	/**
	 * The error for a statement that is too long. Its status makes a client send fewer rows at a time.
	 */
	public static function refusal(): Failure {
		/* translators: %s: A size, such as 1 MB. */
		$message = __( 'This is more than the %s that the site’s database accepts at a time. Shorten it, or ask your host to raise max_allowed_packet.', 'rowferry' );

		return new Failure( 'too_large', sprintf( $message, (string) size_format( self::bytes() ) ), 413 );
	}

	private static function bytes(): int {
		// SQLite's own limit is a billion bytes.
		return Sql::is_sqlite() ? 1000000000 : Sql::number( 'SELECT @@max_allowed_packet' );
	}
}
