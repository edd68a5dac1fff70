<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

use Rowferry\Api\Meta_Keys;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;

/**
 * The raw rows of one record's custom fields. Core's getters would unserialise with any class, and invent defaults for keys
 * that do not exist.
 *
 * @internal
 */
final class Meta_Rows {

	/** @var array<array<int, string|null>> Values by key and row ID; null where the database has NULL. */
	private array $rows = array();

	/** How often `cell()` has met a value that no cell can hold. */
	public int $left_blank = 0;

	/**
	 * @param array<int>        $ids  Record IDs.
	 * @param list<string>|null $keys Null for all.
	 * @return array<int, self> For every ID.
	 */
	public static function read( string $kind, array $ids, ?array $keys ): array {
		$sets = array();
		foreach ( $ids as $id ) {
			$sets[ $id ] = new self();
		}
		if ( array() === $ids || array() === $keys ) {
			return $sets;
		}

		$table  = self::table( $kind );
		$row_id = self::id_column( $kind );
		// CONCAT keeps MySQL from the index of keys, which would have it read a key's rows of every record.
		$only   = null === $keys ? '' : Sql::prepare( ' AND CONCAT(meta_key) IN (%s)', Sql::searchable( $table, 'meta_key', $keys ) );
		$where  = Sql::among( "{$kind}_id", $ids ) . $only;
		$select = "SELECT {$row_id} AS id, {$kind}_id AS owner, meta_key, meta_value FROM {$table}";
		foreach ( Sql::verbatim_rows( "{$select} WHERE {$where} ORDER BY {$kind}_id, {$row_id}" . Locking_Read::clause() ) as $row ) {
			$sets[ (int) $row['owner'] ]->rows[ (string) $row['meta_key'] ][ (int) $row['id'] ] = $row['meta_value'];
		}

		return $sets;
	}

	/** @param list<string>|null $keys Null for all. */
	public static function of_record( string $kind, int $id, ?array $keys ): self {
		return self::read( $kind, array( $id ), $keys )[ $id ];
	}

	/**
	 * The keys that some rows have. DISTINCT would fold `Color` into `color`.
	 *
	 * @param string $from What follows FROM, with the meta table as `m`.
	 * @phpstan-param string|array<string> ...$args
	 * @return list<string>
	 */
	public static function keys_in( string $from, ...$args ): array {
		// In two halves, since MariaDB groups in memory only by values of up to 512 bytes.
		$bytes = 'CAST(SUBSTR(m.meta_key, 1, 128) AS BINARY), CAST(SUBSTR(m.meta_key, 129, 127) AS BINARY)';

		return Sql::column( "SELECT MIN(m.meta_key) FROM {$from} GROUP BY {$bytes}", ...$args );
	}

	public static function table( string $kind ): string {
		return (string) _get_meta_table( $kind );
	}

	public static function id_column( string $kind ): string {
		return 'user' === $kind ? 'umeta_id' : 'meta_id';
	}

	/** @return list<string> The keys that have a row. */
	public function keys(): array {
		return array_map( 'strval', array_keys( $this->rows ) );
	}

	/** @return array<int, string|null> The stored values of a key by row ID, oldest first. */
	public function raw( string $key ): array {
		return $this->rows[ $key ] ?? array();
	}

	public function first( string $key ): string {
		return (string) ( array_values( $this->raw( $key ) )[0] ?? '' );
	}

	/**
	 * A key's cell, or null when no cell can hold its value.
	 */
	public function cell( string $key ): ?string {
		$cell = isset( $this->rows[ $key ] ) ? Meta_Cell::write( array_values( $this->rows[ $key ] ) ) : '';
		if ( null === $cell ) {
			++$this->left_blank;
		}

		return $cell;
	}

	/** A key's rows as `ID=value&ID=value`, which Meta_Writer::restore() takes. A row that holds NULL has only its ID. */
	public function snapshot( string $key ): string {
		$parts = array();
		foreach ( $this->raw( $key ) as $id => $value ) {
			$parts[] = null === $value ? $id : $id . '=' . rawurlencode( $value );
		}

		return implode( '&', $parts );
	}

	/**
	 * @param array<string> $keys Of custom fields.
	 * @return array<string, string> Their snapshots by field, for an intent.
	 */
	public function snapshots( array $keys ): array {
		$snapshots = array();
		foreach ( $keys as $key ) {
			$snapshots[ Meta_Keys::PREFIX . $key ] = $this->snapshot( $key );
		}

		return $snapshots;
	}
}
