<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Refusal;

/**
 * Keeps a post's earlier password out of the journal.
 *
 * Encrypts with a key that comes from the site's salts. WordPress ships sodium's functions where PHP lacks them.
 *
 * @internal
 */
final class Secret {

	public static function seal( string $text ): string {
		$nonce = random_bytes( SODIUM_CRYPTO_SECRETBOX_NONCEBYTES );

		return '' === $text ? '' : bin2hex( $nonce . sodium_crypto_secretbox( $text, $nonce, self::key() ) );
	}

	/**
	 * Reverses `seal()`.
	 *
	 * @throws Refusal When the salts have changed since.
	 */
	public static function open( string $sealed ): string {
		$bytes = (string) hex2bin( $sealed );
		$text  = '' === $sealed ? '' : sodium_crypto_secretbox_open( substr( $bytes, SODIUM_CRYPTO_SECRETBOX_NONCEBYTES ), substr( $bytes, 0, SODIUM_CRYPTO_SECRETBOX_NONCEBYTES ), self::key() );
		if ( false === $text ) {
			throw new Refusal( 'salts_changed', __( 'What was stored with a password in it cannot be read, because the site’s security keys have changed.', 'rowferry' ) );
		}

		return $text;
	}

	private static function key(): string {
		return hash_hmac( 'sha256', 'rowferry journal', wp_salt( 'auth' ), true );
	}
}
