<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Refusal;

/**
 * Encrypts a text that has to be stored but must not be readable, such as a post's earlier password in the journal. The key
 * comes from the site's salts. WordPress ships sodium's functions where PHP lacks them.
 *
 * @internal
 */
final class Secret {

	public static function seal( string $text ): string {
		$nonce = random_bytes( SODIUM_CRYPTO_SECRETBOX_NONCEBYTES );

		return '' === $text ? '' : bin2hex( $nonce . sodium_crypto_secretbox( $text, $nonce, self::key() ) );
	}

	/** @throws Refusal When the salts have changed since. */
	public static function open( string $sealed ): string {
		if ( '' === $sealed ) {
			return '';
		}

		$bytes = (string) hex2bin( $sealed );
		$nonce = substr( $bytes, 0, SODIUM_CRYPTO_SECRETBOX_NONCEBYTES );
		$text  = sodium_crypto_secretbox_open( substr( $bytes, SODIUM_CRYPTO_SECRETBOX_NONCEBYTES ), $nonce, self::key() );
		if ( false === $text ) {
			$message = __( 'What was stored with a password in it cannot be read, because the site’s security keys have changed.', 'rowferry' );
			throw new Refusal( 'salts_changed', $message );
		}

		return $text;
	}

	private static function key(): string {
		return hash_hmac( 'sha256', 'rowferry journal', wp_salt( 'auth' ), true );
	}
}
