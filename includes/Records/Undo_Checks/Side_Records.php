<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Records\Job_Records;

/**
 * The terms and images that a writer has created beside its rows' records. Through this an undo checks many of them at
 * once, deletes them, and reports those that stay.
 *
 * @internal
 */
interface Side_Records {

	public function notes(): Side_Notes;

	/**
	 * Keeps `Writer::revert()` from deleting side records, since the undo will do that after the last row.
	 */
	public function postpone(): void;

	public function may_exist( Entry $entry ): bool;

	/**
	 * Finds the side records of some entries, and checks whether each can be deleted. Writes nothing.
	 *
	 * @param array<Entry>     $entries     The last written first.
	 * @param Job_Records|null $job_records Without this, a use by the job's own records counts like any other.
	 * @return array<int, list<Side_Record>> By row, in the order in which they can be deleted.
	 */
	public function assess( array $entries, ?Job_Records $job_records, bool $insist ): array;

	/**
	 * The part of a reverted row's intent that has to be kept, so that a later undo still finds the side records that
	 * stayed.
	 *
	 * @return array<string, string>
	 */
	public function notes_of_leftovers( Entry $entry ): array;

	/**
	 * Deletes side records, and whatever else their entry has left behind, such as a half-uploaded file.
	 *
	 * @param array<Side_Record> $records Those of that entry that can be deleted.
	 * @return list<Side_Record> Those that WordPress did not delete.
	 */
	public function delete( Entry $entry, array $records ): array;
}
