<?php
/**
 * A comment's two dates.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use DateTimeImmutable;
use DateTimeZone;
use Rowferry\Import\Plan;

/**
 * Sets both from one instant. The local date decides; the UTC one settles the hour that a year has twice.
 *
 * @internal
 */
final class Comment_Dates {

	private const FORMAT = 'Y-m-d H:i:s';

	public static function normalise( Plan $plan ): void {
		if ( ! $plan->is_open() || ( ! isset( $plan->values['comment_date'] ) && ! isset( $plan->values['comment_date_gmt'] ) ) ) {
			return;
		}

		$utc   = new DateTimeZone( 'UTC' );
		$local = self::parse( $plan->cells['comment_date'] ?? '', wp_timezone() );
		$gmt   = self::parse( $plan->cells['comment_date_gmt'] ?? '', $utc );
		$agree = null !== $local && null !== $gmt && self::write( $gmt, wp_timezone() ) === self::write( $local, wp_timezone() );
		$date  = $agree ? $gmt : $local ?? $gmt;
		if ( null === $date ) {
			return;
		}

		if ( null !== $local && ! $agree && isset( $plan->values['comment_date_gmt'] ) ) {
			/* translators: 1: A date in UTC, 2: A date in the site's time zone. */
			$plan->warn( 'dates_disagree', 'comment_date_gmt', __( '%1$s UTC is not %2$s in this site’s time zone. The local date is used.', 'rowferry' ), $plan->values['comment_date_gmt'], self::write( $local, wp_timezone() ) );
		}
		$plan->values['comment_date']     = self::write( $date, wp_timezone() );
		$plan->values['comment_date_gmt'] = self::write( $date, $utc );
	}

	private static function parse( string $cell, DateTimeZone $zone ): ?DateTimeImmutable {
		$date = DateTimeImmutable::createFromFormat( strlen( $cell ) > 19 ? self::FORMAT . 'P' : self::FORMAT, $cell, $zone );

		return false === $date ? null : $date;
	}

	private static function write( DateTimeImmutable $date, DateTimeZone $zone ): string {
		return $date->setTimezone( $zone )->format( self::FORMAT );
	}
}
