<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;

/**
 * Lets one request at a time work on a job or a task.
 *
 * It is a conditional UPDATE with an expiry, which works on every database and soon frees the lock of a killed process.
 *
 * @internal
 */
final class Lock {

	public string $token;

	private string $table;

	private int $id;

	private int $seconds;

	private int $until;

	private bool $lost = false;

	private function __construct( string $table, int $id ) {
		$this->table   = $table;
		$this->id      = $id;
		$this->token   = bin2hex( random_bytes( 16 ) );
		$this->seconds = self::seconds();
		$this->until   = time() + $this->seconds;
	}

	public static function seconds(): int {
		/**
		 * Filters how long a job stays locked by a request that has stopped responding.
		 *
		 * @param mixed $seconds 30 by default.
		 */
		$seconds = apply_filters( 'rowferry_lock_seconds', 30 );
		return is_numeric( $seconds ) ? (int) $seconds : 30;
	}

	/** @throws Refusal When another request holds it. */
	public static function on( string $table, int $id ): self {
		$lock = new self( $table, $id );
		$sql  = "UPDATE {$table} SET lock_token = %s, lock_until = %d WHERE id = %d AND lock_until < %d";
		if ( 0 === Sql::execute( $sql, $lock->token, $lock->until, $id, time() ) ) {
			throw self::busy();
		}

		return $lock;
	}

	public static function busy(): Refusal {
		return new Refusal( 'busy', __( 'This import is busy with another request.', 'rowferry' ), 409 );
	}

	/**
	 * Extends the lock once half of its time has passed. Until then nobody can have taken it, and this costs no query.
	 *
	 * @throws Refusal When it has expired and another request has taken it.
	 */
	public function keep(): void {
		$until = time() + $this->seconds;
		if ( ! $this->lost && $until - $this->until > abs( $this->seconds ) / 2 ) {
			// Set first, since the `query` filter of a batch calls this method again.
			$this->until = $until;
			$sql         = "UPDATE {$this->table} SET lock_until = %d WHERE id = %d AND lock_token = %s";
			$this->lost  = 0 === Sql::execute( $sql, $until, $this->id, $this->token );
		}
		if ( $this->lost ) {
			throw self::busy();
		}
	}

	public function release(): void {
		$sql = "UPDATE {$this->table} SET lock_token = '', lock_until = 0 WHERE id = %d AND lock_token = %s";
		Sql::execute( $sql, $this->id, $this->token );
	}
}
