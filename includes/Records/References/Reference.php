<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Runtime\Text;

/**
 * A cell that names another record.
 *
 * The rules that posts, terms and comments share for such cells.
 *
 * A row whose own source ID is a number comes from another site, where a number means something else than here, so
 * that is only ever read as a source ID.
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
	 * The ways to read a number in a row, in the order in which they are tried.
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
	 * Whether a row's numbers are source IDs before they are this site's IDs.
	 */
	public static function has_source_ids( Plan $plan ): bool {
		return isset( $plan->cells['source_id'] ) && ! isset( $plan->cells['ID'] );
	}

	/**
	 * Says that a number was read as this site's ID, although the row may come from elsewhere.
	 *
	 * @param string $name What has that ID here.
	 */
	public static function warn_of_local_id( Plan $plan, string $field, string $name ): void {
		/* translators: 1: A number, 2: The name of a user, post or file. */
		$message = __( '%1$s is read as this site’s ID, which is “%2$s”. If the number comes from another site, put a name or an address in its place.', 'rowferry' );
		$plan->warn( 'local_id', $field, $message, self::cell( $plan, $field ), $name );
	}

	/**
	 * The same for a parent that was found by its ID, if the row has a source ID and the parent is new to its record.
	 */
	public static function warn_of_local_parent( Plan $plan, string $field ): void {
		if ( self::has_source_ids( $plan ) && $plan->after( $field ) !== $plan->before( $field ) ) {
			/* translators: %s: A number. */
			$message = __( 'No record has the source ID %s, so it is read as this site’s ID. If the number comes from another site, import the parent first.', 'rowferry' );
			$plan->warn( 'local_id', $field, $message, self::cell( $plan, $field ) );
		}
	}

	/**
	 * Whether a cell is spelt as a slug or a path of slugs. Any text would sanitise to one, `C++` to that of `C`.
	 */
	public static function is_slug( string $cell ): bool {
		$slug = basename( $cell );

		return '' !== $slug && in_array( $slug, array( sanitize_title( $slug ), rawurldecode( sanitize_title( $slug ) ) ), true );
	}

	/**
	 * Whether a cell has to be resolved. A foreign number that happens to equal the stored ID was dropped as unchanged.
	 */
	public static function is_asked( Plan $plan, string $field ): bool {
		return isset( $plan->values[ $field ] ) || ( self::is_foreign( $plan ) && Text::is_id( self::cell( $plan, $field ) ) );
	}

	/**
	 * A name under which rows find each other.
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
		$plan->await( $names, 'unknown_parent', $field, __( 'The parent “%s” is not on this site, and no row that can be imported creates it.', 'rowferry' ), $plan->values[ $field ] );
	}
}
