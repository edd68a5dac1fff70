<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Store;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;

/**
 * The store of the IDs that records had elsewhere. They have a table of their own because meta values have no index, and
 * every batch looks them up.
 *
 * @internal
 */
final class Source_Ids implements Store {

	public const FIELD = 'source_id';

	/** The kind of record, such as `post`. */
	private string $kind;

	public function __construct( string $kind ) {
		$this->kind = $kind;
	}

	public function name(): string {
		return self::FIELD;
	}

	public function fields(): array {
		$aliases = array( 'external_id', 'old_id' );
		$traits  = array(
			'key'        => true,
			'rare'       => true,
			'max_length' => 1000,
			'aliases'    => 'user' === $this->kind ? array( 'source_user_id', ...$aliases ) : $aliases,
		);

		return array( new Field( self::FIELD, __( 'Source ID', 'rowferry' ), Field::TEXT, $traits ) );
	}

	public function tables(): array {
		return array( Schema::sources() );
	}

	public function read( array $records, ?array $fields ): array {
		if ( null !== $fields && ! in_array( self::FIELD, $fields, true ) ) {
			return array();
		}

		$source_ids = $this->of( array_keys( $records ) );

		return array_map( static fn( string $source_id ): array => array( self::FIELD => $source_id ), $source_ids );
	}

	/** Source IDs are looked up by their hash, so they are stored without padding and entities. */
	public function check( array $plans ): void {
		foreach ( $plans as $plan ) {
			Key_Form::apply_to( $plan, self::FIELD );
			if ( isset( $plan->values[ self::FIELD ] ) ) {
				$plan->values[ self::FIELD ] = Key_Form::exact( $plan->values[ self::FIELD ] );
			}
		}
	}

	public function snapshot( array $records, array $fields ): array {
		if ( ! in_array( self::FIELD, $fields, true ) ) {
			return array();
		}

		return array_map( static fn( Record $record ): array => array( self::FIELD => $record->value( self::FIELD ) ), $records );
	}

	public function write( int $id, Plan $plan, array $others ): void {
		$this->restore( $id, $plan->values );
	}

	public function restore( int $id, array $snapshot ): void {
		$source_id = $snapshot[ self::FIELD ] ?? null;
		if ( '' === $source_id ) {
			$this->forget( $id );
		} elseif ( null !== $source_id ) {
			$this->add( array( $id => $source_id ) );
		}
	}

	public function delete( array $ids ): void {
		Sql::execute( 'DELETE FROM ' . Schema::sources() . ' WHERE kind = %s AND record_id IN (%d)', $this->kind, $ids );
	}

	public function flush( array $ids ): void {}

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
	 * @param array<int> $ids Record IDs.
	 * @return array<int, string> Source IDs by record ID.
	 */
	public function of( array $ids ): array {
		return $this->select( 'record_id', $ids );
	}

	/** @param array<int, string> $source_ids Not blank, by record ID. */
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
	 * Runs whenever a record is deleted, since some databases hand its ID out again. It never throws or installs the table.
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
	 * @param array<int|string> $values What the column holds.
	 * @return array<int, string> Source IDs by record ID.
	 */
	private function select( string $column, array $values ): array {
		if ( array() === $values ) {
			return array();
		}

		$query      = 'SELECT record_id, source_id FROM ' . Schema::sources() . " WHERE kind = %s AND {$column} IN (%s)";
		$source_ids = array();
		foreach ( Sql::rows( $query, $this->kind, $values ) as $row ) {
			$source_ids[ (int) $row['record_id'] ] = rawurldecode( $row['source_id'] );
		}

		return $source_ids;
	}
}
