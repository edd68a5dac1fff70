<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use DateTimeImmutable;
use DateTimeZone;
use Exception;

/**
 * Takes a zone off the end of a date and turns it into an offset, as `values/time-zone.ts` does.
 *
 * @internal
 */
final class Time_Zone {

	/** +1, GMT+01:00, and UTC+5.5 as WordPress's settings write it; an abbreviation; a place. */
	private const LAST_ZONE = '~(?:^|[ ,]+|(?=[(\[]|gmt|utc))[(\[]?'
		. '(?:(?:gmt|utc)?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>[0-5]\d)|[.,](?<fraction>25|5|75))?|(?<short>%s)'
		. '|(?<place>(?:africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc|us|canada)/[\w/+-]+))'
		. '[)\]]?$~iD';

	private const RESPELLINGS = array(
		'/ {2,}/'                                     => ' ',
		'/(gmt|utc) ?([+-]) ?/i'                      => '$1$2',
		// JavaScript spells the zone out after its offset.
		'/((?:gmt|utc|:\d\d| )[+-]\d{4}) \([^)]*\)/i' => '$1',
	);

	private static ?string $pattern = null;

	/**
	 * A zone that is not known stays in the cell, and so makes it no date.
	 *
	 * @return array{string, int|DateTimeZone|null} The rest of the cell, and the minutes from UTC or the zone of a place.
	 */
	public static function split( string $cell ): array {
		self::$pattern ??= sprintf( self::LAST_ZONE, implode( '|', array_keys( self::abbreviations() ) ) );

		$text = (string) preg_replace( array_keys( self::RESPELLINGS ), self::RESPELLINGS, $cell );
		$zone = 1 === preg_match( self::$pattern, $text, $part, PREG_UNMATCHED_AS_NULL ) ? self::read( $part ) : null;

		return array( null === $zone ? $text : (string) preg_replace( self::$pattern, '', $text, 1 ), $zone );
	}

	/**
	 * Gives a date such as 2024-03-05 15:12:00 its zone's offset. A date that has an offset is an instant already, and
	 * keeps it. Null if that offset is a local one and contradicts the zone's.
	 *
	 * @param int|DateTimeZone $zone From `split()`.
	 */
	public static function apply( string $date, $zone ): ?string {
		$own = (string) substr( $date, 19 );
		if ( $zone instanceof DateTimeZone ) {
			return '' === $own ? $date . self::write( self::offset_on( $date, $zone ) ) : $date;
		}
		if ( '' === $own ) {
			return $date . self::write( $zone );
		}

		return '+00:00' === $own || self::write( $zone ) === $own ? $date : null;
	}

	public static function write( int $minutes ): string {
		return sprintf( '%s%02d:%02d', $minutes < 0 ? '-' : '+', intdiv( abs( $minutes ), 60 ), abs( $minutes ) % 60 );
	}

	/** @return array<int> The minutes from UTC, by each abbreviation of RFC 2822 and each other that means one zone only. */
	public static function abbreviations(): array {
		$hours = array_filter( Data::file( 'words' )->group( 'zoneHours' )->jsonSerialize(), 'is_numeric' );

		return array_map( static fn( $number ): int => (int) ( $number * 60 ), $hours );
	}

	/**
	 * @param array<string|null> $part The groups of LAST_ZONE.
	 * @return int|DateTimeZone|null
	 */
	private static function read( array $part ) {
		if ( null !== $part['place'] ) {
			try {
				return new DateTimeZone( $part['place'] );
			} catch ( Exception $unknown ) {
				return null;
			}
		}
		if ( null !== $part['short'] ) {
			return self::abbreviations()[ strtolower( $part['short'] ) ];
		}
		$size   = (int) ( (float) "{$part['hours']}.{$part['fraction']}" * 60 ) + (int) $part['minutes'];
		$offset = '-' === $part['sign'] ? -$size : $size;

		return $offset >= -12 * 60 && $offset <= 14 * 60 ? $offset : null;
	}

	/**
	 * As calendars do (RFC 5545), a time that is repeated or skipped when the clocks change has the earlier offset.
	 * PHP's own choice for such a time depends on its version.
	 */
	private static function offset_on( string $date, DateTimeZone $zone ): int {
		$local     = (int) strtotime( substr( $date, 0, 16 ) . ' UTC' );
		$offset_at = static fn( int $time ): int => (int) floor( $zone->getOffset( new DateTimeImmutable( "@{$time}" ) ) / 60 );
		$fits      = static fn( int $offset ): bool => $offset_at( $local - $offset * 60 ) === $offset;
		$before    = $offset_at( $local - DAY_IN_SECONDS );
		$after     = $offset_at( $local + DAY_IN_SECONDS );

		return $before === $after || $fits( $before ) || ! $fits( $after ) ? $before : $after;
	}
}
