<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Formats\Csv\Spool;

/**
 * A hash table on disk, which takes 4 MB of memory for any number of names. An array takes some 80 bytes for each, and a review
 * has several for every row.
 *
 * An entry is a name's MD5, its value, and the number of the entry before it in the same bucket.
 *
 * @internal
 */
final class Disk_Map {

	private const BUCKETS = 1 << 20;

	private const ENTRY_BYTES = 28;

	private const NONE = "\0\0\0\0";

	private Spool $entries;

	/** For each bucket, the number of its newest entry, from 1. */
	private string $heads;

	private function __construct() {}

	public static function open(): self {
		$map          = new self();
		$map->entries = Spool::open();
		$map->heads   = str_repeat( self::NONE, self::BUCKETS );

		return $map;
	}

	public function get( string $name ): ?int {
		$digest = md5( $name, true );
		$link   = substr( $this->heads, self::bucket( $name ), 4 );
		while ( self::NONE !== $link ) {
			$entry = $this->entries->read( ( self::number( $link ) - 1 ) * self::ENTRY_BYTES, self::ENTRY_BYTES );
			if ( substr( $entry, 0, 16 ) === $digest ) {
				return self::number( substr( $entry, 16, 8 ) );
			}
			$link = substr( $entry, 24 );
		}

		return null;
	}

	/**
	 * Gives a name a value, which hides any earlier one.
	 *
	 * @param int $value Not negative.
	 */
	public function set( string $name, int $value ): void {
		$bucket = self::bucket( $name );
		$offset = $this->entries->append( md5( $name, true ) . hex2bin( sprintf( '%016x', $value ) ) . substr( $this->heads, $bucket, 4 ) );
		// Byte by byte, since substr_replace() would copy the whole string.
		foreach ( str_split( pack( 'N', intdiv( $offset, self::ENTRY_BYTES ) + 1 ) ) as $index => $byte ) {
			$this->heads[ $bucket + $index ] = $byte;
		}
	}

	private static function bucket( string $name ): int {
		return 4 * ( crc32( $name ) & ( self::BUCKETS - 1 ) );
	}

	private static function number( string $bytes ): int {
		return (int) hexdec( bin2hex( $bytes ) );
	}
}
