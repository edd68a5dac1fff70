<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Runtime\Text;

/**
 * The rules that posts, terms and comments share for a cell that names another record, such as a parent.
 *
 * A row whose own source ID is a number is "foreign": it comes from another site, where IDs mean other records than here. A
 * number in such a row is only ever read as a source ID.
 *
 * @internal
 */
final class Reference {

	public static function cell( Plan $plan, string $field ): string {
		return Key_Form::trim( $plan->cells[ $field ] ?? '' );
	}

	public static function is_foreign( Plan $plan ): bool {
		return Text::is_id( self::cell( $plan, 'source_id' ) ) && ! isset( $plan->cells['ID'] );
	}

	/**
	 * The fields that a number in a row may be a value of, in the order in which they are tried.
	 *
	 * @return array<string, string> The number by field.
	 */
	public static function of_number( Plan $plan, string $number ): array {
		if ( self::is_foreign( $plan ) ) {
			return array( 'source_id' => $number );
		}

		return array_fill_keys( self::has_source_ids( $plan ) ? array( 'source_id', 'ID' ) : array( 'ID' ), $number );
	}

	/**
	 * Whether a number in a row is tried as a source ID first, and only then as this site's ID.
	 */
	public static function has_source_ids( Plan $plan ): bool {
		return isset( $plan->cells['source_id'] ) && ! isset( $plan->cells['ID'] );
	}

	/**
	 * Says that a number was read as this site's ID, although the row may come from elsewhere.
	 *
	 * @param string $name The name of the record that has that ID here.
	 */
	public static function warn_of_local_id( Plan $plan, string $field, string $name ): void {
		/* translators: 1: A number, 2: The name of a user, post or file. */
		$message = __( '%1$s is read as this site’s ID, which is “%2$s”. If the number comes from another site, put a name or an address in its place.', 'rowferry' );
		$plan->warn( 'local_id', $field, $message, self::cell( $plan, $field ), $name );
	}

	/**
	 * Says that a parent was found by this site's ID, if the row has a source ID and changes the record's parent.
	 */
	public static function warn_of_local_parent( Plan $plan, string $field ): void {
		if ( self::has_source_ids( $plan ) && $plan->after( $field ) !== $plan->before( $field ) ) {
			/* translators: %s: A number. */
			$message = __( 'No record has the source ID %s, so it is read as this site’s ID. If the number comes from another site, import the parent first.', 'rowferry' );
			$plan->warn( 'local_id', $field, $message, self::cell( $plan, $field ) );
		}
	}

	/**
	 * Whether a cell is spelt as a slug or a path of slugs. Sanitising would make a slug of any text, and `C++` would find
	 * `C`.
	 */
	public static function is_slug( string $cell ): bool {
		$slug = basename( $cell );

		return '' !== $slug && in_array( $slug, array( sanitize_title( $slug ), rawurldecode( sanitize_title( $slug ) ) ), true );
	}

	/**
	 * Whether a cell has to be looked up. A foreign number always has to, although the planner drops it from the values as
	 * unchanged when it happens to equal the stored ID.
	 */
	public static function is_asked( Plan $plan, string $field ): bool {
		return isset( $plan->values[ $field ] ) || ( self::is_foreign( $plan ) && Text::is_id( self::cell( $plan, $field ) ) );
	}

	/**
	 * A name for a plan's `provides` and `needs`, through which a row finds the row that creates its parent.
	 */
	public static function name( string ...$parts ): string {
		return substr( md5( implode( ' ', $parts ) ), 0, 16 );
	}

	/**
	 * Makes a row wait for the one that creates its parent.
	 *
	 * @param list<string> $names As that row provides them.
	 */
	public static function await_parent( Plan $plan, string $field, array $names ): void {
		$plan->values[ $field ] = self::cell( $plan, $field );
		/* translators: %s: The text of a cell. */
		$message = __( 'The parent “%s” is not on this site, and no row that can be imported creates it.', 'rowferry' );
		$plan->await( $names, 'unknown_parent', $field, $message, $plan->values[ $field ] );
	}
}
