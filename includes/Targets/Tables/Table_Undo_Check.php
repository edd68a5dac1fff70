<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Entry;
use Rowferry\Api\Record;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * What is checked before a row of a custom table is deleted or restored.
 *
 * Only unique keys and foreign keys are checked, since nothing else is known about the table's meaning.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class Table_Undo_Check implements Undo_Check {

	private Table $table;

	public function __construct( Table $table ) {
		$this->table = $table;
	}

	/**
	 * The earlier values in the intent of an update.
	 *
	 * @phpstan-return Values
	 */
	public static function earlier( Table $table, Entry $entry ): array {
		$values = array();
		foreach ( $entry->intent as $name => $value ) {
			$parts = explode( ':', $name, 2 );
			if ( isset( $parts[1], $table->columns[ $parts[1] ] ) ) {
				$values[ $parts[1] ] = 'null' === $parts[0] ? null : $value;
			}
		}

		return $values;
	}

	public function uses( array $ids ): array {
		return References::to( $this->table, $ids );
	}

	public function restores( array $entries, array $records ): array {
		$entries  = array_values( $entries );
		$restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );

		foreach ( $this->table->keys as $key ) {
			$tuples  = $this->changed_tuples( $key, $entries, $records );
			$holders = $key->find( $this->table, $tuples, true );
			/* translators: %s: A list of columns. */
			$message = __( 'Another row has its earlier value of %s by now, which must be unique.', 'rowferry' );
			$reason  = sprintf( $message, implode( ', ', array_column( $key->columns, 'name' ) ) );
			foreach ( $key->signatures( $tuples ) as $index => $signature ) {
				$others = array_diff( array_filter( array( $holders[ $index ] ?? '' ) ), array( $entries[ $index ]->record_id ) );
				$restores[ $entries[ $index ]->record_id ]->needs_free( $signature, $others, $reason, ...array_keys( $key->columns ) );
			}
		}

		foreach ( References::from( $this->table ) as list( $key, $other, $other_key ) ) {
			$tuples = array();
			foreach ( $this->changed_tuples( $key, $entries, $records ) as $index => $tuple ) {
				foreach ( array_keys( $other_key->columns ) as $field ) {
					$tuples[ $index ][ $field ] = (string) array_shift( $tuple );
				}
			}
			foreach ( array_keys( array_diff_key( $tuples, $other_key->find( $other, $tuples, false ) ) ) as $index ) {
				/* translators: %s: The name of a table. */
				$message = __( 'The row of %s that it referred to has been deleted.', 'rowferry' );
				$restores[ $entries[ $index ]->record_id ]->refuse( sprintf( $message, $other->name ) );
			}
		}

		return $restores;
	}

	/**
	 * The values of a key that would come back.
	 *
	 * @param list<Entry>   $entries Updates.
	 * @param array<Record> $records By ID.
	 * @return array<int, array<string, string>> Under the indexes of their entries.
	 */
	private function changed_tuples( Key $key, array $entries, array $records ): array {
		$tuples = array();
		foreach ( $entries as $index => $entry ) {
			$record = $records[ $entry->record_id ];
			$now    = $record instanceof Table_Record ? $record->values : array();
			$tuple  = $key->pick( self::earlier( $this->table, $entry ) + $now );
			if ( null !== $tuple && $tuple !== $key->pick( $now ) ) {
				$tuples[ $index ] = $tuple;
			}
		}

		return $tuples;
	}
}
