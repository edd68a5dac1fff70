<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Reader;
use Rowferry\Api\Record;

/**
 * The candidates that the user may know of.
 *
 * A row that is skipped or refused because of a record tells the user that the record has the row's key. So a record
 * that they may not read is no candidate, and the row goes on as if it did not exist.
 *
 * @internal
 */
final class Visible_Matches {

	/** No message has room for more IDs, and thousands of records may share a value. */
	private const ENOUGH = 30;

	private Reader $reader;

	private string $field;

	/**
	 * The answers so far, by record ID.
	 *
	 * @var array<bool>
	 */
	private array $answers = array();

	/**
	 * Prepares for a batch.
	 *
	 * @param string $field The one in which the records were found.
	 */
	public function __construct( Reader $reader, string $field ) {
		$this->reader = $reader;
		$this->field  = $field;
	}

	/**
	 * Saves reading some records again.
	 *
	 * @param array<Record> $records By ID.
	 */
	public function remember( array $records ): void {
		foreach ( $records as $id => $record ) {
			// That an ID is in use says nothing about the record, and is no secret.
			$this->answers[ $id ] = 'ID' === $this->field || ! $record instanceof Core_Record || $record->may_be_found_by( $this->field );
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
			$unread = array_values( array_filter( $chunk, fn( string $id ): bool => ! isset( $this->answers[ $id ] ) ) );
			$this->remember( array() === $unread ? array() : $this->reader->read( $unread, array() ) );

			$found = array_merge( $found, array_filter( $chunk, fn( string $id ): bool => $this->answers[ $id ] ?? true ) );
			if ( count( $found ) >= self::ENOUGH ) {
				break;
			}
		}

		return $found;
	}
}
