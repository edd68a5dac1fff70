<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

use DateTimeImmutable;
use DateTimeZone;
use Rowferry\Api\Plan;

/**
 * Plans a local date together with its UTC counterpart, such as `post_date` and `post_date_gmt`.
 *
 * Core never compares the two, so both are set from one instant. The local date decides. The UTC one only settles which
 * instant is meant in the hour that repeats when the clocks go back.
 *
 * @internal
 */
final class Date_Pair {

	private const FORMAT = 'Y-m-d H:i:s';

	/**
	 * Sets a plan's field and its `_gmt` field, if the row changes either.
	 */
	public static function normalise( Plan $plan, string $field ): void {
		$gmt_field = $field . '_gmt';
		if ( ! $plan->is_open() || ( ! isset( $plan->values[ $field ] ) && ! isset( $plan->values[ $gmt_field ] ) ) ) {
			return;
		}

		$site  = wp_timezone();
		$utc   = new DateTimeZone( 'UTC' );
		$local = self::parse( $plan->cells[ $field ] ?? '', $site );
		$gmt   = self::parse( $plan->cells[ $gmt_field ] ?? '', $utc );
		$agree = null !== $local && null !== $gmt && self::write( $gmt, $site ) === self::write( $local, $site );
		$date  = $agree || null === $local ? $gmt : $local;
		if ( null === $date ) {
			return;
		}

		if ( null !== $local && ! $agree && isset( $plan->values[ $gmt_field ] ) ) {
			/* translators: 1: A date in UTC, 2: A date in the site's time zone. */
			$message = __( '%1$s UTC is not %2$s in this site’s time zone. The local date is used.', 'rowferry' );
			$plan->warn( 'dates_disagree', $gmt_field, $message, $plan->values[ $gmt_field ], self::write( $local, $site ) );
		}
		$plan->values[ $field ]     = self::write( $date, $site );
		$plan->values[ $gmt_field ] = self::write( $date, $utc );
	}

	public static function parse( string $cell, DateTimeZone $zone ): ?DateTimeImmutable {
		$date = DateTimeImmutable::createFromFormat( strlen( $cell ) > 19 ? self::FORMAT . 'P' : self::FORMAT, $cell, $zone );

		return false === $date ? null : $date;
	}

	private static function write( DateTimeImmutable $date, DateTimeZone $zone ): string {
		return $date->setTimezone( $zone )->format( self::FORMAT );
	}
}
