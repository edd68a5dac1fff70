<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Plan;

/**
 * Spells the names of users and commenters. Core stores `Bed & Board` as `Bed &amp; Board`, and a file has it as people
 * write it.
 *
 * @internal
 */
final class Person_Name {

	private const FIELDS = array( 'display_name', 'nickname', 'first_name', 'last_name', 'comment_author' );

	/**
	 * A stored value as a cell. Other entities stay, since `&lt;b&gt;` would come back as a tag and be stripped.
	 */
	public static function cell( string $field, string $stored ): string {
		return in_array( $field, self::FIELDS, true ) ? (string) preg_replace( '/&amp;(?!#?\w+;)/', '&', $stored ) : $stored;
	}

	/**
	 * Drops a plan's value if it is only the stored spelling of the name that the record has already.
	 */
	public static function drop_if_same( Plan $plan, string $field ): void {
		if ( null === $plan->record || ! in_array( $field, self::FIELDS, true ) ) {
			return;
		}
		if ( self::cell( $field, $plan->after( $field ) ) === $plan->before( $field ) ) {
			unset( $plan->values[ $field ] );
		}
	}
}
