<?php
/**
 * What this site knows about hosts.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Images;

/**
 * The guard's two inputs from outside.
 *
 * @internal
 */
final class Hosts {

	/**
	 * Looks a name up.
	 *
	 * @return list<string> Its IPv4 addresses, then its IPv6 ones.
	 */
	public static function resolve( string $host ): array {
		/**
		 * Filters the addresses of an image's host, in place of a DNS look-up. They are checked like any others.
		 *
		 * @param mixed  $addresses Null to ask DNS, or a list of IP addresses.
		 * @param string $host      The name.
		 */
		$addresses = apply_filters( 'rowferry_image_host_addresses', null, $host );
		if ( ! is_array( $addresses ) ) {
			// phpcs:ignore WordPress.PHP.NoSilencedErrors.Discouraged -- It warns when a name server fails.
			$records   = function_exists( 'dns_get_record' ) ? @dns_get_record( $host, DNS_AAAA ) : false;
			$addresses = array_merge( (array) gethostbynamel( $host ), array_column( false === $records ? array() : $records, 'ipv6' ) );
		}

		return array_values( array_filter( $addresses, 'is_string' ) );
	}

	/**
	 * The hosts that may have a private address.
	 *
	 * @return array<string>
	 */
	public static function trusted(): array {
		/**
		 * Filters the hosts from which images are downloaded although their address is private, such as an intranet's.
		 *
		 * @param mixed $hosts Names in lower case. None by default.
		 */
		return array_filter( (array) apply_filters( 'rowferry_image_private_hosts', array() ), 'is_string' );
	}
}
