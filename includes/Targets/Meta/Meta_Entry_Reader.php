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
 * Reads rows of the meta tables. The user may see an entry if they may edit its record and its key is allowed.
 *
 * @internal
 */
final class Meta_Entry_Reader implements Reader {

	/** @var array<string, Target> By kind. */
	private array $owners;

	/** @param array<string, Target> $owners By kind. */
	public function __construct( array $owners ) {
		$this->owners = $owners;
	}

	/**
	 * @param string $where Prepared.
	 * @return list<array<string, string>> As Meta_Entry_Record takes them, oldest first.
	 */
	public static function rows( string $kind, string $where ): array {
		$id    = Meta_Rows::id_column( $kind );
		$table = Meta_Rows::table( $kind );
		$query = "SELECT {$id} AS id, {$kind}_id AS owner, meta_key, meta_value, meta_value IS NULL AS is_null FROM {$table}";

		return Sql::rows( "{$query} WHERE {$where} ORDER BY {$id}" . Locking_Read::clause() );
	}

	/**
	 * The entries that an interrupted create may have added: those of its record and key that are newer than its batch.
	 *
	 * @param array<string, string> $intent From Meta_Entry_Writer.
	 * @return array<Meta_Entry_Record> Oldest first.
	 */
	public static function added_since( string $kind, array $intent ): array {
		$where = Sql::prepare( "{$kind}_id = %d AND " . Meta_Rows::id_column( $kind ) . ' > %d', $intent['owner'], $intent['since'] );
		$rows  = array_filter( self::rows( $kind, $where ), static fn( array $row ): bool => $row['meta_key'] === $intent['key'] );

		return array_map( static fn( array $row ): Meta_Entry_Record => new Meta_Entry_Record( $kind, $row, null ), $rows );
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
				$owner  = $editable[ $row['owner'] ] ?? null;
				$record = new Meta_Entry_Record( $kind, $row, $owners->keys()->is_allowed( $row['meta_key'] ) ? $owner : null );

				$records[ $record->id() ] = $record;
			}
		}

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return array( ...Condition::fields(), Filters::search_field() );
	}

	/**
	 * The query cannot tell whose records the entries belong to, so only an administrator gets a count.
	 */
	public function count( Selection $selection ): ?int {
		if ( ! current_user_can( 'manage_options' ) || ! is_super_admin() ) {
			return null;
		}

		$owners = new Owners( $selection->type, $this->owners[ $selection->type ] );
		$from   = self::from( $selection, $owners );
		$rows   = Sql::rows( "SELECT meta_key, COUNT(*) AS entries {$from} GROUP BY meta_key, HEX(meta_key)" );
		$rows   = array_filter( $rows, static fn( array $row ): bool => self::exports_key( $selection, $owners, $row['meta_key'] ) );

		return array_sum( array_map( 'intval', array_column( $rows, 'entries' ) ) );
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		$kind        = $selection->type;
		$owners      = new Owners( $kind, $this->owners[ $kind ] );
		$column      = Meta_Rows::id_column( $kind );
		$from        = self::from( $selection, $owners );
		$last        = (int) substr( (string) $after, strlen( $kind ) + 1 );
		$is_exported = array();
		$ids         = array();

		do {
			$rows = Sql::rows( "SELECT {$column} AS id, meta_key {$from} AND {$column} > %d ORDER BY {$column} LIMIT 1000", $last );
			foreach ( $rows as $row ) {
				$last                              = (int) $row['id'];
				$is_exported[ $row['meta_key'] ] ??= self::exports_key( $selection, $owners, $row['meta_key'] );
				if ( ! $is_exported[ $row['meta_key'] ] ) {
					continue;
				}
				$ids[] = "{$kind}:{$last}";
				if ( count( $ids ) === $limit ) {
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
	 * Whether an export has a key. Unless the filter names one, it has the usual keys: no protected ones, and no secrets.
	 */
	private static function exports_key( Selection $selection, Owners $owners, string $key ): bool {
		return $selection->filters->has( 'key' ) ? $selection->filters->text( 'key' ) === $key : $owners->is_usual( $key );
	}

	private static function from( Selection $selection, Owners $owners ): string {
		$table     = Meta_Rows::table( $selection->type );
		$filters   = $selection->filters;
		$condition = new Condition( $filters );
		$of_key    = '1 = 1';
		if ( $filters->has( 'key' ) ) {
			$owners->keys()->check_export( $condition->key );
			$of_key = Sql::prepare( 'meta_key IN (%s)', Sql::searchable( $table, 'meta_key', array( $condition->key ) ) );
		}

		return "FROM {$table} WHERE " . Filters::all_of(
			$of_key,
			$condition->on_column( 'meta_value', false, Charset::of( $table, 'meta_value' ) ),
			$selection->only_ids( Meta_Rows::id_column( $selection->type ) ),
			$filters->search_in( Charset::of_columns( $table, 'meta_key', 'meta_value' ) )
		);
	}
}
