<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;

/**
 * Checks the links that an undo would put back, such as a record's earlier parent.
 *
 * An undo does not point a record at something that has been deleted since the import. A link that was broken before the
 * import is put back as it was, so the intent lists the fields that had such a link.
 *
 * @internal
 */
final class Earlier_Links {

	private const BROKEN = 'broken';

	/**
	 * Adds to an intent the list of its broken links.
	 *
	 * @param array<string, bool>   $fields Whether each field pointed at nothing before the import.
	 * @param array<string, string> $intent It may list some already.
	 * @return array<string, string>
	 */
	public static function note_broken( array $fields, array $intent = array() ): array {
		$broken = array_filter( array( ...array_keys( array_filter( $fields ) ), $intent[ self::BROKEN ] ?? '' ) );

		return array() === $broken ? $intent : array( self::BROKEN => implode( ',', $broken ) ) + $intent;
	}

	/**
	 * Finds the entries whose earlier value of a field names a row that is gone.
	 *
	 * @param array<Entry>  $entries Updates.
	 * @param array<string> $ids     The IDs that they would put back, by record ID.
	 * @return array<string> Those of the IDs that are gone, by record ID.
	 */
	public static function gone( array $entries, string $field, array $ids, string $table, string $id_column ): array {
		foreach ( $entries as $entry ) {
			if ( in_array( $field, explode( ',', $entry->intent[ self::BROKEN ] ?? '' ), true ) ) {
				unset( $ids[ $entry->record_id ] );
			}
		}
		$ids = array_filter( $ids, static fn( string $id ): bool => ctype_digit( $id ) && (int) $id > 0 );
		if ( array() === $ids ) {
			return array();
		}

		return array_diff( $ids, Sql::column( "SELECT {$id_column} FROM {$table} WHERE {$id_column} IN (%d)", array_unique( $ids ) ) );
	}
}
