<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Meta_Keys;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * The keys that every kind of record has.
 *
 * Turns IDs, source IDs and custom fields' values into record IDs, which the caller still has to find in its table.
 *
 * @internal
 */
final class Key_Lookup {

	/**
	 * Looks up a batch's cells. The caller compares the forms of what is found.
	 *
	 * @param string        $kind  The kind of meta.
	 * @param array<string> $cells Not blank.
	 * @return list<array<string, string>> Each a record's `id`, and its own value as `found`.
	 */
	public static function rows( string $kind, Source_Ids $sources, string $field, array $cells ): array {
		$key = Meta_Keys::of_field( $field );
		if ( null !== $key ) {
			$table     = Meta_Rows::table( $kind );
			$keys      = Sql::searchable( $table, 'meta_key', array( $key ) );
			$spellings = new Spellings( Sql::prepare( "{$table} WHERE meta_key IN (%s) AND", $keys ), 'user' === $kind ? 'umeta_id' : 'meta_id', 'meta_value' );
			$rows      = Sql::search(
				"SELECT {$kind}_id AS id, meta_key, meta_value AS found FROM {$table} WHERE meta_key IN (%s) AND meta_value IN (%s)",
				Sql::searchable( $table, 'meta_value', $spellings->of_values( $cells ) ),
				$keys
			);

			return array_values( array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key ) );
		}

		$ids  = array_filter( Spellings::usual( $cells ), array( Text::class, 'is_id' ) );
		$rows = array();
		foreach ( 'ID' === $field ? array_combine( $ids, $ids ) : $sources->find( Spellings::of_source_ids( $cells ) ) as $id => $found ) {
			$rows[] = array(
				'id'    => (string) $id,
				'found' => $found,
			);
		}

		return $rows;
	}
}
