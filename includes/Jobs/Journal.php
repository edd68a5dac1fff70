<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Entry;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * The journal of one job, with one entry per row. The unique key on job and row is what makes a replayed batch harmless.
 *
 * @internal
 */
final class Journal {

	private int $job_id;

	public function __construct( Job $job ) {
		$this->job_id = $job->id;
	}

	/**
	 * @param string|int|array<int|string> ...$values For the placeholders.
	 * @return list<Entry> The entries that a query selects.
	 */
	public static function query( string $sql, ...$values ): array {
		return array_map( array( Entry::class, 'from_row' ), Sql::rows( $sql, ...$values ) );
	}

	/**
	 * @param array<string> $sizes Of entries, in bytes.
	 * @return list<int|string> The keys of the first entries, up to and including the one that exceeds the limit.
	 */
	public static function page( array $sizes, int $max_bytes ): array {
		$keys  = array();
		$bytes = 0;
		foreach ( $sizes as $key => $size ) {
			$keys[] = $key;
			$bytes += (int) $size;
			if ( $bytes > $max_bytes ) {
				break;
			}
		}

		return $keys;
	}

	/**
	 * @param list<int> $rows Row numbers.
	 * @return array<int, Entry> By row.
	 */
	public function of_rows( array $rows ): array {
		return array_column( $this->select( Sql::among( 'row_num', $rows ) . ' ORDER BY row_num', array() ), null, 'row' );
	}

	/**
	 * @param list<string> $ids Record IDs.
	 * @return array<Entry> By record ID.
	 */
	public function of_records( array $ids ): array {
		return array() === $ids ? array() : array_column( $this->select( 'record_id IN (%s)', $ids ), null, 'record_id' );
	}

	/**
	 * The same, without the rows that have yet to be written. Those are planned again, and hold no claim until then.
	 *
	 * @param list<string> $ids Record IDs.
	 * @return array<Entry> By record ID.
	 */
	public function settled_of_records( array $ids ): array {
		return Entry::settled( $this->of_records( $ids ) );
	}

	/**
	 * Reads the entries of a batch that has not finished.
	 *
	 * @return list<Entry> In the order of writing.
	 */
	public function unfinished(): array {
		$entries = $this->select( 'state IN (%s)', array( Entry::PLANNED, Entry::WRITTEN ) );
		usort( $entries, static fn( Entry $a, Entry $b ): int => $a->row <=> $b->row );

		return $entries;
	}

	/** @return array<int> How many rows are settled, by outcome. */
	public function counts(): array {
		$rows = Sql::rows(
			'SELECT outcome, COUNT(*) AS total FROM ' . Schema::journal() . ' WHERE job_id = %d AND state NOT IN (%s) GROUP BY outcome',
			$this->job_id,
			array( Entry::PLANNED, Entry::RETRY )
		);

		return array_map( 'intval', array_column( $rows, 'total', 'outcome' ) );
	}

	/** @param list<Entry> $entries New entries, in the order of writing. */
	public function add( array $entries ): void {
		$to_row = fn( Entry $entry ): array => array( 'job_id' => $this->job_id ) + $entry->to_row();
		Sql::insert( Schema::journal(), array_map( $to_row, $entries ) );
	}

	/**
	 * Marks the planned entries with the lock's token, as being written. A rollback removes the marks, which is how
	 * `written()` notices, without a further query, that the database has rolled back or reconnected.
	 */
	public function open( Lock $lock ): void {
		$this->update( 'token = %s', Sql::prepare( 'state = %s', Entry::PLANNED ), $lock->token );
	}

	/**
	 * Takes over the marks of a request whose lock has expired. If that request is still in its transaction, its marks
	 * cannot be seen yet. So the entries without a mark are updated too, which waits for the end of the transaction.
	 */
	public function take_over( Lock $lock ): void {
		$this->update( "token = CASE token WHEN '' THEN '' ELSE %s END", Sql::prepare( 'state = %s', Entry::PLANNED ), $lock->token );
	}

	/**
	 * Whether an entry still has the mark of `open()`.
	 */
	public function is_open( Entry $entry, Lock $lock ): bool {
		return ( $this->of_rows( array( $entry->row ) )[ $entry->row ]->token ?? '' ) === $lock->token;
	}

	/**
	 * Forgets the rows that a batch has opened and not reached.
	 */
	public function close( Lock $lock ): void {
		$this->delete( 'state = %s AND token = %s', Entry::PLANNED, $lock->token );
	}

