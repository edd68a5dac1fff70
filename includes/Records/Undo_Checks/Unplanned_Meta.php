<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;

/**
 * Finds the custom fields that a record has although its row did not write them. It leaves out what plugins give every new
 * record: blanks, zeros, protected keys and bookkeeping.
 *
 * @internal
 */
final class Unplanned_Meta {

	/**
	 * The keys that a person has probably added.
	 *
	 * @param string        $kind    `post`, `user`, `term` or `comment`.
	 * @param array<string> $planned The fields that the row writes.
	 * @return list<string>
	 */
	public static function keys( string $kind, Meta_Rows $meta, array $planned ): array {
		$fields = array();
		foreach ( $meta->keys() as $key ) {
			if ( 0 !== strpos( $key, '_' ) && array() !== array_filter( $meta->raw( $key ) ) ) {
				$fields[] = Meta_Keys::PREFIX . $key;
			}
		}
		$fields = Bookkeeping::without_likely( $kind, array_values( array_diff( $fields, $planned ) ) );

		return array_map( static fn( string $field ): string => (string) Meta_Keys::of_field( $field ), $fields );
	}
}
