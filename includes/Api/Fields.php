<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Records\Other_Plugins\Bookkeeping;

/**
 * The fields of a target.
 *
 * The fields that a target lists, and the `meta:` field for any key that it allows.
 *
 * @since 0.1.0
 */
final class Fields {

	/**
	 * Fields by name.
	 *
	 * @var array<string, Field>
	 */
	private array $listed;

	/** Null when the target has no custom fields. */
	public ?Meta_Keys $meta;

	/**
	 * Collects fields.
	 *
	 * @param list<Field> $listed In the order of an export's columns.
	 */
	public function __construct( array $listed, ?Meta_Keys $meta = null ) {
		$this->listed = array_column( array( ...$listed, ...( null === $meta ? array() : Added_Fields::of( $meta ) ) ), null, 'name' );
		$this->meta   = $meta;
	}

	/**
	 * The listed fields.
	 *
	 * @return list<Field>
	 */
	public function all(): array {
		return array_values( $this->listed );
	}

	/**
	 * Looks a field up.
	 *
	 * @throws Refusal When there is no such field, or it is a custom field that is off limits.
	 */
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
				'optional'          => $protected || array() !== Bookkeeping::known( $this->meta->kind, array( $key ) ),
				'export_capability' => $protected ? 'manage_options' : '',
			)
		);
	}
}
