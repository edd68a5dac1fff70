<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Reader;
use Rowferry\Api\Record;

/**
 * Narrows a row's candidates to the records that the current user may know of.
 *
 * A row that is skipped or refused because of a record reveals that the record has the row's key. So a record that the user
 * may not read is no candidate, and the row goes on as if that record did not exist.
 *
 * @internal
 */
final class Visible_Matches {

	/** No message has room for more IDs, and thousands of records may share a value. */
	private const ENOUGH = 30;

	private Reader $reader;

	private string $field;

	/** @var array<bool> Whether the user may find each record, by ID. */
	private array $visible = array();

	/** @param string $field The field by which the records were found. */
	public function __construct( Reader $reader, string $field ) {
		$this->reader = $reader;
		$this->field  = $field;
	}

	/**
	 * Takes records that the caller has read already, so that `among()` need not read them again.
	 *
	 * @param array<Record> $records By ID.
	 */
	public function remember( array $records ): void {
		foreach ( $records as $id => $record ) {
			// That an ID is in use says nothing about the record, and is no secret.
			$this->visible[ $id ] = 'ID' === $this->field || ! $record instanceof Core_Record || $record->may_be_found_by( $this->field );
		}
	}

	/**
	 * Keeps the records that the current user may find: all of them, or at least enough to name in a message.
	 *
	 * @param list<string> $ids Record IDs.
	 * @return list<string>
	 */
	public function among( array $ids ): array {
		$found = array();
		foreach ( array_chunk( $ids, self::ENOUGH ) as $chunk ) {
			$unread = array_values( array_filter( $chunk, fn( string $id ): bool => ! isset( $this->visible[ $id ] ) ) );
			if ( array() !== $unread ) {
				$this->remember( $this->reader->read( $unread, array() ) );
			}

			$found = array_merge( $found, array_filter( $chunk, fn( string $id ): bool => $this->visible[ $id ] ?? true ) );
			if ( count( $found ) >= self::ENOUGH ) {
				break;
			}
		}

		return $found;
	}
}
