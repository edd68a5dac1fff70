<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Api\Target;
use Rowferry\Records\Has_Secrets;
use Rowferry\Records\Other_Plugins\Bookkeeping;

/**
 * The columns that the current user can choose for an export.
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
		$reader  = $target->reader();

		foreach ( $offered as $position => $field ) {
			if ( '' !== $field->marks && $reader instanceof Has_Secrets && ! $reader->any_has_secret( $type ) ) {
				$offered[ $position ]           = clone $field;
				$offered[ $position ]->optional = true;
			}
		}

		if ( null !== $fields->meta ) {
			$keys = array_filter( $reader->meta_keys( $type ), array( $fields->meta, 'is_allowed' ) );
			$keys = array_filter( $keys, array( $fields->meta, 'is_listed' ) );
			sort( $keys, SORT_STRING );
			$bookkeeping = Bookkeeping::known( $fields->meta->kind, $keys );
			$names       = preg_filter( '/^/', Meta_Keys::PREFIX, $keys );
			foreach ( array_diff( $names, array_column( $offered, 'name' ) ) as $position => $name ) {
				$field           = $fields->get( $name );
				$field->optional = $field->optional || isset( $bookkeeping[ $position ] );
				$offered[]       = $field;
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
	 * The fields that say whether a record has a secret, such as a post's password, for which the selection has no column.
	 *
	 * @return list<string>
	 */
	public static function marking_left_out( Selection $selection ): array {
		$marking = array();
		foreach ( $selection->target->fields( $selection->type )->all() as $field ) {
			if ( '' !== $field->marks && ! in_array( $field->marks, $selection->names(), true ) ) {
				$marking[] = $field->name;
			}
		}

		return $marking;
	}

	/**
	 * @param list<string> $names Of fields.
	 * @return list<Field>
	 * @throws Refusal When a field does not exist, or the user may not export it.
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
