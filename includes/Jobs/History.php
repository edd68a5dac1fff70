<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Entry;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * A job's journal after the import.
 *
 * Pages through a job's entries, to list them or to undo them.
 *
 * @internal
 */
final class History {

	/** The conditions behind each list. */
	public const LISTS = array(
		'problems' => "problems <> '' AND state NOT IN ('planned', 'retry')",
		'records'  => "outcome IN ('create', 'update') AND state NOT IN ('planned', 'retry')",
		'kept'     => "state IN ('kept', 'leftover')",
		'changed'  => "outcome = 'error' AND INSTR(problems, '\"code\":\"changed_since_review\"') > 0",
	);

	/** A page of entries to undo ends once their earlier values take this much. */
	private const PAGE_BYTES = 8 * MB_IN_BYTES;

	private int $job_id;

	public function __construct( Job $job ) {
		$this->job_id = $job->id;
	}

	/**
	 * Lists entries by row, without their intents.
	 *
	 * @param string $name A key of LISTS.
	 * @return list<Entry>
	 */
	public function listed( string $name, int $after_row, int $limit ): array {
		$rows = Sql::rows(
			"SELECT id, row_num, outcome, state, token, tries, record_id, fingerprint, problems, '' AS details FROM " . Schema::journal()
			. ' WHERE job_id = %d AND row_num > %d AND ' . self::LISTS[ $name ] . ' ORDER BY row_num LIMIT %d',
			$this->job_id,
			$after_row,
			$limit
		);

		return array_map( array( Entry::class, 'from_row' ), $rows );
	}

	/**
	 * Reads entries backwards from the last that was written.
	 *
	 * @param list<string> $states Theirs.
	 * @param int          $before The position at which the page before ended.
	 * @return list<Entry>
	 */
	public function backwards( array $states, int $before, int $limit ): array {
		// A query per state, which the index returns in order. Unforced, MariaDB starts at the job's end every time.
		$sizes = array();
		foreach ( $states as $state ) {
			$rows   = Sql::rows( 'SELECT id, LENGTH(details) AS bytes FROM ' . Schema::journal() . ' ' . Sql::by_index( 'job_state' ) . ' WHERE job_id = %d AND state = %s AND id < %d ORDER BY id DESC LIMIT %d', $this->job_id, $state, $before, $limit );
			$sizes += array_column( $rows, 'bytes', 'id' );
		}
		krsort( $sizes );

		$ids   = array();
		$bytes = 0;
		foreach ( array_slice( $sizes, 0, $limit, true ) as $id => $size ) {
			$ids[]  = $id;
			$bytes += (int) $size;
			if ( $bytes > self::PAGE_BYTES ) {
				break;
			}
		}

		return array_map( array( Entry::class, 'from_row' ), Sql::rows( 'SELECT * FROM ' . Schema::journal() . ' WHERE ' . Sql::among( 'id', $ids ) . ' ORDER BY id DESC' ) );
	}

	/**
	 * Counts the entries in each state.
	 *
	 * @return array<int> By state.
	 */
	public function states(): array {
		$rows = Sql::rows( 'SELECT state, COUNT(*) AS total FROM ' . Schema::journal() . ' WHERE job_id = %d GROUP BY state', $this->job_id );

		return array_map( 'intval', array_column( $rows, 'total', 'state' ) );
	}

	/**
	 * Counts the terms and images that an undo has left, each of which is a problem of its entry.
	 */
	public function count_leftovers(): int {
		$count = 0;
		foreach ( Sql::column( 'SELECT problems FROM ' . Schema::journal() . ' WHERE job_id = %d AND state = %s', $this->job_id, Entry::LEFTOVER ) as $problems ) {
			$count += substr_count( $problems, '"code":"undo_' );
		}

		return $count;
	}

	/**
	 * Reads the entries of rows that were cut off and taken back, and of which a term or an image has stayed.
	 *
	 * @return list<Entry>
	 */
	public function taken_back_with_leftovers(): array {
		$rows = Sql::rows(
			'SELECT * FROM ' . Schema::journal() . ' WHERE job_id = %d AND state IN (%s) AND details LIKE %s ORDER BY id DESC',
			$this->job_id,
			array( Entry::RETRY, Entry::CLOSED ),
			'%"new:#%'
		);

		return array_map( array( Entry::class, 'from_row' ), $rows );
	}

	/**
	 * Gives the records, terms and images that an undo has left alone another chance.
	 */
	public function reopen(): void {
		if ( array() === $this->listed( 'kept', 0, 1 ) ) {
			return;
		}
		$reopen = 'UPDATE ' . Schema::journal() . ' SET state = %s, tries = 0 WHERE job_id = %d AND state IN (%s)';
		Sql::execute( "{$reopen} AND details LIKE %s", Entry::UNTIDY, $this->job_id, array( Entry::UNDONE, Entry::LEFTOVER ), '%"new:%' );
		Sql::execute( $reopen, Entry::APPLIED, $this->job_id, Entry::KEPT );
	}

	/**
	 * Stores an entry's state, token, tries and problems.
	 *
	 * @param string|null $token Only if the entry still has this one.
	 * @return bool Whether the entry changed.
	 */
	public function mark( Entry $entry, ?string $token = null ): bool {
		return 1 === Sql::execute(
			'UPDATE ' . Schema::journal() . ' SET state = %s, token = %s, tries = %d, problems = %s WHERE id = %d' . ( null === $token ? '' : Sql::prepare( ' AND token = %s', $token ) ),
			$entry->state,
			$entry->token,
			$entry->tries,
			$entry->to_row()['problems'],
			$entry->position
		);
	}

	/**
	 * Gives many entries a state and a token.
	 *
	 * @param array<Entry> $entries That have no problem of an undo.
	 * @param string|null  $held    Only those that still have this token.
	 * @return bool Whether they all changed.
	 */
	public function mark_all( array $entries, string $state, string $token, ?string $held = null ): bool {
		return array() === $entries || count( $entries ) === Sql::execute(
			'UPDATE ' . Schema::journal() . ' SET state = %s, token = %s WHERE ' . Sql::among( 'id', array_column( $entries, 'position' ) ) . ( null === $held ? '' : Sql::prepare( ' AND token = %s', $held ) ),
			$state,
			$token
		);
	}
}
