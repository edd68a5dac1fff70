<?php
/**
 * Reads rows of the meta tables.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Entries;

use Rowferry\Export\Selection;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Rows;
use Rowferry\Targets\Reader;
use Rowferry\Targets\Target;

/**
 * An entry is as visible as its record and its key.
 *
 * @internal
 */
final class Entry_Reader implements Reader {

	/**
	 * By kind.
	 *
	 * @var array<string, Target>
	 */
	private array $owners;

	/**
	 * Takes the targets of the records.
	 *
	 * @param array<string, Target> $owners By kind.
	 */
	public function __construct( array $owners ) {
		$this->owners = $owners;
	}

	/**
	 * Reads the rows that meet a condition.
	 *
	 * @param string $where Prepared.
	 * @return list<array<string, string>> As Entry_Record takes them, oldest first.
	 */
	public static function rows( string $kind, string $where ): array {
		$id = Meta_Rows::id_column( $kind );

		return Sql::rows( "SELECT {$id} AS id, {$kind}_id AS owner, meta_key, meta_value, meta_value IS NULL AS is_null FROM " . Meta_Rows::table( $kind ) . " WHERE {$where} ORDER BY {$id}" );
	}

	public function read( array $ids, ?array $fields ): array {
		$records = array();
		foreach ( $this->owners as $kind => $target ) {
			$wanted = preg_filter( "/^{$kind}:(?=\d+$)/", '', $ids );
			if ( array() === $wanted ) {
				continue;
			}

			$rows     = self::rows( $kind, Sql::prepare( Meta_Rows::id_column( $kind ) . ' IN (%d)', $wanted ) );
			$owners   = new Owners( $kind, $target );
			$editable = $owners->editable( array_column( $rows, 'owner' ) );
			foreach ( $rows as $row ) {
				$record                   = new Entry_Record( $kind, $row, $owners->keys()->is_allowed( $row['meta_key'] ) ? $editable[ $row['owner'] ] ?? null : null );
				$records[ $record->id() ] = $record;
			}
		}

		return $records;
	}

	/**
	 * Has the keys that an export of the records themselves has by default: no protected ones, and no secrets.
	 */
	public function page( Selection $selection, ?string $after, int $limit ): array {
		$kind   = $selection->type;
		$owners = new Owners( $kind, $this->owners[ $kind ] );
		$column = Meta_Rows::id_column( $kind );
		$only   = null === $selection->ids ? '' : Sql::prepare( " AND {$column} IN (%d)", $selection->ids );
		$last   = (int) substr( (string) $after, strlen( $kind ) + 1 );
		$usual  = array();
		$ids    = array();

		do {
			$rows = Sql::rows( "SELECT {$column} AS id, meta_key FROM " . Meta_Rows::table( $kind ) . " WHERE {$column} > %d{$only} ORDER BY {$column} LIMIT 1000", $last );
			foreach ( $rows as $row ) {
				$last                        = (int) $row['id'];
				$usual[ $row['meta_key'] ] ??= $owners->is_usual( $row['meta_key'] );
				if ( $usual[ $row['meta_key'] ] && array_push( $ids, "{$kind}:{$last}" ) === $limit ) {
					return $ids;
				}
			}
		} while ( array() !== $rows );

		return $ids;
	}

	public function meta_keys( string $type ): array {
		return array();
	}
}
