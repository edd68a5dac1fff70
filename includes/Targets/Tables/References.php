<?php
/**
 * The rows that refer to others.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Sql;

/**
 * Follows foreign keys, along which an undo's DELETE could cascade into rows that were never imported.
 *
 * @internal
 */
final class References {

	/**
	 * Finds what refers to some rows.
	 *
	 * @param list<string> $ids Rows of the table.
	 * @return array<list<string>> By ID: the IDs of rows of the same table, and '' for those of any other.
	 */
	public static function to( Table $table, array $ids ): array {
		$joins = array();
		foreach ( Sql::verbatim_rows( 'SELECT TABLE_NAME AS t, CONSTRAINT_NAME AS k, COLUMN_NAME AS c, REFERENCED_COLUMN_NAME AS p FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_NAME = ' . Sql::literal( $table->name ) ) as $row ) {
			$joins[ (string) $row['t'] ][ (string) $row['k'] ][] = 'c.' . Sql::name( (string) $row['c'] ) . ' = p.' . Sql::name( (string) $row['p'] );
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
			foreach ( $constraints as $terms ) {
				foreach ( array_chunk( $ids, Key::CHUNK ) as $chunk ) {
					foreach ( Sql::verbatim_rows( "SELECT DISTINCT {$select} FROM {$table->sql()} p JOIN " . Sql::name( (string) $child ) . ' c ON ' . implode( ' AND ', $terms ) . ' WHERE ' . $table->where( $chunk, 'p.' ) ) as $row ) {
						$id       = $table->id( Table::selected( $identity, $row, 'p' ) );
						$referrer = $own ? $table->id( Table::selected( $identity, $row, 'c' ) ) : '';
						if ( $referrer !== $id ) {
							$found[ $id ][] = $referrer;
						}
					}
				}
			}
		}

		return $found;
	}
}
