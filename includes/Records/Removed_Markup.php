<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Plan;

/**
 * Warns when core's filters will remove tags from a text as it is saved.
 *
 * @internal
 */
final class Removed_Markup {

	/**
	 * Warns if the saved text has fewer of some tag than the cell.
	 *
	 * @return bool Whether it warned.
	 */
	public static function warn( Plan $plan, string $field, string $cell, string $saved ): bool {
		if ( $cell === $saved ) {
			return false;
		}

		$left    = self::tags( $saved );
		$is_lost = static fn( int $count, string $tag ): bool => $count > ( $left[ $tag ] ?? 0 );
		$lost    = array_filter( self::tags( $cell ), $is_lost, ARRAY_FILTER_USE_BOTH );
		if ( array() !== $lost ) {
			/* translators: %s: A list of HTML tags. */
			$message = __( 'WordPress will strip markup that your account may not publish: %s.', 'rowferry' );
			$plan->warn( 'stripped', $field, $message, implode( '>, ', array_keys( $lost ) ) . '>' );
		}

		return array() !== $lost;
	}

	/**
	 * Warns if nothing is left of a cell. A text that is only changed needs another warning, from the caller.
	 *
	 * @return bool Whether it warned.
	 */
	public static function warn_if_emptied( Plan $plan, string $field, string $cell, string $saved ): bool {
		if ( '' !== trim( $saved ) || '' === trim( $cell ) ) {
			return false;
		}
		/* translators: %s: The text of a cell. */
		$plan->warn( 'stripped', $field, __( 'WordPress will strip all of “%s”, and store nothing in its place.', 'rowferry' ), $cell );

		return true;
	}

	/** @return array<string, int> How often each opening tag occurs, by `<name`. */
	private static function tags( string $text ): array {
		preg_match_all( '/<[a-z][a-z0-9-]*/', strtolower( $text ), $tags );

		return array_count_values( $tags[0] );
	}
}
