<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Entry;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * Reads and marks a job's journal after the import, to list its entries or to undo them.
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

	/** The condition for the job's entries. */
	private string $of_job;

	public function __construct( Job $job ) {
		$this->of_job = "job_id = {$job->id}";
	}

	/**
	 * Lists entries by row, without their intents.
	 *
	 * @param string $name A key of LISTS.
	 * @return list<Entry>
	 */
	public function listed( string $name, int $after_row, int $limit ): array {
		return Journal::query(
			"SELECT id, row_num, outcome, state, token, tries, record_id, fingerprint, problems, '' AS details FROM " . Schema::journal()
			. " WHERE {$this->of_job} AND row_num > %d AND " . self::LISTS[ $name ] . ' ORDER BY row_num LIMIT %d',
			$after_row,
			$limit
		);
	}

	/**
	 * Reads entries backwards from the last that was written.
	 *
	 * @param list<string> $states Only the entries in these states.
	 * @param int          $before The position at which the previous page ended.
	 * @return list<Entry>
	 */
	public function backwards( array $states, int $before, int $limit ): array {
		// One query per state, so that the index gives the order. Unless the index is forced, MariaDB starts at the job's end every time.
		$sql   = 'SELECT id, LENGTH(details) AS bytes FROM ' . Schema::journal() . ' ' . Sql::by_index( 'job_state' )
			. " WHERE {$this->of_job} AND state = %s AND id < %d ORDER BY id DESC LIMIT %d";
		$sizes = array();
		foreach ( $states as $state ) {
			$sizes += array_column( Sql::rows( $sql, $state, $before, $limit ), 'bytes', 'id' );
		}
		krsort( $sizes );

		$ids = Journal::page( array_slice( $sizes, 0, $limit, true ), self::PAGE_BYTES );

		return Journal::query( 'SELECT * FROM ' . Schema::journal() . ' WHERE ' . Sql::among( 'id', $ids ) . ' ORDER BY id DESC' );
	}

	/** @return array<int> How many entries there are, by state. */
	public function states(): array {
		$rows = Sql::rows( 'SELECT state, COUNT(*) AS total FROM ' . Schema::journal() . " WHERE {$this->of_job} GROUP BY state" );

		return array_map( 'intval', array_column( $rows, 'total', 'state' ) );
	}

	/**
	 * Counts the terms and images that an undo has left, each of which is a problem of its entry.
	 */
	public function count_leftovers(): int {
		$problems = Sql::column( 'SELECT problems FROM ' . Schema::journal() . " WHERE {$this->of_job} AND state = %s", Entry::LEFTOVER );

		return substr_count( implode( "\n", $problems ), '"code":"undo_' );
	}

	/**
	 * Reads the entries of rows that were cut off and taken back, and of which a term or an image has stayed.
	 *
	 * @return list<Entry>
	 */
	public function taken_back_with_leftovers(): array {
		return Journal::query(
			'SELECT * FROM ' . Schema::journal() . " WHERE {$this->of_job} AND state IN (%s) AND details LIKE %s ORDER BY id DESC",
			array( Entry::RETRY, Entry::CLOSED ),
			'%"new:#%'
		);
	}

	/**
	 * Marks the records, terms and images that an undo has left alone, so that the next undo considers them again.
	 */
	public function reopen(): void {
		if ( array() === $this->listed( 'kept', 0, 1 ) ) {
			return;
		}
		$reopen = 'UPDATE ' . Schema::journal() . " SET state = %s, tries = 0 WHERE {$this->of_job} AND state IN (%s)";
		Sql::execute( "{$reopen} AND details LIKE %s", Entry::UNTIDY, array( Entry::UNDONE, Entry::LEFTOVER ), '%"new:%' );
		Sql::execute( $reopen, Entry::APPLIED, Entry::KEPT );
	}

	/**
	 * Stores an entry's state, token, tries and problems.
	 *
	 * @param string|null $token Only if the entry still has this one.
	 * @return bool Whether the entry changed.
	 */
	public function mark( Entry $entry, ?string $token = null ): bool {
		return 1 === Sql::execute(
			'UPDATE ' . Schema::journal() . ' SET state = %s, token = %s, tries = %d, problems = %s WHERE id = %d'
			. self::has_token( $token ),
			$entry->state,
			$entry->token,
			$entry->tries,
			$entry->to_row()['problems'],
			$entry->position
		);
	}

	/**
	 * @param array<Entry> $entries    None may have a problem from an undo, since problems are not stored.
	 * @param string|null  $only_token Only the entries that still have this token.
	 * @return bool Whether they all changed.
	 */
	public function mark_all( array $entries, string $state, string $token, ?string $only_token = null ): bool {
		if ( array() === $entries ) {
			return true;
		}
		$where   = Sql::among( 'id', array_column( $entries, 'position' ) ) . self::has_token( $only_token );
		$changed = Sql::execute( 'UPDATE ' . Schema::journal() . " SET state = %s, token = %s WHERE {$where}", $state, $token );

		return count( $entries ) === $changed;
	}

	private static function has_token( ?string $token ): string {
		return null === $token ? '' : Sql::prepare( ' AND token = %s', $token );
	}
}
