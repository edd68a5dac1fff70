<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Inserts rows, and finds them again.
 *
 * The numbers that one INSERT hands out need not follow each other, and a kill can come before anyone has heard
 * them. So a new row is found by what was noted beforehand: its key or else the table's highest number, and a digest
 * of its values.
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
	 * @var array
	 */
	public array $last = array();

	private Table $table;

	/** The highest number before the batch. */
	private ?string $highest = null;

	/**
	 * The rows that are accounted for, by ID.
	 *
	 * @var array<string, true>
	 */
	private array $known = array();

	public function __construct( Table $table ) {
		$this->table = $table;
	}

	/**
	 * What it takes to find a row once it is inserted.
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
		$this->highest ??= Sql::verbatim_rows( "SELECT MAX({$this->counter()}) AS n FROM {$this->table->sql()}" )[0]['n'] ?? '0';

		return $intent + array( 'above' => $this->highest );
	}

	/**
	 * Inserts rows.
	 *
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
			$ids += count( $fresh ) === count( $others ) ? array_combine( array_keys( $others ), array_keys( $fresh ) ) : self::pair( $others, $fresh );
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
	 * Keeps rows from being taken for those of other intents.
	 *
	 * @param array<string> $ids Their IDs.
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
			if ( isset( $rows[ $intent['id'] ] ) && self::digest( $rows[ $intent['id'] ], $intent['fields'] ) === $intent['digest'] ) {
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

	/**
	 * Deletes rows.
	 *
	 * @param array<string> $ids Their IDs.
	 */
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
			$literals = array();
			foreach ( Sql::is_sqlite() ? array_intersect_key( $used, $values ) : $used as $field => $column ) {
				$literals[ Sql::name( $column->name ) ] = array_key_exists( $field, $values ) ? $column->literal( $values[ $field ] ) : 'DEFAULT';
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
	 * The rows above a number that are not accounted for.
	 *
	 * @return list<string> Their IDs, in rising order.
	 */
	private function above( string $number ): array {
		$rows = $this->table->select( "WHERE {$this->counter()} > " . ( Digits::is_number( $number ) ? $number : '0' ) . " ORDER BY {$this->counter()}", array() );

		return array_keys( array_diff_key( $rows, $this->known ) );
	}

	/**
	 * Reads rows.
	 *
	 * @param array<string> $ids Their IDs.
	 * @phpstan-return array<string, Values> In the same order.
	 */
	private function read( array $ids ): array {
		return array_filter( array_replace( array_fill_keys( $ids, array() ), $this->table->rows( $ids ) ) );
	}

	private function counter(): string {
		$columns = array_filter( $this->table->columns, static fn( Column $column ): bool => $column->auto );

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
			$digests[ $intent['fields'] ] ??= array_map( static fn( array $values ): string => self::digest( $values, $intent['fields'] ), $rows );

			$free = array_diff( array_keys( $digests[ $intent['fields'] ], $intent['digest'], true ), $ids );
			if ( array() !== $free ) {
				$ids[ (int) $index ] = (string) reset( $free );
			}
		}

		return $ids;
	}

	/**
	 * Digests some of a row's values.
	 *
	 * @phpstan-param Values $values
	 * @param string $fields Which, as an intent lists them.
	 */
	private static function digest( array $values, string $fields ): string {
		return md5( http_build_query( array_intersect_key( $values, array_flip( array_map( 'rawurldecode', explode( '/', $fields ) ) ) ), '', '&' ) );
	}
}
