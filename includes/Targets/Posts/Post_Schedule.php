<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use DateTimeZone;
use Rowferry\Api\Plan;
use Rowferry\Cells\Date_Pair;

/**
 * Plans a post's dates and status. Core silently changes a post's status to suit its date, so the review has to foresee
 * that.
 *
 * @internal
 */
final class Post_Schedule {

	public static function normalise( Plan $plan, string $new_status ): void {
		if ( null === $plan->record ) {
			$plan->values['post_status'] ??= '' === $new_status ? 'draft' : $new_status;
		}
		Post_Protection::normalise( $plan );
		Date_Pair::normalise( $plan, 'post_date' );
		if ( isset( $plan->values['post_status'] ) || isset( $plan->values['post_date'] ) ) {
			self::status( $plan );
		}

		$changes_access = isset( $plan->values['post_status'] ) || isset( $plan->values['post_password'] );
		if ( $changes_access && 'private' === $plan->after( 'post_status' ) && '' !== $plan->after( 'post_password' ) ) {
			$plan->values['post_password'] = '';
			$message                       = __( 'A private post has no password, so WordPress will drop it.', 'rowferry' );
			$plan->warn( 'password_dropped', 'post_password', $message );
		}
	}

	private static function status( Plan $plan ): void {
		$asked = $plan->after( 'post_status' );
		if ( 'publish' !== $asked && 'future' !== $asked ) {
			return;
		}

		$date   = Date_Pair::parse( $plan->after( 'post_date_gmt' ), new DateTimeZone( 'UTC' ) );
		$status = null !== $date && $date->getTimestamp() - time() >= MINUTE_IN_SECONDS ? 'future' : 'publish';

		$plan->values['post_status'] = $status;
		if ( $status === $asked || $status === $plan->before( 'post_status' ) ) {
			return;
		}
		if ( 'future' === $status ) {
			/* translators: %s: A date. */
			$message = __( '%s is in the future, so WordPress will schedule this instead of publishing it.', 'rowferry' );
			$plan->warn( 'scheduled', 'post_status', $message, $plan->after( 'post_date' ) );
		} else {
			$message = __( 'This has no date in the future, so WordPress will publish it instead of scheduling it.', 'rowferry' );
			$plan->warn( 'published_now', 'post_status', $message );
		}
	}
}
