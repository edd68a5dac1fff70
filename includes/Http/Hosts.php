<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

/**
 * The addresses of a host, and the hosts that the site trusts: the two things that the guard needs from outside.
 *
 * @internal
 */
final class Hosts {

	/** @return list<string> A name's IPv4 addresses, then its IPv6 ones. */
	public static function resolve( string $host ): array {
		/**
		 * Filters the addresses of an image's host, in place of a DNS look-up. They are checked like any others.
		 *
		 * @param mixed  $addresses Null to ask DNS, or a list of IP addresses.
		 * @param string $host      The name.
		 */
		$addresses = apply_filters( 'rowferry_image_host_addresses', null, $host );
		if ( ! is_array( $addresses ) ) {
			$addresses = array_merge( self::ipv4( $host ), self::from_dns( $host, DNS_AAAA, 'ipv6' ) );
		}

		return array_values( array_filter( $addresses, 'is_string' ) );
	}

	/** @return array<string> The hosts that may have a private address. */
	public static function trusted(): array {
		/**
		 * Filters the hosts from which images are downloaded although their address is private, such as an intranet's.
		 *
		 * @param mixed $hosts Names in lower case. None by default.
		 */
		return array_filter( (array) apply_filters( 'rowferry_image_private_hosts', array() ), 'is_string' );
	}

	/**
	 * Hosts disable some of PHP's look-ups. Core's own check of a URL needs `gethostbyname()`, which gives one address.
	 *
	 * @return array<mixed>
	 */
	private static function ipv4( string $host ): array {
		if ( function_exists( 'gethostbynamel' ) ) {
			return (array) gethostbynamel( $host );
		}

		// It answers with the name itself when that is unknown.
		$first = function_exists( 'gethostbyname' ) ? gethostbyname( $host ) : $host;

		return $first === $host ? array() : array( $first, ...self::from_dns( $host, DNS_A, 'ip' ) );
	}

	/** @return list<mixed> One part of each of a name's records of a type. */
	private static function from_dns( string $host, int $type, string $part ): array {
		// phpcs:ignore WordPress.PHP.NoSilencedErrors.Discouraged -- It warns when a name server fails.
		$records = function_exists( 'dns_get_record' ) ? @dns_get_record( $host, $type ) : false;

		return false === $records ? array() : array_column( $records, $part );
	}
}
