<?php
/**
 * The columns that an export can have.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Fields\Field;
use Rowferry\Refusal;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Targets\Target;

/**
 * Knows which fields are the current user's to export.
 *
 * @internal
 */
final class Columns {

	/**
	 * The columns to choose from: a type's fields, then the custom fields in use.
	 *
	 * @return list<Field>
	 */
	public static function offered( Target $target, string $type ): array {
		$fields  = $target->fields( $type );
		$offered = array_filter( $fields->all(), static fn( Field $field ): bool => $field->is_for( $type ) );

		if ( null !== $fields->meta ) {
			$keys = array_filter( $target->reader()->meta_keys( $type ), array( $fields->meta, 'is_allowed' ) );
			$keys = array_filter( $keys, array( $fields->meta, 'is_listed' ) );
			sort( $keys, SORT_STRING );
			foreach ( array_diff( preg_filter( '/^/', Meta_Keys::PREFIX, $keys ), array_column( $offered, 'name' ) ) as $name ) {
				$offered[] = $fields->get( $name );
			}
		}

		return array_values( array_filter( $offered, static fn( Field $field ): bool => $field->may_export() ) );
	}

	/**
	 * The columns of an export that names none.
	 *
	 * @return list<Field>
	 */
	public static function usual( Target $target, string $type ): array {
		return array_values( array_filter( self::offered( $target, $type ), static fn( Field $field ): bool => ! $field->optional ) );
	}

	/**
	 * Looks columns up.
	 *
	 * @param list<string> $names Of fields.
	 * @return list<Field>
	 * @throws Refusal When one does not exist, or the user may not export it.
	 */
	public static function named( Target $target, string $type, array $names ): array {
		$fields  = $target->fields( $type );
		$columns = array_map( array( $fields, 'get' ), $names );

		foreach ( $columns as $field ) {
			$key = Meta_Keys::of_field( $field->name );
			if ( null !== $key && null !== $fields->meta ) {
				$fields->meta->check_export( $key );
			}
			if ( ! $field->may_export() ) {
				/* translators: %s: A field's label. */
				throw Refusal::forbidden( sprintf( __( 'You are not allowed to export “%s”.', 'rowferry' ), $field->label ) );
			}
		}

		return $columns;
	}
}
