<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Recipe\Values\Comparison;

/**
 * Counts the rows of each status, role or author that the site does not know, as in `review/count-unknown.ts`.
 *
 * @internal
 *
 * @phpstan-type Count array{value: string, message: string, first: int, last: int, rows: int}
 */
final class Unknown_Values {

	/** How many different problems are counted. Any further ones are reported row by row. */
	private const LIMIT = 1000;

	/**
	 * By field, and by the form in which a value table compares the value.
	 *
	 * @phpstan-var array<string, array<Count>>
	 * @var array
	 */
	public array $counts = array();

	/** @var array<string, true> The problems that are counted, by field and message. */
	private array $counted = array();

	public function add( Plan $plan ): void {
		foreach ( $plan->problems as $problem ) {
			$value    = $problem->unknown_value();
			$has_room = count( $this->counted ) < self::LIMIT;
			if ( '' === $value || ! ( $has_room || $this->covers( $problem ) ) ) {
				continue;
			}

			$form  = Comparison::form( $value );
			$count = $this->counts[ $problem->field ][ $form ] ?? array(
				'value'   => $value,
				'message' => $problem->message,
				'first'   => $plan->row,
				'last'    => 0,
				'rows'    => 0,
			);
			// A list may have a name twice.
			$count['rows'] += $count['last'] === $plan->row ? 0 : 1;
			$count['last']  = $plan->row;

			$this->counts[ $problem->field ][ $form ] = $count;
			$this->counted[ self::key( $problem ) ]   = true;
		}
	}

	/**
	 * Whether a problem is among the counts, also after it has been through the journal.
	 */
	public function covers( Problem $problem ): bool {
		return isset( $this->counted[ self::key( $problem ) ] );
	}

	private static function key( Problem $problem ): string {
		return "{$problem->field} {$problem->message}";
	}
}
