<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Records\Job_Records;

/**
 * The terms and images that a writer creates beside its rows.
 *
 * Lets an undo judge them in sets, and say which stay.
 *
 * @internal
 */
interface Side_Records {

	public function notes(): Side_Notes;

	/**
	 * Keeps `Writer::revert()` from deleting them, since the undo will do that after the last row.
	 */
	public function postpone(): void;

	/**
	 * Whether anything may have been created for an entry.
	 */
	public function may_exist( Entry $entry ): bool;

	/**
	 * Finds and judges those of some entries, and writes nothing.
	 *
	 * @param array<Entry>          $entries  The last written first.
	 * @param Job_Records|null $standing Without it, the job's own records count as any other use.
	 * @return array<int, list<Side_Record>> By row, in the order in which they can be deleted.
	 */
	public function judge( array $entries, ?Job_Records $standing, bool $insist ): array;

	/**
	 * What to keep of the intent of a row that has been taken back, so that an undo still knows those that stayed.
	 *
	 * @return array<string, string>
	 */
	public function notes_of_leftovers( Entry $entry ): array;

	/**
	 * Deletes some that can be, and what else their entry has left behind.
	 *
	 * @param array<Side_Record> $records Of that entry.
	 * @return list<Side_Record> Those that WordPress did not delete.
	 */
	public function delete( Entry $entry, array $records ): array;
}
