<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Obstacle;

/**
 * Follows foreign keys, along which an undo's DELETE could cascade into rows that were never imported.
 *
 * @internal
 */
final class References {

	/**
	 * @param list<string> $ids Rows of the table.
	 * @return array<list<Obstacle>> By ID.
	 */
	public static function to( Table $table, array $ids ): array {
		$identity = $table->identity()->columns;
		$found    = array();
		foreach ( self::foreign_keys( $table, 'parent', 'child' ) as $child => $foreign_keys ) {
			$own    = Catalog::is_same_name( (string) $child, $table->name );
			$select = Table::selection( $identity, 'p' ) . ( $own ? ', ' . Table::selection( $identity, 'c' ) : '' );
			/* translators: %s: The name of a table. */
			$obstacle = Obstacle::soft( sprintf( __( 'A row of %s refers to it.', 'rowferry' ), $child ) );
			foreach ( $foreign_keys as $columns ) {
				$fields = array_values( array_intersect_key( array_column( $table->columns, 'field', 'name' ), $columns ) );
				$join   = "{$table->sql()} p JOIN " . Sql::name( (string) $child ) . ' c ON ' . self::join_condition( $columns );
				foreach ( array_chunk( $ids, Key::CHUNK ) as $chunk ) {
					$query = "SELECT DISTINCT {$select} FROM {$join} WHERE {$table->where( $chunk, 'p.' )}";
					foreach ( Sql::verbatim_rows( $query ) as $row ) {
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
		$keys = array();
		foreach ( self::foreign_keys( $table, 'child', 'parent' ) as $name => $foreign_keys ) {
			$other = Table::read( (string) $name );
			// Rows are looked up by their IDs, which a table without a key does not have.
			if ( array() === array_filter( $other->keys, static fn( Key $key ): bool => $key->can_identify() ) ) {
				continue;
			}
			foreach ( $foreign_keys as $columns ) {
				$keys[] = array( self::key( $table, array_keys( $columns ) ), $other, self::key( $other, $columns ) );
			}
		}

		return $keys;
	}

	/** @param array<int|string> $names Of the columns, in any letter case. */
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
	 * Reads the foreign keys in which a table is the `child`, which refers to another, or the `parent`.
	 *
	 * @return array<array<array<string>>> By the other table and the key's name: the parent's columns by the child's.
	 */
	private static function foreign_keys( Table $table, string $role, string $other_role ): array {
		$rows = Sql::verbatim_rows(
			'SELECT TABLE_NAME AS child, REFERENCED_TABLE_NAME AS parent, CONSTRAINT_NAME AS name,
				COLUMN_NAME AS child_column, REFERENCED_COLUMN_NAME AS parent_column
			FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME IS NOT NULL AND '
			. ( 'child' === $role ? 'TABLE_NAME' : 'REFERENCED_TABLE_NAME' ) . ' = ' . Sql::literal( $table->name )
		);

		$keys = array();
		foreach ( $rows as $row ) {
			$row = array_map( 'strval', $row );

			$keys[ $row[ $other_role ] ][ $row['name'] ][ $row['child_column'] ] = $row['parent_column'];
		}

		// SQLite's driver still lists the keys of a table that was dropped.
		return array() === $keys ? $keys : array_intersect_key( $keys, array_flip( Sql::column( 'SHOW TABLES' ) ) );
	}

	/** @param array<string> $columns The parent's columns by the child's. */
	private static function join_condition( array $columns ): string {
		$terms = array();
		foreach ( $columns as $child_column => $parent_column ) {
			$terms[] = 'c.' . Sql::name( (string) $child_column ) . ' = p.' . Sql::name( $parent_column );
		}

		return implode( ' AND ', $terms );
	}
}
