<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;

/**
 * Keeps a post offline if the file has left out its password. An export has passwords only on request, but says which posts
 * have one. Published without its password, such a post would be open to everyone.
 *
 * @internal
 */
final class Post_Protection {

	public const FIELD = 'post_has_password';

	/**
	 * Checks a plan whose status has been set.
	 */
	public static function normalise( Plan $plan ): void {
		$had_password = '1' === ( $plan->cells[ self::FIELD ] ?? '' );
		if ( ! $had_password || isset( $plan->cells['post_password'] ) || '' !== $plan->after( 'post_password' ) ) {
			return;
		}

		$goes_live = self::is_live( $plan->after( 'post_status' ) ) && ! self::is_live( $plan->before( 'post_status' ) );
		if ( $goes_live && null === $plan->record ) {
			$plan->values['post_status'] = 'draft';
		} elseif ( $goes_live ) {
			unset( $plan->values['post_status'] );
		}

		if ( $goes_live || null === $plan->record ) {
			$message = __( 'This post had a password, which the file does not contain, so it is not published. Set the password and publish it, or export again with the Password column.', 'rowferry' );
			$plan->warn( 'password_missing', self::FIELD, $message );
		}
	}

	private static function is_live( string $status ): bool {
		return 'publish' === $status || 'future' === $status;
	}
}
