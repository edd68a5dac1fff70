<?php
/**
 * Plans a post's dates and status.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use DateTimeImmutable;
use DateTimeZone;
use Rowferry\Import\Plan;

/**
 * Core never compares the two dates of a post, and changes its status to suit them without a word.
 *
 * @internal
 */
final class Post_Schedule {

	private const FORMAT = 'Y-m-d H:i:s';

	public static function normalise( Plan $plan, string $new_status ): void {
		if ( null === $plan->record ) {
			$plan->values['post_status'] ??= '' === $new_status ? 'draft' : $new_status;
		}
		if ( isset( $plan->values['post_date'] ) || isset( $plan->values['post_date_gmt'] ) ) {
			self::dates( $plan );
		}
		if ( isset( $plan->values['post_status'] ) || isset( $plan->values['post_date'] ) ) {
			self::status( $plan );
		}

		if ( 'private' === $plan->after( 'post_status' ) && '' !== $plan->after( 'post_password' ) && array_intersect_key( $plan->values, array_flip( array( 'post_status', 'post_password' ) ) ) ) {
			$plan->values['post_password'] = '';
			$plan->warn( 'password_dropped', 'post_password', __( 'A private post has no password, so WordPress will drop it.', 'rowferry' ) );
		}
	}

	/**
	 * Sets both dates from one instant. The local date decides; the UTC one settles the hour that a year has twice.
	 */
	private static function dates( Plan $plan ): void {
		$utc   = new DateTimeZone( 'UTC' );
		$local = self::parse( $plan->cells['post_date'] ?? '', wp_timezone() );
		$gmt   = self::parse( $plan->cells['post_date_gmt'] ?? '', $utc );
		$agree = null !== $local && null !== $gmt && self::write( $gmt, wp_timezone() ) === self::write( $local, wp_timezone() );
		$date  = $agree ? $gmt : $local ?? $gmt;
		if ( null === $date ) {
			return;
		}

		if ( null !== $local && ! $agree && isset( $plan->values['post_date_gmt'] ) ) {
			/* translators: 1: A date in UTC, 2: A date in the site's time zone. */
			$plan->warn( 'dates_disagree', 'post_date_gmt', __( '%1$s UTC is not %2$s in this site’s time zone. The local date is used.', 'rowferry' ), $plan->values['post_date_gmt'], self::write( $local, wp_timezone() ) );
		}
		$plan->values['post_date']     = self::write( $date, wp_timezone() );
		$plan->values['post_date_gmt'] = self::write( $date, $utc );
	}

	private static function status( Plan $plan ): void {
		$asked = $plan->after( 'post_status' );
		if ( 'publish' !== $asked && 'future' !== $asked ) {
			return;
		}

		$date   = self::parse( $plan->after( 'post_date_gmt' ), new DateTimeZone( 'UTC' ) );
		$status = null !== $date && $date->getTimestamp() - time() >= MINUTE_IN_SECONDS ? 'future' : 'publish';

		$plan->values['post_status'] = $status;
		if ( $status === $asked || $status === $plan->before( 'post_status' ) ) {
			return;
		}
		if ( 'future' === $status ) {
			/* translators: %s: A date. */
			$plan->warn( 'scheduled', 'post_status', __( '%s is in the future, so WordPress will schedule this instead of publishing it.', 'rowferry' ), $plan->after( 'post_date' ) );
		} else {
			$plan->warn( 'published_now', 'post_status', __( 'This has no date in the future, so WordPress will publish it instead of scheduling it.', 'rowferry' ) );
		}
	}

	private static function parse( string $cell, DateTimeZone $zone ): ?DateTimeImmutable {
		$date = DateTimeImmutable::createFromFormat( strlen( $cell ) > 19 ? self::FORMAT . 'P' : self::FORMAT, $cell, $zone );

		return false === $date ? null : $date;
	}

	private static function write( DateTimeImmutable $date, DateTimeZone $zone ): string {
		return $date->setTimezone( $zone )->format( self::FORMAT );
	}
}
