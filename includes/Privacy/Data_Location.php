<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;

/**
 * A place where Rowferry can hold personal data, such as the journal.
 *
 * A location has numbered items, such as jobs, and searches each item in pages of bounded size.
 *
 * @internal
 */
interface Data_Location {

	/**
	 * The number of the next item, whether it has expired or not; 0 when there is none.
	 */
	public function next( int $after ): int;

	/**
	 * The locks that an erasure needs for an item, in the order of taking them.
	 *
	 * @return array<string, int> A row's ID by table.
	 */
	public function locks( int $item ): array;

	/**
	 * Exports or erases the person's data in an item, as the search asks. Safe to repeat.
	 *
	 * @param int $from 0, or what an earlier call has yielded.
	 * @return Generator<int, int> After each page, the position at which to continue.
	 */
	public function search( Search $search, int $item, int $from ): Generator;
}
