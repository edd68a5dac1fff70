<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Other_Plugins;

use Rowferry\Api\Meta_Keys;

/**
 * Recognises the custom fields that plugins write on their own. Time stamps, counters and caches change without anyone
 * editing the record, so an undo does not count them as edits.
 *
 * @internal
 */
final class Bookkeeping {

	/** The names that many plugins give their stamps and counters, such as `last_login` and `post_views_count`. */
	private const USUAL_NAMES = '/(^|[_-])last[_-]?(update|updated|modified|saved|login|active|activity|seen|sync|synced)($|[_-])'
		. '|(^|_)(views|views?_count)$|^(akismet|product_count)_/';

	/**
	 * Keeps the keys that an active plugin is known to write on its own.
	 *
	 * @param string        $kind `post`, `user`, `term` or `comment`.
	 * @param array<string> $keys Keys of custom fields.
	 * @return array<string>
	 */
	public static function known( string $kind, array $keys ): array {
		/**
		 * Filters the keys of the custom fields that plugins write on their own, such as time stamps and counters.
		 *
		 * @param array<mixed> $keys At first empty.
		 * @param string       $kind `post`, `user`, `term` or `comment`.
		 */
		$named = apply_filters( 'rowferry_bookkeeping_keys', array(), $kind );

		$known = array_intersect( $keys, array_filter( (array) $named, 'is_string' ) );
		foreach ( Plugin_Rules::active() as $rules ) {
			$known += self::matching( $rules->bookkeeping( $kind ), $keys );
		}

		return $known;
	}

	/**
	 * The fields whose change counts as an edit of a record that an import has updated.
	 *
	 * @param list<string> $fields Those that the import changed.
	 * @return list<string>
	 */
	public static function without_known( string $kind, array $fields ): array {
		return self::without( $fields, self::known( $kind, Meta_Keys::of_fields( $fields ) ) );
	}

	/**
	 * The fields whose change counts as an edit of a record that an import has created. This also leaves out custom fields
	 * that are protected, or whose names are usual for bookkeeping.
	 *
	 * @param list<string> $fields All that the record has.
	 * @return list<string>
	 */
	public static function without_likely( string $kind, array $fields ): array {
		$keys = Meta_Keys::of_fields( $fields );

		// A record lists a key with an underscore only if people set it, such as the featured image's. So those keys count.
		$hidden = array_filter( $keys, static fn( string $key ): bool => 0 !== strpos( $key, '_' ) && is_protected_meta( $key, $kind ) );
		if ( array() !== $hidden ) {
			foreach ( Plugin_Rules::active() as $rules ) {
				$hidden = array_diff( $hidden, self::matching( $rules->edited_by_people(), $hidden ) );
			}
		}

		return self::without( $fields, $hidden + self::matching( self::USUAL_NAMES, $keys ) + self::known( $kind, $keys ) );
	}

	/**
	 * @param list<string>  $fields Their names.
	 * @param array<string> $keys   By the position of the field.
	 * @return list<string>
	 */
	private static function without( array $fields, array $keys ): array {
		return array_values( array_diff_key( $fields, $keys ) );
	}

	/**
	 * Keeps the keys that match a regular expression. A null pattern matches none.
	 *
	 * @param array<string> $keys Keys of custom fields.
	 * @return array<string>
	 */
	private static function matching( ?string $pattern, array $keys ): array {
		return null === $pattern ? array() : array_filter( $keys, static fn( string $key ): bool => 1 === preg_match( $pattern, $key ) );
	}
}
