<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * The IDs that records had elsewhere.
 *
 * Source IDs have a table of their own because meta values have no index, and every batch looks them up.
 *
 * @internal
 */
final class Source_Ids {

	/** The kind of record, such as `post`. */
	private string $kind;

	public function __construct( string $kind ) {
		$this->kind = $kind;
	}

	/**
	 * Finds records by source ID, which is compared exactly.
	 *
	 * @param array<string> $source_ids What to look for.
	 * @return array<string> Source IDs by record ID.
	 */
	public function find( array $source_ids ): array {
		return $this->select( 'source_hash', array_map( 'md5', $source_ids ) );
	}

	/**
	 * Reads the source IDs of records.
	 *
	 * @param array<int> $ids Record IDs.
	 * @return array<string> Source IDs by record ID.
	 */
	public function of( array $ids ): array {
		return $this->select( 'record_id', $ids );
	}

	public function set( int $id, string $source_id ): void {
		if ( '' === $source_id ) {
			$this->forget( $id );

			return;
		}
		$this->add( array( $id => $source_id ) );
	}

	/**
	 * Sets the source IDs of many records.
	 *
	 * @param array<int, string> $source_ids Not blank, by record ID.
	 */
	public function add( array $source_ids ): void {
		$rows = array();
		foreach ( $source_ids as $id => $source_id ) {
			$rows[] = array(
				'kind'        => $this->kind,
				'record_id'   => $id,
				'source_hash' => md5( $source_id ),
				'source_id'   => rawurlencode( $source_id ),
			);
		}
		Sql::insert( Schema::sources(), $rows, 'REPLACE' );
	}

	/**
	 * Forgets the source IDs of many records.
	 *
	 * @param array<int> $ids Record IDs.
	 */
	public function remove( array $ids ): void {
		Sql::execute( 'DELETE FROM ' . Schema::sources() . ' WHERE kind = %s AND record_id IN (%d)', $this->kind, $ids );
	}

	/**
	 * Runs whenever a record is deleted, since some databases hand its ID out again.
	 *
	 * @param int|string $id As core's hooks pass it.
	 */
	public function forget( $id ): void {
		if ( Schema::is_installed() ) {
			Sql::db()->delete(
				Schema::sources(),
				array(
					'kind'      => $this->kind,
					'record_id' => (int) $id,
				)
			);
		}
	}

	/**
	 * Reads rows by one column.
	 *
	 * @param array<int|string> $values What the column holds.
	 * @return array<string> Source IDs by record ID.
	 */
	private function select( string $column, array $values ): array {
		if ( array() === $values ) {
			return array();
		}
		$rows = Sql::rows( 'SELECT record_id, source_id FROM ' . Schema::sources() . " WHERE kind = %s AND {$column} IN (%s)", $this->kind, $values );

		return array_map( 'rawurldecode', array_column( $rows, 'source_id', 'record_id' ) );
	}
}
