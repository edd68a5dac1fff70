<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Inserts rows, and finds them again.
 *
 * The auto-increment numbers of one INSERT need not be consecutive, and the request may be killed before it learns them.
 * So a new row is found by what the journal noted beforehand: the row's key, or else the table's highest number, and
 * a digest of the row's values.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class New_Rows {

	/**
	 * The rows that were inserted last, as the table has them, by ID.
	 *
	 * @phpstan-var array<string, Values>
	 */
	public array $last = array();

	private Table $table;

	/** The highest number before the batch. */
	private ?string $highest = null;

	/** @var array<string, true> The IDs of the rows that are known to belong to another intent. */
	private array $known = array();

	public function __construct( Table $table ) {
		$this->table = $table;
	}

	/**
	 * What the journal needs to find a row after it was inserted.
	 *
	 * @phpstan-param Values $values
	 * @return array<string, string>
	 */
	public function intent( array $values ): array {
		$id     = $this->table->id( $values );
		$fields = implode( '/', array_map( 'rawurlencode', array_keys( Read_Back::comparable( $this->table, $values ) ) ) );
		$intent = array(
			'fields' => $fields,
			'digest' => self::digest( $values, $fields ),
		);
		if ( '' !== $id ) {
			return $intent + compact( 'id' );
		}
		$query           = "SELECT MAX({$this->auto_increment_column()}) AS n FROM {$this->table->sql()}";
		$this->highest ??= Sql::verbatim_rows( $query )[0]['n'] ?? '0';

		return $intent + array( 'above' => $this->highest );
	}

	/**
	 * @phpstan-param array<int, Values> $rows
	 * @param array<int, array<string, string>> $intents Under the same indexes.
	 * @return array<int, string> Their IDs.
	 * @throws Refusal When the database refuses or alters one.
	 */
	public function insert( array $rows, array $intents ): array {
		// Rows that bring their number go first, or the database might give it to another.
		$keyed = array_filter( $rows, fn( array $values ): bool => '' !== $this->table->id( $values ) );
		$this->send( $keyed + $rows );

		$ids    = array_map( array( $this->table, 'id' ), $keyed );
		$stored = $this->table->rows( $ids );
		$others = array_diff_key( $intents, $keyed );
		if ( array() !== $others ) {
			$fresh   = $this->read( array_diff( $this->above( (string) $this->highest ), $ids ) );
			$stored += $fresh;
			// When nobody else has inserted meanwhile, even a row that the database has altered is found.
			$is_all_ours = count( $fresh ) === count( $others );
			$ids        += $is_all_ours ? array_combine( array_keys( $others ), array_keys( $fresh ) ) : self::pair( $others, $fresh );
		}

		try {
			foreach ( $rows as $index => $values ) {
				Read_Back::confirm( $this->table, $values, $stored[ $ids[ $index ] ?? '' ] ?? array() );
			}
		} catch ( Failure $refusal ) {
			$this->delete( $ids );

			throw $refusal;
		}
		$this->spare( $ids );
		$this->last = $stored;

		return $ids;
	}

	/**
	 * Marks rows that `find()` must not return, because they belong to other intents.
	 *
	 * @param array<string> $ids
	 */
	public function spare( array $ids ): void {
		$this->known += array_fill_keys( $ids, true );
	}

	/**
	 * Finds the rows that were inserted for some intents of one batch.
	 *
	 * @param array<array<string, string>> $intents From `intent()`.
	 * @return array<int, string> Their IDs, under the indexes of their intents.
	 */
	public function find( array $intents ): array {
		$keyed  = array_filter( $intents, static fn( array $intent ): bool => isset( $intent['id'] ) );
		$others = array_diff_key( $intents, $keyed );
		$rows   = array_diff_key( $this->table->rows( array_column( $keyed, 'id' ) ), $this->known );

		$ids = array();
		foreach ( $keyed as $index => $intent ) {
			$row = $rows[ $intent['id'] ] ?? null;
			if ( null !== $row && self::digest( $row, $intent['fields'] ) === $intent['digest'] ) {
				$ids[ (int) $index ] = $intent['id'];
			}
		}

		// In pieces, since others may have added any number of rows by the time that a job is continued.
		$later = array() === $others ? array() : array_diff( $this->above( array_column( $others, 'above' )[0] ), $ids );
		foreach ( array_chunk( $later, 2000 ) as $chunk ) {
			$found  = self::pair( $others, $this->read( $chunk ) );
			$ids   += $found;
			$others = array_diff_key( $others, $found );
			if ( array() === $others ) {
				break;
			}
		}

		return $ids;
	}

	/** @param array<string> $ids */
	public function delete( array $ids ): void {
		foreach ( array_chunk( $ids, Key::CHUNK ) as $chunk ) {
			Sql::verbatim( "DELETE FROM {$this->table->sql()} WHERE {$this->table->where( $chunk )}" );
		}
	}

	/**
	 * Runs statements that stay below any server's packet limit.
	 *
	 * @phpstan-param array<Values> $rows
	 */
	private function send( array $rows ): void {
		$used = array_intersect_key( $this->table->columns, array_merge( ...array_values( $rows ) ) );
		$head = '';
		$sql  = '';
		foreach ( $rows as $values ) {
			// SQLite has no DEFAULT among values, so there a row that leaves other columns out starts a new statement.
			$columns  = Sql::is_sqlite() ? array_intersect_key( $used, $values ) : $used;
			$literals = array();
			foreach ( $columns as $field => $column ) {
				$literal = array_key_exists( $field, $values ) ? $column->literal( $values[ $field ] ) : 'DEFAULT';

				$literals[ Sql::name( $column->name ) ] = $literal;
			}
			$next  = "INSERT INTO {$this->table->sql()} (" . implode( ',', array_keys( $literals ) ) . ') VALUES ';
			$tuple = '(' . implode( ',', $literals ) . ')';

			if ( '' !== $sql && ( $next !== $head || strlen( $sql ) + strlen( $tuple ) > 256 * KB_IN_BYTES ) ) {
				Sql::verbatim( $sql );
				$sql = '';
			}
			$head = $next;
			$sql .= ( '' === $sql ? $head : ',' ) . $tuple;
		}
		Sql::verbatim( $sql );
	}

	/**
	 * The rows whose auto-increment column is above a number, except the known ones.
	 *
	 * @return list<string> Their IDs, in rising order.
	 */
	private function above( string $number ): array {
		$number = Digits::is_number( $number ) ? $number : '0';
		$column = $this->auto_increment_column();
		$rows   = $this->table->select( "WHERE {$column} > {$number} ORDER BY {$column}", array() );

		return array_keys( array_diff_key( $rows, $this->known ) );
	}

	/**
	 * @param array<string> $ids
	 * @phpstan-return array<string, Values> In the same order.
	 */
	private function read( array $ids ): array {
		return array_filter( array_replace( array_fill_keys( $ids, array() ), $this->table->rows( $ids ) ) );
	}

	private function auto_increment_column(): string {
		$columns = array_filter( $this->table->columns, static fn( Column $column ): bool => $column->auto_increments );

		return Sql::name( array_values( $columns )[0]->name );
	}

	/**
	 * Gives each intent the first free row that has its values.
	 *
	 * @param array<array<string, string>> $intents From `intent()`.
	 * @phpstan-param array<string, Values> $rows
	 * @return array<int, string> IDs, under the indexes of their intents.
	 */
	private static function pair( array $intents, array $rows ): array {
		// An intent that leaves a column to its default also fits a row that fills it, so it chooses later.
		uasort( $intents, static fn( array $a, array $b ): int => strlen( $b['fields'] ) <=> strlen( $a['fields'] ) );

		$ids     = array();
		$digests = array();
		foreach ( $intents as $index => $intent ) {
			$fields               = $intent['fields'];
			$digests[ $fields ] ??= array_map( static fn( array $values ): string => self::digest( $values, $fields ), $rows );

			$free = array_diff( array_keys( $digests[ $fields ], $intent['digest'], true ), $ids );
			if ( array() !== $free ) {
				$ids[ (int) $index ] = (string) reset( $free );
			}
		}

		return $ids;
	}

	/**
	 * @phpstan-param Values $values
	 * @param string $fields The fields to digest, as an intent lists them.
	 */
	private static function digest( array $values, string $fields ): string {
		$names = array_map( 'rawurldecode', explode( '/', $fields ) );

		return md5( http_build_query( array_intersect_key( $values, array_flip( $names ) ), '', '&' ) );
	}
}
