<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

use Rowferry\Runtime\Failure;

/**
 * Groups a batch's writes, only for speed.
 *
 * A transaction around core's functions is never rolled back, since their caches and other plugins would not follow.
 * The journal takes a failed row back instead.
 *
 * @internal
 */
final class Transaction {

	private const BEGINS = '/^\s*(?:START\s+TRANSACTION|BEGIN)\b/i';

	private const ENDS = '/^\s*(?:COMMIT|ROLLBACK(?!\s+(?:WORK\s+)?TO\b)|CREATE|ALTER|DROP|TRUNCATE|RENAME|LOCK)\b/i';

	private bool $open = false;

	/** Whether another plugin has begun a transaction and not ended it. */
	private bool $foreign = false;

	private bool $deadlocked = false;

	/** @var mixed How often wpdb tries to reconnect outside a transaction. */
	private $reconnects;

	public static function lost(): Failure {
		return new Failure( 'interrupted', __( 'The database lost part of a batch, which has to be sent again.', 'rowferry' ), 503 );
	}

	/**
	 * Begins, if the journal and the records are certain to be kept or lost together.
	 *
	 * @param list<string> $tables The records' tables. None, to do without a transaction.
	 * @return bool Whether it has begun.
	 */
	public function begin( array $tables ): bool {
		// Through a shared cache, other requests would see rows that are not committed, or cache the old ones again.
		if ( array() === $tables || wp_using_ext_object_cache() ) {
			return false;
		}

		$tables = array_merge( $tables, Schema::tables() );
		$sql    = 'SELECT COUNT(*) FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (%s)';
		if ( count( $tables ) === Sql::number( "{$sql} AND ENGINE = 'InnoDB'", $tables ) ) {
			Sql::execute( 'START TRANSACTION' );
			$this->open = true;

			// wpdb would reconnect silently, and write the rest of a row whose beginning is gone.
			$this->reconnects = Sql::db()->__get( 'reconnect_retries' );
			Sql::db()->__set( 'reconnect_retries', 0 );
		}

		return $this->open;
	}

	/**
	 * Sees each query before it runs, and commits before another plugin begins or ends a transaction. Plugins expect no
	 * transaction around theirs, and their ROLLBACK would take the batch's earlier rows with it.
	 *
	 * @throws Failure After a deadlock, which rolls everything back while core carries on.
	 */
	public function before( string $query ): void {
		$this->deadlocked = $this->open && ( $this->deadlocked || 0 === strpos( Sql::db()->last_error, 'Deadlock found' ) );
		if ( $this->deadlocked ) {
			throw self::lost();
		}

		$begins = 1 === preg_match( self::BEGINS, $query );
		if ( $begins || 1 === preg_match( self::ENDS, $query ) ) {
			$this->foreign = false;
			$this->commit();
			$this->foreign = $begins;
		}
	}

	/**
	 * Commits a transaction that another plugin has left open. The rest of the row is in it, and the journal's entry would be too.
	 */
	public function end_foreign(): void {
		if ( $this->foreign ) {
			$this->foreign = false;
			Sql::execute( 'COMMIT' );
		}
	}

	public function commit(): void {
		$this->end_foreign();
		$this->end( 'COMMIT' );
	}

	/**
	 * Does some work and then commits, even if the work ends with an exception, `exit` or a fatal error.
	 */
	public function commit_after( callable $work ): void {
		$commit = array( $this, 'commit' );
		add_action( 'shutdown', $commit, PHP_INT_MIN );
		try {
			$work();
		} finally {
			remove_action( 'shutdown', $commit, PHP_INT_MIN );
			$this->commit();
		}
	}

	/**
	 * Only for work that has run no hooks and has filled no cache but this request's own.
	 */
	public function roll_back(): void {
		if ( $this->open ) {
			$this->end( 'ROLLBACK' );
			wp_cache_flush();
		}
	}

	private function end( string $statement ): void {
		if ( $this->open ) {
			$this->open = false;
			Sql::db()->__set( 'reconnect_retries', $this->reconnects );
			Sql::execute( $statement );
		}
	}
}
