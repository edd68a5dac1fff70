<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

/**
 * Respells the time after a day, as two columns that were joined may have it, like `values/time-spellings.ts`.
 *
 * @internal
 */
final class Time_Spellings {

	/** A spreadsheet may write a time with the first day of its calendar, and a day with the time of midnight. */
	private const DAY_ZERO = '~[\dmz] \K(?:1899-12-3[01]|12/3[01]/1899|3[01][./]12[./]1899)[ T](?=\d\d?:)~i';
	private const MIDNIGHT = '/[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? ?AM) (?=\d\d?(?:[:.,]\d| ?[ahpu]|$))/iD';

	/** 15.12, 3.12 PM, 15 Uhr, 15:12 h, and 0.75 for three quarters of the day. */
	private const LAST_TIME = '/^(.+) (\d\d?(?:[.:]\d\d){1,2}|\d\d?(?= ?[uh])|0(?:[.,]\d+)?)(?: ?(?:uhr|h)|( ?[ap]\.? ?m\.?))?$/iD';

	/** Two numbers at least, or a day that is written as one. */
	private const WHOLE_DAY = '/\d\D+\d|^\d{5,8}$/D';

	private const HAS_TIME = '/:|\d ?h ?\d|\d ?[ap]\.?m\b/i';

	public static function respell( string $cell ): string {
		$text = (string) preg_replace( array( self::DAY_ZERO, self::MIDNIGHT ), array( '', ' ' ), $cell, 1 );
		preg_match( self::LAST_TIME, $text, $part );
		list( , $day, $time, $half ) = array_pad( $part, 4, '' );

		if ( 1 !== preg_match( self::WHOLE_DAY, $day ) || 1 === preg_match( self::HAS_TIME, $day ) ) {
			return $text;
		}
		if ( '' === $half && self::is_fraction( $time, $day ) ) {
			$seconds = (int) floor( (float) strtr( $time, ',', '.' ) * DAY_IN_SECONDS + 0.5 );

			return $day . gmdate( ' H:i:s', min( $seconds, DAY_IN_SECONDS - 1 ) );
		}
		$clock = strlen( $time ) > 2 ? strtr( $time, '.', ':' ) : "{$time}:00";

		return "{$day} {$clock}{$half}";
	}

	/**
	 * 0.30 is on a clock. So is 0.25 beside a day with dots, but otherwise it is a spreadsheet's six o'clock.
	 */
	private static function is_fraction( string $time, string $day ): bool {
		if ( '0.25' === $time ) {
			return 0 === preg_match( '/\d\./', $day );
		}

		return 1 === preg_match( '/^0(?:[.,]\d+)?$/D', $time ) && 0 === preg_match( '/^0\.[0-5]\d$/D', $time );
	}
}
