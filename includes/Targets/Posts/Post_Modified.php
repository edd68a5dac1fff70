<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Cells\Date_Pair;

/**
 * A post's modified date. Core sets it on every save, unless the row gives one.
 *
 * A cell that equals the post's date gives one too, or the same file would find something to change on its second run.
 * A cell of a stamped export that nobody has edited gives none, so a post whose text was edited there is modified now.
 *
 * @internal
 */
final class Post_Modified {

	public const FIELDS = array( 'post_modified', 'post_modified_gmt' );

	public static function normalise( Plan $plan ): void {
		Date_Pair::normalise( $plan, 'post_modified' );
		if ( null !== $plan->record && Row_Review::STAMP_VALID !== $plan->review->stamp_state ) {
			// Only a cell that the review has read counts in the import.
			$given              = array_diff( self::filled( $plan ), $plan->review->left_alone, $plan->review->read );
			$plan->review->read = array_merge( $plan->review->read, array_values( $given ) );
		}
	}

	/** @return array<string, string> Both columns, or none if the date is left to core. */
	public static function columns( Plan $plan ): array {
		if ( array() === array_intersect( self::filled( $plan ), $plan->review->read ) ) {
			return array();
		}
		$stored = $plan->record instanceof Post_Record ? $plan->record->columns : array();

		return array_intersect_key( $plan->values + $stored, array_flip( self::FIELDS ) );
	}

	/** @return array<string> The fields whose cell is there and not blank. */
	private static function filled( Plan $plan ): array {
		return array_filter( self::FIELDS, static fn( string $field ): bool => '' !== ( $plan->cells[ $field ] ?? '' ) );
	}
}
