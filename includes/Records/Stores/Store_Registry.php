<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use ReflectionClass;
use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Api\Store;
use Throwable;

/**
 * Collects the stores of other plugins, and leaves out each that cannot work with a notice that names it.
 *
 * @internal
 */
final class Store_Registry {

	/**
	 * @param list<Store>             $own        Rowferry's stores of that kind.
	 * @param callable(): list<Field> $own_fields The target's fields, which take time to list and are seldom needed.
	 * @return array<Added_Store> By name.
	 */
	public static function added( string $kind, array $own, callable $own_fields, ?Settings $settings ): array {
		/**
		 * Filters the stores that other plugins add to posts, users, terms or comments.
		 *
		 * @since 0.2.0
		 *
		 * @param array<mixed> $stores Objects that implement Rowferry\Api\Store.
		 * @param string       $kind   `post`, `user`, `term` or `comment`.
		 */
		$registered = apply_filters( 'rowferry_stores', array(), $kind );
		if ( ! is_array( $registered ) ) {
			/* translators: %s: The name of a PHP type. */
			$message = __( 'All stores are left out. The filter must return the array of stores, but returned: %s', 'rowferry' );
			_doing_it_wrong( 'rowferry_stores', esc_html( sprintf( $message, gettype( $registered ) ) ), '' );
		}
		if ( ! is_array( $registered ) || array() === $registered ) {
			return array();
		}

		$store_names = array_map( static fn( Store $store ): string => $store->name(), $own );
		$field_names = array_column( $own_fields(), 'name' );
		$added       = array();
		foreach ( $registered as $given ) {
			$name = is_object( $given ) ? strtok( get_class( $given ), "\0" ) : gettype( $given );
			try {
				if ( ! $given instanceof Store ) {
					throw Refusal::invalid( __( 'It does not implement Rowferry\Api\Store.', 'rowferry' ) );
				}
				$name  = $given->name();
				$store = new Added_Store( $given, $settings );
				self::check_name( $name, array_merge( $store_names, array_keys( $added ) ) );
				$field_names    = self::take_field_names( $store->fields, $field_names );
				$added[ $name ] = $store;
			} catch ( Throwable $error ) {
				/* translators: 1: The name of a store or class, 2: A sentence with the reason. */
				$message = __( 'The store “%1$s” is left out. %2$s', 'rowferry' );
				_doing_it_wrong( 'rowferry_stores', esc_html( sprintf( $message, $name, $error->getMessage() ) ), '' );
			}
		}

		return array_filter( $added, static fn( Added_Store $store ): bool => array() !== $store->fields );
	}

	/**
	 * @param array<string> $taken The names of the other stores.
	 * @throws Refusal When a store cannot have the name.
	 */
	private static function check_name( string $name, array $taken ): void {
		if ( 1 !== preg_match( '/^[a-z][a-z0-9_-]*$/D', $name ) ) {
			throw Refusal::invalid( __( 'Its name must start with a letter, and have only a-z, 0-9, _ and -.', 'rowferry' ) );
		}
		if ( in_array( $name, $taken, true ) ) {
			throw Refusal::invalid( __( 'Another store has that name.', 'rowferry' ) );
		}
	}

	/**
	 * @param array<mixed> $fields Of one store.
	 * @param list<string> $taken  The names of the fields so far.
	 * @return list<string> With the store's.
	 * @throws Refusal When a store cannot have one of the fields.
	 */
	private static function take_field_names( array $fields, array $taken ): array {
		/** @var array<string> $types */
		$types = ( new ReflectionClass( Field::class ) )->getConstants();
		foreach ( $fields as $field ) {
			if ( ! $field instanceof Field ) {
				throw Refusal::invalid( __( 'Each of its fields must be a Rowferry\Api\Field.', 'rowferry' ) );
			}
			// A number would not stay a string as the key of an array.
			$is_reserved = is_numeric( $field->name ) || 1 === preg_match( '/^(meta:|tax:|rowferry_|\s*$)/', $field->name );
			if ( $is_reserved || in_array( $field->name, $taken, true ) ) {
				/* translators: %s: The name of a field. */
				throw Refusal::invalid( sprintf( __( 'The field name “%s” is taken or reserved.', 'rowferry' ), $field->name ) );
			}
			if ( ! in_array( $field->type, $types, true ) ) {
				/* translators: 1: The name of a field, 2: Its type, 3: A list of types. */
				$message = __( 'Its field “%1$s” has the unknown type “%2$s”. Use one of: %3$s', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, $field->name, $field->type, implode( ', ', $types ) ) );
			}
			if ( $field->key ) {
				/* translators: %s: The name of a field. */
				throw Refusal::invalid( sprintf( __( 'Rows cannot be matched on its field “%s”.', 'rowferry' ), $field->name ) );
			}
			$taken[] = $field->name;
		}

		return $taken;
	}
}
