<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;

/**
 * A custom table: its columns and unique keys, and how its rows are named and read.
 *
 * A row's ID is the table's name and the values of its identifying key, as in `wp_prices/12/EUR`.
 *
 * @internal
 *
 * @phpstan-type Values array<string, string|null>
 */
final class Table {

	public string $name;

	/** @var array<string, Column> By field. */
	public array $columns = array();

	/** @var list<Key> The unique keys, the primary one first. */
	public array $keys = array();

	private ?Key $identity = null;

	public static function read( string $name ): self {
		$table       = new self();
		$table->name = $name;
		foreach ( Sql::verbatim_rows( 'SHOW FULL COLUMNS FROM ' . $table->sql() ) as $row ) {
			$column                           = Column::from( $row );
			$table->columns[ $column->field ] = $column;
		}

		$table->keys = Key::all_of( $table );
		foreach ( $table->keys as $key ) {
			$table->identity ??= $key->can_identify() ? $key : null;
		}

		return $table;
	}

	public function sql(): string {
		return Sql::name( $this->name );
	}

	/**
	 * The key that names a row.
	 *
	 * @throws Refusal When there is none.
	 */
	public function identity(): Key {
		if ( null === $this->identity ) {
			/* translators: %s: The name of a table. */
			$message = __( 'The rows of “%s” cannot be told apart, so an import could not be undone and an export could miss some. Give the table a primary key, or a unique key on columns that cannot be NULL.', 'rowferry' );
			throw new Refusal( 'no_key', sprintf( $message, $this->name ) );
		}

		return $this->identity;
	}

	/**
	 * Whether a new row must have a value for a column.
	 */
	public function requires( Column $column ): bool {
		if ( $column->auto_increments || $column->read_only || $column->nullable || null !== $column->default ) {
			return false;
		}

		return isset( $this->identity->columns[ $column->field ] ) || ( ! $column->has_default && null === $column->blank_value() );
	}

	/**
	 * The values that a plan writes. What a new row lacks here, the database fills in.
	 *
	 * @param bool $clear Whether blank cells clear.
	 * @phpstan-return Values
	 */
	public function values( Plan $plan, bool $clear ): array {
		$values = array();
		foreach ( $this->columns as $field => $column ) {
			$value = $plan->values[ $field ] ?? '';
			if ( '' !== $value ) {
				$values[ $field ] = $value;
			} elseif ( null === $plan->record ) {
				$values += $this->blank( $column, $clear && isset( $plan->cells[ $field ] ) );
			} elseif ( isset( $plan->values[ $field ] ) ) {
				$values[ $field ] = $column->nullable ? null : $column->blank_value();
			}
		}

		return $values;
	}

	/**
	 * What a new row gets for a column whose cell is blank; an empty array when the database fills it in.
	 *
	 * @phpstan-return Values
	 */
	public function blank( Column $column, bool $clear ): array {
		if ( $column->auto_increments || $column->read_only ) {
			return array();
		}
		if ( ! $column->has_default || ( $clear && ( $column->nullable || null !== $column->blank_value() ) ) ) {
			return array( $column->field => $column->nullable ? null : $column->blank_value() );
		}

		$names_the_row = null !== $column->default && isset( $this->identity->columns[ $column->field ] );

		return $names_the_row ? array( $column->field => $column->default ) : array();
	}

	/**
	 * A row's ID, or an empty string while the database has yet to number it.
	 *
	 * @phpstan-param Values $values
	 */
	public function id( array $values ): string {
		$parts = $this->identity()->pick( $values );

		return null === $parts ? '' : implode( '/', array_map( 'rawurlencode', array( $this->name, ...array_values( $parts ) ) ) );
	}

	/**
	 * The key's values in an ID; null when it is not one of this table's.
	 *
	 * @return array<string, string>|null
	 */
	public function parse( string $id ): ?array {
		$parts  = array_map( 'rawurldecode', explode( '/', $id ) );
		$fields = array_keys( $this->identity()->columns );
		if ( array_shift( $parts ) !== $this->name || count( $parts ) !== count( $fields ) ) {
			return null;
		}

		$values = array();
		foreach ( $fields as $position => $field ) {
			$values[ $field ] = $parts[ $position ];
		}

		return $values;
	}

	/** @param array<string> $ids At most a few hundred. */
	public function where( array $ids, string $alias = '' ): string {
		return $this->identity()->any_of( array_filter( array_map( array( $this, 'parse' ), $ids ) ), $alias );
	}

	/**
	 * @param string                     $clauses What follows FROM.
	 * @param array<string, Column>|null $columns Null for all.
	 * @phpstan-return array<string, Values> By ID.
	 */
	public function select( string $clauses, ?array $columns = null ): array {
		$columns = ( $columns ?? $this->columns ) + $this->identity()->columns;

		$rows = array();
		foreach ( Sql::verbatim_rows( 'SELECT ' . self::selection( $columns ) . " FROM {$this->sql()} {$clauses}" ) as $row ) {
			$values                       = self::selected( $columns, $row );
			$rows[ $this->id( $values ) ] = $values;
		}

		return $rows;
	}

	/**
	 * @param array<string>              $ids     Any number.
	 * @param array<string, Column>|null $columns Null for all.
	 * @phpstan-return array<string, Values> By ID.
	 */
	public function rows( array $ids, ?array $columns = null ): array {
		$rows = array();
		foreach ( array_chunk( $ids, Key::CHUNK ) as $chunk ) {
			$rows += $this->select( 'WHERE ' . $this->where( $chunk ) . Locking_Read::clause(), $columns );
		}

		return $rows;
	}

	/**
	 * The SQL that follows SELECT.
	 *
	 * @param array<Column> $columns In the order in which `selected()` gets them.
	 * @param string        $alias   One letter for the table, in a join.
	 */
	public static function selection( array $columns, string $alias = '' ): string {
		$list = array();
		foreach ( array_values( $columns ) as $position => $column ) {
			$list[] = $column->select( '' === $alias ? '' : "{$alias}." ) . " AS {$alias}c{$position}";
		}

		return implode( ', ', $list );
	}

	/**
	 * @param array<Column> $columns As `selection()` got them.
	 * @phpstan-param Values $row
	 * @phpstan-return Values
	 */
	public static function selected( array $columns, array $row, string $alias = '' ): array {
		$values = array();
		foreach ( array_values( $columns ) as $position => $column ) {
			$values[ $column->field ] = $column->value( $row[ "{$alias}c{$position}" ] );
		}

		return $values;
	}
}
