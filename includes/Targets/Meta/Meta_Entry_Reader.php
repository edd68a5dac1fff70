<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Condition;
use Rowferry\Api\Filters;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Api\Target;
use Rowferry\Database\Charset;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;

/**
 * Reads rows of the meta tables.
 *
 * An entry is as visible as its record and its key.
 *
 * @internal
 */
final class Meta_Entry_Reader implements Reader {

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
	 * @return list<array<string, string>> As Meta_Entry_Record takes them, oldest first.
	 */
	public static function rows( string $kind, string $where ): array {
		$id = Meta_Rows::id_column( $kind );

		return Sql::rows( "SELECT {$id} AS id, {$kind}_id AS owner, meta_key, meta_value, meta_value IS NULL AS is_null FROM " . Meta_Rows::table( $kind ) . " WHERE {$where} ORDER BY {$id}" . Locking_Read::clause() );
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
				$record                   = new Meta_Entry_Record( $kind, $row, $owners->keys()->is_allowed( $row['meta_key'] ) ? $editable[ $row['owner'] ] ?? null : null );
				$records[ $record->id() ] = $record;
			}
		}

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return array( ...Condition::fields(), Filters::search_field() );
	}

	/**
	 * No query knows whose entries these are, so only an administrator is told.
	 */
	public function count( Selection $selection ): ?int {
		if ( ! current_user_can( 'manage_options' ) || ! is_super_admin() ) {
			return null;
		}

		$owners = new Owners( $selection->type, $this->owners[ $selection->type ] );
		$rows   = Sql::rows( 'SELECT meta_key, COUNT(*) AS entries ' . self::from( $selection, $owners ) . ' GROUP BY meta_key, HEX(meta_key)' );

		return array_sum( array_map( static fn( array $row ): int => self::has_key( $selection, $owners, $row['meta_key'] ) ? (int) $row['entries'] : 0, $rows ) );
	}
	public function page( Selection $selection, ?string $after, int $limit ): array {
		$kind   = $selection->type;
		$owners = new Owners( $kind, $this->owners[ $kind ] );
		$column = Meta_Rows::id_column( $kind );
		$from   = self::from( $selection, $owners );
		$last   = (int) substr( (string) $after, strlen( $kind ) + 1 );
		$usual  = array();
		$ids    = array();

		do {
			$rows = Sql::rows( "SELECT {$column} AS id, meta_key {$from} AND {$column} > %d ORDER BY {$column} LIMIT 1000", $last );
			foreach ( $rows as $row ) {
				$last                        = (int) $row['id'];
				$usual[ $row['meta_key'] ] ??= self::has_key( $selection, $owners, $row['meta_key'] );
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

	/**
	 * Unless the filter names a key, an export has the usual ones of its records: no protected ones, and no secrets.
	 */
	private static function has_key( Selection $selection, Owners $owners, string $key ): bool {
		return $selection->filters->has( 'key' ) ? $selection->filters->text( 'key' ) === $key : $owners->is_usual( $key );
	}

	private static function from( Selection $selection, Owners $owners ): string {
		$table     = Meta_Rows::table( $selection->type );
		$filters   = $selection->filters;
		$condition = new Condition( $filters );
		if ( $filters->has( 'key' ) ) {
			$owners->keys()->check_export( $condition->key );
		}

		return "FROM {$table} WHERE " . Filters::all_of(
			$filters->has( 'key' ) ? Sql::prepare( 'meta_key IN (%s)', Sql::searchable( $table, 'meta_key', array( $condition->key ) ) ) : '1 = 1',
			$condition->on_column( 'meta_value', false, Charset::of( $table, 'meta_value' ) ),
			$selection->only_ids( Meta_Rows::id_column( $selection->type ) ),
			$filters->search_in( Charset::of_columns( $table, 'meta_key', 'meta_value' ) )
		);
	}
}
