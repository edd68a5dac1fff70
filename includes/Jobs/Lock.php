<?php
/**
 * One request at a time per job.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Refusal;
use Rowferry\Sql;

/**
 * A conditional UPDATE with an expiry: it works on every database, and outlives no killed process for long.
 *
 * @internal
 */
final class Lock {

	public string $token;

	private int $job_id;

	private function __construct( int $job_id, string $token ) {
		$this->job_id = $job_id;
		$this->token  = $token;
	}

	/**
	 * Takes a job's lock.
	 *
	 * @throws Refusal When another request holds it.
	 */
	public static function take( Job $job ): self {
		/**
		 * Filters how long a job waits for a request that has gone silent. No batch may take longer.
		 *
		 * @param mixed $seconds 30 by default.
		 */
		$seconds = apply_filters( 'rowferry_lock_seconds', 30 );
		$lock    = new self( $job->id, bin2hex( random_bytes( 16 ) ) );
		$taken   = Sql::execute(
			'UPDATE ' . Schema::jobs() . ' SET lock_token = %s, lock_until = %d WHERE id = %d AND lock_until < %d',
			$lock->token,
			time() + ( is_numeric( $seconds ) ? (int) $seconds : 30 ),
			$job->id,
			time()
		);
		if ( 0 === $taken ) {
			throw self::busy();
		}

		return $lock;
	}

	public static function busy(): Refusal {
		return new Refusal( 'busy', __( 'This import is busy with another request.', 'rowferry' ), 409 );
	}

	public function is_held(): bool {
		return 1 === Sql::number( 'SELECT COUNT(*) FROM ' . Schema::jobs() . ' WHERE id = %d AND lock_token = %s', $this->job_id, $this->token );
	}

	public function release(): void {
		Sql::execute( 'UPDATE ' . Schema::jobs() . " SET lock_token = '', lock_until = 0 WHERE id = %d AND lock_token = %s", $this->job_id, $this->token );
	}
}
