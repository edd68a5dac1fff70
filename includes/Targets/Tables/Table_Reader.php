<?php
/**
 * Reads the rows of custom tables.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Export\Selection;
use Rowferry\Sql;
use Rowferry\Targets\Reader;

/**
 * Each ID names its table.
 *
 * @internal
 */
final class Table_Reader implements Reader {

	private Catalog $catalog;

	public function __construct( Catalog $catalog ) {
		$this->catalog = $catalog;
	}

	public function read( array $ids, ?array $fields ): array {
		$by_table = array();
		foreach ( array_filter( $ids ) as $id ) {
			$by_table[ rawurldecode( explode( '/', $id )[0] ) ][] = $id;
		}

		$records = array();
		foreach ( $by_table as $name => $its_ids ) {
			$table = $this->catalog->get( (string) $name );
			$rows  = $table->rows( $its_ids, null === $fields ? null : self::columns( $table, $fields ) );
			foreach ( array_intersect( $its_ids, array_keys( $rows ) ) as $id ) {
				$records[ $id ] = new Table_Record( $table, $rows[ $id ] );
			}
		}

		return $records;
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		$table = $this->catalog->get( $selection->type );
		$last  = null === $after ? null : $table->parse( $after );

		$order = array();
		$same  = '';
		$later = array();
		foreach ( $table->identity()->columns as $field => $column ) {
			// An enum sorts by position, and compares as text.
			$name    = sprintf( 'members' === $column->kind ? 'CONCAT(%s)' : '%s', Sql::name( $column->name ) );
			$order[] = $name;
			if ( null !== $last ) {
				$later[] = "({$same}{$name} > {$column->literal( $last[ $field ] )})";
				$same   .= "{$name} = {$column->literal( $last[ $field ] )} AND ";
			}
		}

		$where = array() === $later ? '1 = 1' : '(' . implode( ' OR ', $later ) . ')';
		if ( null !== $selection->ids ) {
			$where .= ' AND ' . $table->where( preg_replace( '/^\d+$/D', rawurlencode( $table->name ) . '/$0', $selection->ids ) );
		}

		return array_keys( $table->select( "WHERE {$where} ORDER BY " . implode( ', ', $order ) . " LIMIT {$limit}", array() ) );
	}

	public function meta_keys( string $type ): array {
		return array();
	}

	/**
	 * The columns of some fields, and those that an update of them depends on or changes too.
	 *
	 * @param list<string> $fields Their names.
	 * @return array<string, Column>
	 */
	private static function columns( Table $table, array $fields ): array {
		$columns = array_filter( $table->columns, static fn( Column $column ): bool => $column->stamped || in_array( $column->field, $fields, true ) );
		foreach ( $table->keys as $key ) {
			$columns += $key->columns;
		}

		return $columns;
	}
}
