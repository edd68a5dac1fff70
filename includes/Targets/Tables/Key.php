<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Database\Sql;

/**
 * A primary or unique key.
 *
 * The database decides whether two values are the same key, since its collation may ignore case and accents.
 * A tuple is one row's values for the key's columns, by field.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class Key {

	/** How many rows one query asks for. SQLite takes 500 terms in a UNION. */
	public const CHUNK = 250;

	/** @var array<string, Column> By field. */
	public array $columns = array();

	/** @var array<string, int> For the columns of which the index holds only the beginning: how many characters it holds. */
	private array $prefixes = array();

	/**
	 * Reads a table's keys, except those on an expression or on a type that has no exact equality.
	 *
	 * @return list<self> The primary one first.
	 */
	public static function all_of( Table $table ): array {
		$indexes = array( 'PRIMARY' => array() );
		foreach ( Sql::verbatim_rows( 'SHOW INDEX FROM ' . $table->sql() ) as $row ) {
			if ( '0' === $row['Non_unique'] ) {
				$indexes[ (string) $row['Key_name'] ][] = $row;
			}
		}

		$columns = array_column( $table->columns, null, 'name' );
		$keys    = array();
		foreach ( array_filter( $indexes ) as $parts ) {
			$key = new self();
			foreach ( $parts as $part ) {
				$column = $columns[ (string) $part['Column_name'] ] ?? null;
				if ( null === $column || $column->read_only || 'float' === $column->kind ) {
					continue 2;
				}
				$key->columns[ $column->field ] = $column;
				// SQLite's driver shows a prefix, and indexes the whole value.
				if ( null !== $part['Sub_part'] && ! Sql::is_sqlite() ) {
					$key->prefixes[ $column->field ] = (int) $part['Sub_part'];
				}
			}
			$keys[] = $key;
		}

		return $keys;
	}

	/**
	 * Whether the key can name a row: none of its columns is NULL in any row, or changes by itself on an update.
	 */
	public function can_identify(): bool {
		return array() === array_filter( $this->columns, static fn( Column $column ): bool => $column->nullable || $column->auto_updates );
	}

	/**
	 * A row's tuple; null when one of its values is NULL or unknown, since such a key equals no other.
	 *
	 * @phpstan-param Values $values
	 * @return array<string, string>|null
	 */
	public function pick( array $values ): ?array {
		$parts = array();
		foreach ( array_keys( $this->columns ) as $field ) {
			if ( ! isset( $values[ $field ] ) ) {
				return null;
			}
			$parts[ $field ] = $values[ $field ];
		}

		return $parts;
	}

	/** @param array<array<string, string>> $tuples From `pick()`. */
	public function any_of( array $tuples, string $alias = '' ): string {
		if ( array() === $tuples ) {
			return '1 = 0';
		}
		$column = array_values( $this->columns )[0];
		if ( 1 === count( $this->columns ) ) {
			$literals = array_map( array( $column, 'literal' ), array_column( $tuples, $column->field ) );

			return $alias . Sql::name( $column->name ) . ' IN (' . implode( ',', $literals ) . ')';
		}

		$conditions = array_map( fn( array $tuple ): string => $this->equals( $tuple, array(), $alias ), $tuples );

		return '(' . implode( ' OR ', $conditions ) . ')';
	}

	/**
	 * @param array<int, array<string, string>> $tuples   From `pick()`.
	 * @param bool                              $as_index Whether to compare only as much of a value as the index does.
	 * @return array<int, string> IDs, under the indexes of their tuples.
	 */
	public function find( Table $table, array $tuples, bool $as_index ): array {
		$identity = $table->identity()->columns;
		$select   = Table::selection( $identity ) . " FROM {$table->sql()} WHERE ";

		$ids = array();
		foreach ( array_chunk( $tuples, self::CHUNK, true ) as $chunk ) {
			// One cheap query settles the keys that are spelled exactly as the table has them, or shows that it has none.
			if ( ! $as_index || array() === $this->prefixes ) {
				$rows  = $table->select( 'WHERE ' . $this->any_of( $chunk ), $this->columns );
				$spell = fn( array $values ): string => http_build_query( (array) $this->pick( $values ) );
				$exact = array_flip( array_map( $spell, $rows ) );
				$id_of = static fn( array $tuple ): ?string => $exact[ http_build_query( $tuple ) ] ?? null;
				$ids  += array_filter( array_map( $id_of, $chunk ) );
				$chunk = array() === $rows ? array() : array_diff_key( $chunk, $ids );
			}

			if ( array() === $chunk ) {
				continue;
			}

			$queries = array();
			foreach ( $chunk as $index => $tuple ) {
				$queries[] = "SELECT {$index} AS n, {$select}" . $this->equals( $tuple, $as_index ? $this->prefixes : array(), '' );
			}
			foreach ( Sql::verbatim_rows( implode( ' UNION ALL ', $queries ) ) as $row ) {
				$ids[ (int) $row['n'] ] = $table->id( Table::selected( $identity, $row ) );
			}
		}

		return $ids;
	}

	/**
	 * A text for each tuple. Two tuples get the same text when the index treats them as duplicates.
	 *
	 * @param array<int, array<string, string>> $tuples From `pick()`.
	 * @return array<int, string> Under the same indexes.
	 */
	public function signatures( array $tuples ): array {
		$signatures = array_map( fn(): string => implode( ',', array_keys( $this->columns ) ), $tuples );
		foreach ( $this->columns as $field => $column ) {
			$parts = array_map( fn( array $tuple ): string => $this->indexed( $column, $tuple[ $field ] ), $tuples );
			$parts = 'text' === $column->kind ? Collation::reduce( $column, $parts ) : $parts;
			foreach ( $parts as $index => $part ) {
				$signatures[ $index ] .= '/' . rawurlencode( $part );
			}
		}

		return $signatures;
	}

	private function indexed( Column $column, string $value ): string {
		$length = $this->prefixes[ $column->field ] ?? null;

		return null === $length ? $value : mb_substr( $value, 0, 'bytes' === $column->kind ? 2 + 2 * $length : $length, 'UTF-8' );
	}

	/**
	 * @param array<string, string> $tuple    From `pick()`.
	 * @param array<string, int>    $prefixes How many characters to compare, for the columns that are not compared whole.
	 */
	private function equals( array $tuple, array $prefixes, string $alias ): string {
		$terms = array();
		foreach ( $this->columns as $field => $column ) {
			$name  = $alias . Sql::name( $column->name );
			$value = $tuple[ $field ];
			// A shorter value is compared whole, which lets the index find it.
			$terms[] = isset( $prefixes[ $field ] ) && $this->indexed( $column, "{$value} " ) !== "{$value} "
				? "LEFT({$name}, {$prefixes[ $field ]}) = " . $column->literal( $this->indexed( $column, $value ) )
				: "{$name} = " . $column->literal( $value );
		}

		return '(' . implode( ' AND ', $terms ) . ')';
	}
}
