<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

/**
 * Keeps a file from making the server ask its own network. Core's check looks at one IPv4 address, exempts the site's host
 * and, in many releases, lets link-local addresses through.
 *
 * @internal
 */
final class Address_Guard {

	/** IANA's special-purpose ranges and multicast. Outside 2000::/3, no IPv6 address is public. */
	private const RESERVED = array(
		'0.0.0.0/8',
		'10.0.0.0/8',
		'100.64.0.0/10',
		'127.0.0.0/8',
		'169.254.0.0/16',
		'172.16.0.0/12',
		'192.0.0.0/24',
		'192.0.2.0/24',
		'192.88.99.0/24',
		'192.168.0.0/16',
		'198.18.0.0/15',
		'198.51.100.0/24',
		'203.0.113.0/24',
		'224.0.0.0/3',
		'::/3',
		'2001::/23',
		'2001:db8::/32',
		'2002::/16',
		'3fff::/20',
		'4000::/2',
		'8000::/1',
	);

	/** Narrower than any URL parser, so that no two can disagree about the host. */
	private const URL = '~^https?://(?|\[([\da-f:.]+)\]|([a-z\d_.-]+))(?::\d{1,5})?(?:[/?][\x21-\x7e]*)?$~Di';

	/**
	 * Checks what can be checked without a look-up.
	 *
	 * @param array<string> $trusted Hosts that may have any address.
	 * @return string The host.
	 * @throws Download_Failure When the URL must not be requested.
	 */
	public static function host( string $url, array $trusted = array() ): string {
		$host  = 1 === preg_match( self::URL, $url, $part ) ? strtolower( $part[1] ) : '';
		$is_ip = false !== filter_var( $host, FILTER_VALIDATE_IP );
		// Resolvers read `0x7f.1` and `2130706433` as addresses.
		if ( '' === $host || ( ! $is_ip && 1 === preg_match( '/:|(^|\.)(\d+|0x[\da-f]*)\.?$/', $host ) ) ) {
			$message = __( 'Only http and https URLs with an ordinary host name and no login are downloaded.', 'rowferry' );
			throw new Download_Failure( Download_Failure::REFUSED, $message );
		}
		if ( $is_ip && ! self::is_public( $host ) && ! in_array( $host, $trusted, true ) ) {
			throw self::not_public();
		}

		return $host;
	}

	/**
	 * Checks a URL and every address of its host.
	 *
	 * @param callable(string): list<string> $resolve Gives a name's IPv4 and IPv6 addresses.
	 * @param array<string>                  $trusted Hosts that may have any address.
	 * @return non-empty-list<string> The addresses to connect to.
	 * @throws Download_Failure When the URL must not be requested.
	 */
	public static function addresses( string $url, callable $resolve, array $trusted = array() ): array {
		$host      = self::host( $url, $trusted );
		$addresses = false === filter_var( $host, FILTER_VALIDATE_IP ) ? $resolve( $host ) : array( $host );
		if ( array() === $addresses ) {
			/* translators: %s: A host name. */
			$message = __( 'The host %s was not found. Check the URL.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_FETCHED, sprintf( $message, $host ) );
		}
		if ( ! in_array( $host, $trusted, true ) && array_filter( $addresses, array( self::class, 'is_public' ) ) !== $addresses ) {
			throw self::not_public();
		}

		return $addresses;
	}

	public static function is_public( string $address ): bool {
		if ( false === filter_var( $address, FILTER_VALIDATE_IP ) ) {
			return false;
		}
		$bits = self::bits( $address );
		// On an IPv6-only network, every IPv4 host is reached under this prefix.
		if ( self::is_in( $bits, '64:ff9b::/96' ) ) {
			$bits = substr( $bits, 96 );
		}

		return array() === array_filter( self::RESERVED, static fn( string $range ): bool => self::is_in( $bits, $range ) );
	}

	private static function is_in( string $bits, string $range ): bool {
		list( $start, $length ) = explode( '/', $range );

		$start = self::bits( $start );

		return strlen( $start ) === strlen( $bits ) && 0 === strncmp( $start, $bits, (int) $length );
	}

	private static function bits( string $address ): string {
		$bytes = array_map( 'ord', str_split( (string) inet_pton( $address ) ) );

		return vsprintf( str_repeat( '%08b', count( $bytes ) ), $bytes );
	}

	private static function not_public(): Download_Failure {
		$message = __( 'It leads to a private or reserved address. Upload the file to the media library, and give its name instead.', 'rowferry' );

		return new Download_Failure( Download_Failure::REFUSED, $message );
	}
}
