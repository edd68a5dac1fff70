<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

/**
 * The records that a job has written and that have not been taken back yet.
 *
 * An undo either takes such a record back or reports it. So when only these records use a term or an image, that term or
 * image needs no report of its own.
 *
 * @internal
 */
final class Job_Records {

	/** The states of these records' journal entries. */
	public const STATES = array( Entry::WRITTEN, Entry::APPLIED, Entry::REVERTING, Entry::KEPT );

	private int $job_id;

	/** @var list<string> Further records that count: those of partly written rows, whose IDs the journal may not have. */
	public array $unfinished = array();

	public function __construct( int $job_id ) {
		$this->job_id = $job_id;
	}

	/**
	 * The SQL condition that the job created a record, or changed one of its fields.
	 *
	 * @param string $id_column Holds the record's ID.
	 */
	public function condition( string $id_column, string $field ): string {
		$unfinished = array() === $this->unfinished ? '' : Sql::prepare( "{$id_column} IN (%d) OR ", $this->unfinished );
		$journalled = "SELECT 1 FROM {$this->journal()} WHERE j.record_id = CONCAT({$id_column}, '') AND {$this->writes( $field )}";

		return "({$unfinished}EXISTS ({$journalled}))";
	}

	/**
	 * Keeps the records that the job created, or in which it changed a field.
	 *
	 * @param array<string> $ids Record IDs.
	 * @return list<string>
	 */
	public function among( array $ids, string $field ): array {
		$found = array_values( array_intersect( $this->unfinished, $ids ) );
		foreach ( array_chunk( array_unique( $ids ), 1000 ) as $chunk ) {
			$where = Sql::prepare( 'j.record_id IN (%s)', $chunk ) . ' AND ' . $this->writes( $field );
			$found = array_merge( $found, Sql::column( "SELECT j.record_id FROM {$this->journal()} WHERE {$where}" ) );
		}

		return $found;
	}

	/**
	 * Reads the job's entries, in any state, whose intents have a key that starts with a prefix.
	 *
	 * @return Generator<list<Entry>> Page by page.
	 */
	public function entries_with( string $prefix ): Generator {
		$journal = Schema::journal();
		$ids     = Sql::column( "SELECT id FROM {$journal} WHERE job_id = %d AND details LIKE %s", $this->job_id, "%\"{$prefix}%" );
		foreach ( array_chunk( $ids, 100 ) as $chunk ) {
			$rows = Sql::rows( "SELECT * FROM {$journal} WHERE " . Sql::among( 'id', $chunk ) );
			yield array_map( array( Entry::class, 'from_row' ), $rows );
		}
	}

	private function journal(): string {
		return Schema::journal() . ' j ' . Sql::by_index( 'job_record' );
	}

	/**
	 * The condition for an entry that has not been taken back, and that created its record or lists a field among its
	 * details.
	 */
	private function writes( string $field ): string {
		// Wildcards stand for the characters that JSON escapes.
		$listed = '%"' . preg_replace( array( '/[\x80-\xff]+/', '/["\\\\]/' ), array( '%', '__' ), $field ) . '"%';
		$where  = 'j.job_id = %d AND j.state IN (%s) AND (j.outcome = %s OR j.details LIKE %s)';

		return Sql::prepare( $where, $this->job_id, self::STATES, Plan::CREATE, $listed );
	}
}
