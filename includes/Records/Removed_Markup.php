<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Plan;

/**
 * Markup that saving takes out of a text.
 *
 * The warning for a text from which core's filters remove tags.
 *
 * @internal
 */
final class Removed_Markup {

	/**
	 * Warns if the saved text has fewer of some tag than the cell.
	 *
	 * @return bool Whether it has.
	 */
	public static function warn( Plan $plan, string $field, string $cell, string $saved ): bool {
		if ( $cell === $saved ) {
			return false;
		}

		$left = self::tags( $saved );
		$lost = array_filter( self::tags( $cell ), static fn( int $count, string $tag ): bool => $count > ( $left[ $tag ] ?? 0 ), ARRAY_FILTER_USE_BOTH );
		if ( array() !== $lost ) {
			/* translators: %s: A list of HTML tags. */
			$plan->warn( 'stripped', $field, __( 'WordPress will strip markup that your account may not publish: %s.', 'rowferry' ), implode( '>, ', array_keys( $lost ) ) . '>' );
		}

		return array() !== $lost;
	}

	/**
	 * The same, for a field in which a text that is only changed has a warning of its own.
	 *
	 * @return bool Whether nothing is left of the cell.
	 */
	public static function warn_if_emptied( Plan $plan, string $field, string $cell, string $saved ): bool {
		if ( '' !== trim( $saved ) || '' === trim( $cell ) ) {
			return false;
		}
		/* translators: %s: The text of a cell. */
		$plan->warn( 'stripped', $field, __( 'WordPress will strip all of “%s”, and store nothing in its place.', 'rowferry' ), $cell );

		return true;
	}

	/**
	 * Counts the opening tags.
	 *
	 * @return array<string, int> By `<name`.
	 */
	private static function tags( string $text ): array {
		preg_match_all( '/<[a-z][a-z0-9-]*/', strtolower( $text ), $tags );

		return array_count_values( $tags[0] );
	}
}
