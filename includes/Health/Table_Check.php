<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Compares one of Rowferry's tables with its definition, by the names of columns and indexes. A dry run of `dbDelta()`
 * would also report every type that a database merely spells differently.
 *
 * @internal
 */
final class Table_Check {

	public string $name;

	public bool $missing = false;

	/** The database's error, for a table that is there and cannot be read. */
	public string $error = '';

	/** @var list<string> The missing columns and indexes. */
	public array $lacks = array();

	/** The definition of the column that has lost its AUTO_INCREMENT, as happens when a site is moved; or else empty. */
	public string $lost_auto_increment = '';

	private function __construct( string $name ) {
		$this->name = $name;
	}

	/** @return list<self> The current site's tables that have a fault. */
	public static function faulty(): array {
		$faulty = array();
		$quiet  = Sql::db()->suppress_errors();
		foreach ( Schema::definitions() as $definition ) {
			// A definition starts with `CREATE TABLE name`.
			$table = new self( explode( ' ', $definition )[2] );
			try {
				$table->compare( $definition );
			} catch ( Failure $refusal ) {
				$table->missing = ! $table->exists();
				$table->error   = $table->missing ? '' : $refusal->getMessage();
			}
			if ( '' !== $table->fault() ) {
				$faulty[] = $table;
			}
		}
		Sql::db()->suppress_errors( $quiet );

		return $faulty;
	}

	/**
	 * What is wrong, as a sentence; empty if nothing is.
	 */
	public function fault(): string {
		if ( $this->missing ) {
			/* translators: %s: The name of a table. */
			return sprintf( __( 'The table %s is missing.', 'rowferry' ), $this->name );
		}
		if ( '' !== $this->error ) {
			/* translators: 1: The name of a table, 2: An error message. */
			return sprintf( __( 'The table %1$s cannot be read. %2$s', 'rowferry' ), $this->name, $this->error );
		}
		$lacks = '' === $this->lost_auto_increment ? $this->lacks : array( ...$this->lacks, 'AUTO_INCREMENT' );
		if ( array() === $lacks ) {
			return '';
		}

		/* translators: 1: The name of a table, 2: A list of its columns and indexes. */
		return sprintf( __( 'The table %1$s lacks: %2$s.', 'rowferry' ), $this->name, implode( ', ', $lacks ) );
	}

	private function compare( string $definition ): void {
		Sql::execute( "SELECT 1 FROM {$this->name} LIMIT 1" );
		$columns = array_column( Sql::rows( "SHOW COLUMNS FROM {$this->name}" ), 'Extra', 'Field' );
		$indexes = array_column( Sql::rows( "SHOW INDEX FROM {$this->name}" ), 'Key_name' );

		foreach ( array_slice( explode( "\n", $definition ), 1, -1 ) as $line ) {
			$line = trim( $line, "\t\r ," );
			if ( 1 === preg_match( '/^(?|(PRIMARY) KEY|(?:UNIQUE )?KEY (\w+))/', $line, $index ) ) {
				if ( ! in_array( $index[1], $indexes, true ) ) {
					$this->lacks[] = $index[0];
				}
				continue;
			}

			$column = explode( ' ', $line )[0];
			if ( ! isset( $columns[ $column ] ) ) {
				$this->lacks[] = $column;
			} elseif ( false !== strpos( $line, 'AUTO_INCREMENT' ) && false === stripos( $columns[ $column ], 'auto_increment' ) ) {
				$this->lost_auto_increment = $line;
			}
		}
	}

	/**
	 * A table is taken for missing only when the database says so, since a repair then deletes the rows that depended on that table.
	 */
	private function exists(): bool {
		try {
			return array() !== Sql::column( 'SHOW TABLES LIKE %s', Sql::db()->esc_like( $this->name ) );
		} catch ( Failure $refusal ) {
			return true;
		}
	}
}
