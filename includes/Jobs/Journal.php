<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Entry;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * One entry per job and row.
 *
 * The journal of one job. Its unique (job, row) key is what makes a replayed batch harmless.
 *
 * @internal
 */
final class Journal {

	private int $job_id;

	public function __construct( Job $job ) {
		$this->job_id = $job->id;
	}

	/**
	 * Reads the entries of some rows.
	 *
	 * @param list<int> $rows Row numbers.
	 * @return array<int, Entry> By row.
	 */
	public function of_rows( array $rows ): array {
		return array_column( $this->select( Sql::among( 'row_num', $rows ) . ' ORDER BY row_num', array() ), null, 'row' );
	}

	/**
	 * Reads the entries that concern some records.
	 *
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

	/**
	 * Counts the rows of each outcome.
	 *
	 * @return array<int> By outcome.
	 */
	public function counts(): array {
		$rows = Sql::rows(
			'SELECT outcome, COUNT(*) AS total FROM ' . Schema::journal() . ' WHERE job_id = %d AND state NOT IN (%s) GROUP BY outcome',
			$this->job_id,
			array( Entry::PLANNED, Entry::RETRY )
		);

		return array_map( 'intval', array_column( $rows, 'total', 'outcome' ) );
	}

	/**
	 * Stores new entries.
	 *
	 * @param list<Entry> $entries In the order of writing.
	 */
	public function add( array $entries ): void {
		Sql::insert( Schema::journal(), array_map( fn( Entry $entry ): array => array( 'job_id' => $this->job_id ) + $entry->to_row(), $entries ) );
	}

	/**
	 * Marks the planned entries as being written. Inside a transaction the mark is lost with it, which is how
	 * `written()` notices at no cost that the database has rolled back or reconnected.
	 */
	public function open( Lock $lock ): void {
		$this->update( 'token = %s', $lock->token, Sql::prepare( 'state = %s', Entry::PLANNED ) );
	}

	/**
	 * Takes the marks of `open()` from a request that has gone silent. If that one is still in its transaction,
	 * this waits for the end of it, which is why it touches the entries without a mark too.
	 */
	public function take_over( Lock $lock ): void {
		$this->update( "token = CASE token WHEN '' THEN '' ELSE %s END", $lock->token, Sql::prepare( 'state = %s', Entry::PLANNED ) );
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
		Sql::execute( 'DELETE FROM ' . Schema::journal() . ' WHERE job_id = %d AND state = %s AND token = %s', $this->job_id, Entry::PLANNED, $lock->token );
	}

	/**
	 * Records that a row is written.
	 *
	 * @return bool False when the mark of `open()` is gone, and nothing was recorded.
	 */
	public function written( Entry $entry, Lock $lock ): bool {
		$row = $entry->to_row();

		return 1 === Sql::execute(
			'UPDATE ' . Schema::journal() . ' SET state = %s, record_id = %s, problems = %s WHERE job_id = %d AND row_num = %d AND token = %s',
			Entry::WRITTEN,
			$entry->record_id,
			$row['problems'],
			$this->job_id,
			$entry->row,
			$lock->token
		);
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

		return count( $entries ) === Sql::execute(
			'UPDATE ' . Schema::journal() . " SET state = %s, record_id = CASE row_num{$ids} END{$problems} WHERE job_id = %d AND row_num IN (%d) AND token = %s",
			Entry::WRITTEN,
			$this->job_id,
			array_column( $entries, 'row' ),
			$lock->token
		);
	}

	/**
	 * Completes written entries.
	 *
	 * @param array<int, string> $fingerprints By row.
	 */
	public function seal( array $fingerprints ): void {
		foreach ( array_chunk( $fingerprints, 250, true ) as $chunk ) {
			$cases = '';
			foreach ( $chunk as $row => $fingerprint ) {
				$cases .= " WHEN {$row} THEN " . Sql::quote( $fingerprint );
			}
			$this->update( "fingerprint = CASE row_num{$cases} END, state = %s", Entry::APPLIED, Sql::among( 'row_num', array_keys( $chunk ) ) );
		}
	}

	/**
	 * Notes the fingerprint and the record of an entry that is not sealed, unless another request has taken it over.
	 */
	public function note_fingerprint( Entry $entry, Lock $lock ): void {
		$where = Sql::prepare( "row_num = %d AND state = %s AND token IN ('', %s)", $entry->row, $entry->state, $lock->token );
		Sql::execute( 'UPDATE ' . Schema::journal() . " SET fingerprint = %s, record_id = %s WHERE job_id = %d AND {$where}", $entry->fingerprint, $entry->record_id, $this->job_id );
	}

	/**
	 * Stores an entry's changes.
	 *
	 * @param Lock|null $lock With one, only an entry that still has its mark is changed.
	 */
	public function save( Entry $entry, ?Lock $lock = null ): void {
		$row  = $entry->to_row();
		$set  = implode( ', ', array_map( static fn( string $column ): string => "{$column} = %s", array_keys( $row ) ) );
		$mark = null === $lock ? '' : Sql::prepare( ' AND token = %s', $lock->token );

		Sql::execute( 'UPDATE ' . Schema::journal() . " SET {$set} WHERE job_id = %d AND row_num = %d{$mark}", ...array_values( $row ), ...array( $this->job_id, $entry->row ) );
	}

	/**
	 * Forgets rows that were not written, so that they can come again.
	 *
	 * @param array<Entry> $entries Their entries.
	 */
	public function remove( array $entries ): void {
		if ( array() !== $entries ) {
			Sql::execute( 'DELETE FROM ' . Schema::journal() . ' WHERE job_id = %d AND row_num IN (%d)', $this->job_id, array_column( $entries, 'row' ) );
		}
	}

	private function update( string $set, string $value, string $where ): void {
		Sql::execute( 'UPDATE ' . Schema::journal() . " SET {$set} WHERE job_id = %d AND {$where}", $value, $this->job_id );
	}

	/**
	 * Reads entries.
	 *
	 * @param array<int|string> $values For the condition's placeholder.
	 * @return list<Entry>
	 */
	private function select( string $where, array $values ): array {
		return array_map(
			array( Entry::class, 'from_row' ),
			Sql::rows( 'SELECT * FROM ' . Schema::journal() . " WHERE job_id = %d AND {$where}", $this->job_id, $values )
		);
	}
}
