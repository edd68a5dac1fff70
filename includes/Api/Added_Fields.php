<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * Fields that other plugins add.
 *
 * An added field describes a custom field: it gives a key a label, other headers, a type and limits. Storing,
 * undoing and exporting it then need no code.
 *
 * @internal
 */
final class Added_Fields {

	/**
	 * The added fields of one kind of record.
	 *
	 * @return list<Field>
	 */
	public static function of( Meta_Keys $keys ): array {
		/**
		 * Filters the fields that other plugins add to posts, users, terms or comments.
		 *
		 * @param array<mixed> $fields Rowferry\Api\Field objects, each named `meta:` and a key.
		 * @param string       $kind   `post`, `user`, `term` or `comment`.
		 */
		$filtered = apply_filters( 'rowferry_fields', array(), $keys->kind );

		$fields = array();
		foreach ( (array) $filtered as $given ) {
			$key = $given instanceof Field && ! in_array( $given->type, array( Field::NAMES, Field::PATHS ), true ) ? Meta_Keys::of_field( $given->name ) : null;
			if ( null === $key || ! $keys->is_allowed( $key ) ) {
				_doing_it_wrong( 'rowferry_fields', esc_html__( 'A field is a Field object that is named meta: and an allowed key, and is not a list of terms.', 'rowferry' ), '' );
				continue;
			}

			$field = clone $given;
			// Any custom field's text may be marked as JSON.
			$field->type = Field::TEXT === $field->type ? Field::META : $field->type;
			if ( $keys->is_protected( $key ) ) {
				$field->optional          = true;
				$field->export_capability = 'manage_options';
			}
			$fields[] = $field;
		}

		return $fields;
	}
}
