<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * The fields of a target.
 *
 * The fields that a target lists, and the `meta:` field for any key that it allows.
 *
 * @since 0.1.0
 */
final class Fields {

	/** @var array<string, Field> Fields by name. */
	private array $listed;

	/** Null when the target has no custom fields. */
	public ?Meta_Keys $meta;

	/** @param list<Field> $listed In the order of an export's columns. */
	public function __construct( array $listed, ?Meta_Keys $meta = null ) {
		$added = null === $meta ? array() : self::added( $meta );

		$this->listed = array_column( array( ...$listed, ...$added ), null, 'name' );
		$this->meta   = $meta;
	}

	/** @return list<Field> */
	public function all(): array {
		return array_values( $this->listed );
	}

	/** @throws Refusal When there is no such field, or it is a custom field that is off limits. */
	public function get( string $name ): Field {
		if ( isset( $this->listed[ $name ] ) ) {
			return $this->listed[ $name ];
		}

		$key = Meta_Keys::of_field( $name );
		if ( null === $key || null === $this->meta ) {
			/* translators: %s: The name of a field. */
			throw new Refusal( 'unknown_field', sprintf( __( 'There is no field “%s” here.', 'rowferry' ), $name ) );
		}
		$this->meta->check( $key );
		$protected = $this->meta->is_protected( $key );

		return new Field(
			$name,
			$key,
			Field::META,
			array(
				'key'               => true,
				'optional'          => $protected,
				'export_capability' => $protected ? 'manage_options' : '',
			)
		);
	}

	/**
	 * The custom fields that other plugins describe, with a label, other headers, a type and limits.
	 *
	 * @return list<Field>
	 */
	private static function added( Meta_Keys $keys ): array {
		/**
		 * Filters the fields that other plugins add to posts, users, terms or comments.
		 *
		 * @param array<mixed> $fields Rowferry\Api\Field objects, each named `meta:` and a key.
		 * @param string       $kind   `post`, `user`, `term` or `comment`.
		 */
		$filtered = apply_filters( 'rowferry_fields', array(), $keys->kind );

		$fields = array();
		foreach ( (array) $filtered as $given ) {
			$is_usable = $given instanceof Field && ! in_array( $given->type, array( Field::NAMES, Field::PATHS ), true );
			$key       = $is_usable ? Meta_Keys::of_field( $given->name ) : null;
			if ( ! $is_usable || null === $key || ! $keys->is_allowed( $key ) ) {
				$message = __( 'A field is a Field object that is named meta: and an allowed key, and is not a list of terms.', 'rowferry' );
				_doing_it_wrong( 'rowferry_fields', esc_html( $message ), '' );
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
