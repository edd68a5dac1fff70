<?php
/**
 * Tries a step again.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Refusal;

/**
 * Waits for a job that is busy, and repeats a batch that the database has lost.
 *
 * @internal
 */
final class Patience {

	/** In seconds. Together they are twice as long as a killed process keeps its lock. */
	private const PAUSES = array( 0.25, 0.5, 1, 1, 2, 2, 3, 5, 5, 5, 5, 5, 5, 10, 10 );

	/**
	 * Does a step that is safe to repeat.
	 *
	 * @template T
	 * @param callable(): T $step The step.
	 * @return T
	 * @throws Refusal When it has another cause, or outlasts the tries.
	 */
	public static function persist( callable $step ) {
		foreach ( self::PAUSES as $try => $seconds ) {
			try {
				return $step();
			} catch ( Refusal $refusal ) {
				if ( 'busy' !== $refusal->reason && 'interrupted' !== $refusal->reason ) {
					throw $refusal;
				}
				if ( 0 === $try ) {
					Terminal::tell( $refusal->getMessage() . ' ' . __( 'Trying again for up to a minute.', 'rowferry' ) );
				}
				usleep( (int) ( $seconds * 1e6 ) );
			}
		}

		return $step();
	}
}
