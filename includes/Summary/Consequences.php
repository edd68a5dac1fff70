<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Plan;

/**
 * A target's part of the summary that opens a review: what the rows do to the site, in words.
 *
 * The work is done in two steps, because the server sees one batch at a time and rows are corrected or left out afterwards.
 * First each row gets its effects, which the client counts over the whole file. Then the counts are put into words.
 *
 * @internal
 */
interface Consequences {

	/**
	 * The effects of a row that creates or updates a record. This must not query the database.
	 *
	 * An effect is a word, perhaps followed by a space and a detail: `offline`, or `new_role editor`. Each distinct
	 * effect is held in memory, so a detail is something that many rows share, and never a cell.
	 *
	 * @return array<string, string> By effect: the record's name if the sentence lists names, and otherwise an empty string.
	 */
	public function effects( Plan $plan ): array;

	/**
	 * Words the counts of those effects. A sentence about no rows is dropped.
	 *
	 * @param Effect_Counts $counts From a client, so they may hold anything.
	 * @return list<Sentence>
	 */
	public function sentences( Effect_Counts $counts ): array;
}
