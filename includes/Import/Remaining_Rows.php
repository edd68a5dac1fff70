<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Jobs\Journal;

/**
 * Reviews a batch, and writes nothing. For a job that is to be continued, it skips the rows that the job has settled.
 *
 * @internal
 */
final class Remaining_Rows {

	/**
	 * @param list<Plan>   $plans   The batch, not yet planned.
	 * @param Journal|null $journal Null for a new import, of which every row remains.
	 * @return list<Plan> In the same order.
	 */
	public static function plan( Planner $planner, Settings $settings, array $plans, ?Journal $journal ): array {
		if ( null === $journal ) {
			$planner->plan( $settings, $plans );

			return $plans;
		}

		$entries = $journal->of_rows( array_column( $plans, 'row' ) );
		$settled = Entry::settled( $entries );

		$skip_settled = static fn( Plan $plan ): Plan => isset( $settled[ $plan->row ] ) ? self::skipped( $plan ) : $plan;
		$plans        = array_map( $skip_settled, $plans );
		$planner->plan( $settings, $plans, array( $journal, 'settled_of_records' ) );

		return array_map( static fn( Plan $plan ): Plan => self::after_recovery( $plan, $entries[ $plan->row ] ?? null ), $plans );
	}

	/**
	 * Makes a new plan, since the problems that the client has found in the row no longer matter.
	 */
	private static function skipped( Plan $plan ): Plan {
		$skipped = new Plan( $plan->row, $plan->type, array() );
		$skipped->skip( 'imported', '', __( 'The import dealt with this row before it was interrupted.', 'rowferry' ) );

		return $skipped;
	}

	/**
	 * A row that was cut off after its last write looks finished, but the job's next request takes it back. Unless
	 * the review says that it has to be written, the client would not send its cells again, and the row would be lost.
	 */
	private static function after_recovery( Plan $plan, ?Entry $entry ): Plan {
		$was_begun = null !== $entry && Entry::PLANNED === $entry->state && '' !== $entry->token;
		if ( ! $was_begun || $plan->writes() || array() === $plan->candidates || Plan::ERROR === $plan->outcome() ) {
			return $plan;
		}
		if ( Plan::CREATE === $entry->outcome ) {
			$new      = new Plan( $plan->row, $plan->type, $plan->cells );
			$new->key = $plan->key;

			return $new;
		}

		foreach ( $entry->fields as $field ) {
			$plan->values[ $field ] = $plan->before( $field );
		}

		return $plan;
	}
}
