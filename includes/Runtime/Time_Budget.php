<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

/**
 * How long a batch may go on.
 *
 * A batch stops between two rows when its time or memory runs short, and the client sends the rest again.
 *
 * @internal
 */
final class Time_Budget {

	private float $deadline;

	private float $memory;

	private function __construct( float $deadline, float $memory ) {
		$this->deadline = $deadline;
		$this->memory   = $memory;
	}

	public static function start(): self {
		$limit   = (int) ini_get( 'max_execution_time' );
		$default = $limit > 0 ? min( 3, $limit / 3 ) : 3;

		/**
		 * Filters how long one batch goes on writing. It always writes at least one row.
		 *
		 * @param mixed $seconds 3, or a third of PHP's time limit if that is less.
		 */
		$seconds = apply_filters( 'rowferry_batch_seconds', $default );
		$memory  = wp_convert_hr_to_bytes( (string) ini_get( 'memory_limit' ) );

		$seconds = is_numeric( $seconds ) ? (float) $seconds : $default;

		return new self( microtime( true ) + $seconds, $memory > 0 ? $memory * 0.75 : INF );
	}

	public function is_spent(): bool {
		return microtime( true ) >= $this->deadline || memory_get_usage() >= $this->memory;
	}
}