	/** @return bool False when the mark of `open()` is gone, and nothing was recorded. */
	public function written( Entry $entry, Lock $lock ): bool {
		$set   = 'state = %s, record_id = %s, problems = %s';
		$where = "row_num = {$entry->row} AND token = " . Sql::quote( $lock->token );

		return 1 === $this->update( $set, $where, Entry::WRITTEN, $entry->record_id, $entry->to_row()['problems'] );
	}

	/**
	 * Records that some rows are written, in one statement, so that a kill leaves all of them recorded or none.
	 *
	 * @param array<Entry> $entries At least one.
	 * @return bool False when the marks of `open()` are gone.
	 */
	public function all_written( array $entries, Lock $lock ): bool {
		$ids      = '';
		$problems = '';
		foreach ( $entries as $entry ) {
			$ids      .= " WHEN {$entry->row} THEN " . Sql::quote( $entry->record_id );
			$problems .= array() === $entry->problems ? '' : Sql::prepare( ' WHEN %d THEN %s', $entry->row, $entry->to_row()['problems'] );
		}
		$problems = '' === $problems ? '' : ", problems = CASE row_num{$problems} ELSE problems END";
		$where    = Sql::prepare( 'row_num IN (%d) AND token = %s', array_column( $entries, 'row' ), $lock->token );

		return count( $entries ) === $this->update( "state = %s, record_id = CASE row_num{$ids} END{$problems}", $where, Entry::WRITTEN );
	}

	/**
	 * Completes written entries with the fingerprints of their records.
	 *
	 * @param array<int, string> $fingerprints By row.
	 */
	public function seal( array $fingerprints ): void {
		foreach ( array_chunk( $fingerprints, 250, true ) as $chunk ) {
			$cases = '';
			foreach ( $chunk as $row => $fingerprint ) {
				$cases .= " WHEN {$row} THEN " . Sql::quote( $fingerprint );
			}
			$where = Sql::among( 'row_num', array_keys( $chunk ) );
			$this->update( "fingerprint = CASE row_num{$cases} END, state = %s", $where, Entry::APPLIED );
		}
	}

	/**
	 * Notes the fingerprint and the record of an entry that is not sealed, unless another request has taken it over.
	 */
	public function note_fingerprint( Entry $entry, Lock $lock ): void {
		$where = Sql::prepare( "row_num = %d AND state = %s AND token IN ('', %s)", $entry->row, $entry->state, $lock->token );
		$this->update( 'fingerprint = %s, record_id = %s', $where, $entry->fingerprint, $entry->record_id );
	}

	/** @param Lock|null $lock If given, the entry is changed only while it still has this lock's mark. */
	public function save( Entry $entry, ?Lock $lock = null ): void {
		$row  = $entry->to_row();
		$set  = implode( ', ', array_map( static fn( string $column ): string => "{$column} = %s", array_keys( $row ) ) );
		$mark = null === $lock ? '' : Sql::prepare( ' AND token = %s', $lock->token );

		$this->update( $set, "row_num = {$entry->row}{$mark}", ...array_values( $row ) );
	}

	/**
	 * Forgets rows that were not written, so that they can come again.
	 *
	 * @param array<Entry> $entries
	 */
	public function remove( array $entries ): void {
		if ( array() !== $entries ) {
			$this->delete( 'row_num IN (%d)', array_column( $entries, 'row' ) );
		}
	}

	/**
	 * @param int|string ...$values For the placeholders in `$set`.
	 * @return int How many entries changed.
	 */
	private function update( string $set, string $where, ...$values ): int {
		return Sql::execute( 'UPDATE ' . Schema::journal() . " SET {$set} WHERE job_id = {$this->job_id} AND {$where}", ...$values );
	}

	/** @param string|array<int> ...$values For the placeholders. */
	private function delete( string $where, ...$values ): void {
		Sql::execute( 'DELETE FROM ' . Schema::journal() . " WHERE job_id = %d AND {$where}", $this->job_id, ...$values );
	}

	/**
	 * @param array<int|string> $values For the condition's placeholder.
	 * @return list<Entry>
	 */
	private function select( string $where, array $values ): array {
		return self::query( 'SELECT * FROM ' . Schema::journal() . " WHERE job_id = %d AND {$where}", $this->job_id, $values );
	}
}
