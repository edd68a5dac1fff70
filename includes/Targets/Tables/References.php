<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Obstacle;

/**
 * The rows that refer to others.
 *
 * Follows foreign keys, along which an undo's DELETE could cascade into rows that were never imported.
 *
 * @internal
 */
final class References {

	/**
	 * Finds what refers to some rows.
	 *
	 * @param list<string> $ids Rows of the table.
	 * @return array<list<Obstacle>> By ID.
	 */
	public static function to( Table $table, array $ids ): array {
		$joins = array();
		foreach ( self::constraints( 'REFERENCED_TABLE_NAME', $table ) as $row ) {
			$joins[ (string) $row['t'] ][ (string) $row['k'] ][ (string) $row['c'] ] = 'c.' . Sql::name( (string) $row['c'] ) . ' = p.' . Sql::name( (string) $row['p'] );
		}

		// SQLite's driver still lists the keys of a table that was dropped.
		if ( array() !== $joins ) {
			$joins = array_intersect_key( $joins, array_flip( Sql::column( 'SHOW TABLES' ) ) );
		}

		$identity = $table->identity()->columns;
		$found    = array();
		foreach ( $joins as $child => $constraints ) {
			$own    = Catalog::is_same_name( (string) $child, $table->name );
			$select = Table::selection( $identity, 'p' ) . ( $own ? ', ' . Table::selection( $identity, 'c' ) : '' );
			/* translators: %s: The name of a table. */
			$obstacle = Obstacle::soft( sprintf( __( 'A row of %s refers to it.', 'rowferry' ), $child ) );
			foreach ( $constraints as $terms ) {
				$fields = array_values( array_intersect_key( array_column( $table->columns, 'field', 'name' ), $terms ) );
				foreach ( array_chunk( $ids, Key::CHUNK ) as $chunk ) {
					foreach ( Sql::verbatim_rows( "SELECT DISTINCT {$select} FROM {$table->sql()} p JOIN " . Sql::name( (string) $child ) . ' c ON ' . implode( ' AND ', $terms ) . ' WHERE ' . $table->where( $chunk, 'p.' ) ) as $row ) {
						$id       = $table->id( Table::selected( $identity, $row, 'p' ) );
						$referrer = $own ? $table->id( Table::selected( $identity, $row, 'c' ) ) : '';
						if ( $referrer !== $id ) {
							$found[ $id ][] = $obstacle->caused_by( $referrer, ...$fields );
						}
					}
				}
			}
		}

		return $found;
	}

	/**
	 * Reads a table's own foreign keys.
	 *
	 * @return list<array{Key, Table, Key}> Its columns, the table that they refer to, and the columns there.
	 */
	public static function from( Table $table ): array {
		$parts = array();
		foreach ( self::constraints( 'TABLE_NAME', $table ) as $row ) {
			$parts[ (string) $row['r'] ][ (string) $row['k'] ][] = $row;
		}
		// SQLite's driver still lists the keys to a table that was dropped.
		if ( array() !== $parts ) {
			$parts = array_intersect_key( $parts, array_flip( Sql::column( 'SHOW TABLES' ) ) );
		}

		$keys = array();
		foreach ( $parts as $name => $constraints ) {
			$other = Table::read( (string) $name );
			// Rows are looked up by their IDs, which a table without a key does not have.
			if ( array() === array_filter( $other->keys, static fn( Key $key ): bool => $key->can_identify() ) ) {
				continue;
			}
			foreach ( $constraints as $rows ) {
				$keys[] = array( self::key( $table, array_column( $rows, 'c' ) ), $other, self::key( $other, array_column( $rows, 'p' ) ) );
			}
		}

		return $keys;
	}

	/**
	 * Some columns of a table as a key.
	 *
	 * @param list<string|null> $names Theirs, in any letter case.
	 */
	private static function key( Table $table, array $names ): Key {
		$columns = array_change_key_case( array_column( $table->columns, null, 'name' ) );

		$key = new Key();
		foreach ( $names as $name ) {
			$column                         = $columns[ strtolower( (string) $name ) ];
			$key->columns[ $column->field ] = $column;
		}

		return $key;
	}

	/**
	 * The columns of foreign keys: `c` of table `t` refers to `p` of table `r`, in the constraint `k`.
	 *
	 * @param string $side The column of `KEY_COLUMN_USAGE` that has to name the table.
	 * @return list<array<string, string|null>>
	 */
	private static function constraints( string $side, Table $table ): array {
		return Sql::verbatim_rows(
			"SELECT TABLE_NAME AS t, CONSTRAINT_NAME AS k, COLUMN_NAME AS c, REFERENCED_TABLE_NAME AS r, REFERENCED_COLUMN_NAME AS p
			FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME IS NOT NULL AND {$side} = " . Sql::literal( $table->name )
		);
	}
}
