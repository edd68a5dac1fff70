<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use WP_Taxonomy;

/**
 * Reads what other plugins register: post types, taxonomies, statuses and roles. Core stores their arguments unchecked, so
 * a value may not have its documented type.
 *
 * @internal
 */
final class Registered {

	/**
	 * The label if it is text, and otherwise the name. Polylang, for one, gives `false`.
	 *
	 * @param mixed      $label As registered.
	 * @param string|int $name  A name such as `2024` is a number once it has been the key of an array.
	 */
	public static function label( $label, $name ): string {
		$text = is_string( $label ) || is_int( $label ) ? (string) $label : '';

		return '' === trim( $text ) ? (string) $name : $text;
	}

	/**
	 * An internal taxonomy gets a label that no file's header will match. Its own label may be core's default, “Tags”.
	 */
	public static function taxonomy_label( WP_Taxonomy $taxonomy ): string {
		if ( self::is_internal_taxonomy( $taxonomy->name ) ) {
			/* translators: %s: The name of a taxonomy that another plugin keeps for itself. */
			return sprintf( __( '%s (internal)', 'rowferry' ), $taxonomy->name );
		}

		return self::label( $taxonomy->label, $taxonomy->name );
	}

	/**
	 * Whether a plugin keeps a taxonomy for itself: neither the admin screens nor the REST API let anyone edit its
	 * terms. The plugin relies on what they hold, and may fail on a term that it did not make.
	 */
	public static function is_internal_taxonomy( string $name ): bool {
		$taxonomy = get_taxonomy( $name );

		return false !== $taxonomy && ! $taxonomy->_builtin && ! $taxonomy->show_ui && ! $taxonomy->show_in_rest;
	}
}
