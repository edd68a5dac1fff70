<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * A target's share of planning.
 *
 * Works out what rows mean on this site. The planner calls the three methods in this order, each with the plans of
 * a batch that have not failed so far. None of them writes.
 *
 * @since 0.1.0
 */
interface Resolver {

	/**
	 * Sets each plan's type and, when the import matches on a field, its key and candidates.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function match( array $plans ): void;

	/**
	 * Turns each value into the one that the record would have afterwards, and adds the values that follow from it.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function normalise( array $plans ): void;

	/**
	 * Refuses what the current user may not do. By now each plan holds only real changes.
	 *
	 * @param list<Plan> $plans The plans that create or update.
	 */
	public function authorise( array $plans ): void;
}
