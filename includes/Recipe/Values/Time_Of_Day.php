<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

/**
 * Takes the time and its zone out of a date, as `values/time-of-day.ts` does.
 *
 * @internal
 */
final class Time_Of_Day {

	private const HALF = '[ap]\.? ?m(?![a-z])\.?';

	/** 14:30:05.250, 14h30 and 2pm, then the name of a zone or an offset. */
	private const TIME = '/(?:(?<half_before>午前|午後|上午|下午|오전|오후) ?|(?<before>^|[^\d:]))(?<hour>\d{1,2})'
		. '(?|:(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?| ?h ?(?<minute>\d\d)|(?= ?' . self::HALF . '))(?!\d)'
		. '(?: ?(?<half_after>' . self::HALF . '))?(?: ?(?<zone>%s)(?![a-z]))?'
		. '(?: ?(?<sign>[+-])(?<offset_hours>\d\d?)(?::?(?<offset_minutes>\d\d))?(?![\d\/.-]))?/i';

	/** 14.30 is a time only after a whole date. */
	private const DOTTED_TIME = '/\d[-\/.]\d+[-\/.]\d+,? \K\d\d?(?:\.\d\d){1,2}(?!\d)/';

	private static ?string $pattern = null;

	/** @return array{string, string}|null The rest of the cell, and HH:MM:SS with any offset. Null if no clock shows that time. */
	public static function split( string $cell ): ?array {
		self::$pattern ??= sprintf( self::TIME, implode( '|', array_keys( Time_Zone::abbreviations() ) ) );

		$text = (string) preg_replace_callback( self::DOTTED_TIME, static fn( array $at ): string => strtr( $at[0], '.', ':' ), $cell, 1 );
		if ( 1 !== preg_match( self::$pattern, $text, $part, PREG_UNMATCHED_AS_NULL ) ) {
			return array( $text, '00:00:00' );
		}

		$hour   = self::day_hour( (int) $part['hour'], $part['half_before'] ?? $part['half_after'] );
		$offset = self::offset( $part );
		if ( null === $hour || $hour > 23 || (int) $part['minute'] > 59 || (int) $part['second'] > 59 || null === $offset ) {
			return null;
		}
		$day = trim( (string) preg_replace( self::$pattern, '$2 ', $text, 1 ), ' ' );

		return array( $day, sprintf( '%02d:%02d:%02d%s', $hour, $part['minute'], $part['second'], $offset ) );
	}

	private static function day_hour( int $hour, ?string $half ): ?int {
		if ( null === $half ) {
			return $hour;
		}
		$is_afternoon = 1 === preg_match( '/^p|[後下후]/iu', $half );
		if ( $hour > 12 ) {
			return $is_afternoon ? $hour : null;
		}

		return $hour % 12 + ( $is_afternoon ? 12 : 0 );
	}

	/** @param array<string|null> $part The groups of TIME. */
	private static function offset( array $part ): ?string {
		if ( null === $part['sign'] ) {
			return null === $part['zone'] ? '' : Time_Zone::write( Time_Zone::abbreviations()[ strtolower( $part['zone'] ) ] );
		}
		$hours   = (int) $part['offset_hours'];
		$minutes = (int) $part['offset_minutes'];

		return $hours > 14 || $minutes > 59 ? null : sprintf( '%s%02d:%02d', $part['sign'], $hours, $minutes );
	}
}
