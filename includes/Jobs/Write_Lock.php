<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Entry;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Lets one request at a time write a kind of record.
 *
 * A batch is planned and written under this lock, so two jobs never both find that a key is free.
 *
 * The row holds `site/job/token` of the request that writes. The lock is valid for as long as that request has its job's
 * lock, so the two are extended together and expire together.
 *
 * @internal
 */
final class Write_Lock {

	/** How long a job that was refused stays next in line. Clients try again within two seconds. */
	private const NEXT_SECONDS = 4;

	private Lock_Row $row;

	/** Without this, a job that sends one batch after another would leave no gap for a second job. */
	private Lease $next;

	/** What this request has stored in the row. */
	private string $taken = '';

	public function __construct( Record_Kind $kind ) {
		$this->row  = $kind->lock_row( 'writer' );
		$this->next = new Lease( $kind->lock_row( 'next' ) );
	}

	/**
	 * Names a job among those of all sites.
	 */
	public static function name_of( Job $job ): string {
		return get_current_blog_id() . "/{$job->id}";
	}

	/**
	 * Names the job that is writing now; empty if none is.
	 */
	public function writer(): string {
		$value = $this->row->read();

		return self::is_held( $value ) ? dirname( $value ) : '';
	}

	/**
	 * Takes the lock for a request that already has its job's lock.
	 *
	 * @throws Refusal When another job is writing, or is next.
	 */
	public function take( Job $job, Lock $job_lock ): void {
		$name = self::name_of( $job );
		$next = $this->next->holder();
		if ( '' !== $next && $name !== $next ) {
			throw Refusal::waiting();
		}

		$value = $this->row->read();
		$own   = "{$name}/{$job_lock->token}";
		// If the row names this job, it is from an earlier request, which has lost the job's lock already.
		$is_free = '' === $value || dirname( $value ) === $name || ( ! self::is_held( $value ) && self::stop( $value ) );
		if ( ! $is_free || ! $this->row->swap( $value, $own ) ) {
			$this->next->take( $name, self::NEXT_SECONDS );

			throw Refusal::waiting();
		}

		$this->taken = $own;
		if ( '' !== $next ) {
			$this->next->release( $name );
		}
	}

	public function release(): void {
		$this->row->swap( $this->taken, '' );
		$this->taken = '';
	}

	private static function is_held( string $value ): bool {
		list( $prefix, $job, $token ) = self::parse( $value );

		$sql = "SELECT COUNT(*) FROM {$prefix}rowferry_jobs WHERE id = %d AND lock_token = %s AND lock_until >= %d";

		return '' !== $prefix && 0 < Sql::number( $sql, $job, $token, time() );
	}

	/**
	 * Takes the job's lock from a request that has let it expire, since that request may be slow rather than dead.
	 *
	 * @return bool False when the request has extended its lock meanwhile, or is still in a transaction.
	 * @throws Refusal When the database fails.
	 */
	private static function stop( string $value ): bool {
		list( $prefix, $job, $token ) = self::parse( $value );
		if ( '' === $prefix ) {
			return true;
		}

		$unlock = "UPDATE {$prefix}rowferry_jobs SET lock_token = '', lock_until = 0 WHERE id = %d AND lock_token = %s AND lock_until < %d";
		// This changes nothing, but waits for the end of the request's transaction, whose records cannot be seen before that.
		$wait = "UPDATE {$prefix}rowferry_journal SET tries = tries WHERE job_id = %d AND state IN (%s)";
		try {
			Sql::execute( $unlock, $job, $token, time() );
			Sql::execute( $wait, $job, array( Entry::PLANNED, Entry::WRITTEN ) );
		} catch ( Failure $refusal ) {
			if ( 1 !== preg_match( '/Lock wait timeout|Deadlock found|database is locked/', $refusal->getMessage() ) ) {
				throw $refusal;
			}

			return false;
		}

		return ! self::is_held( $value );
	}

	/**
	 * @return array{string, int, string} The prefix of the site's tables, the job and the token. The prefix is empty
	 *                                    without a value, and for a site that has been deleted.
	 */
	private static function parse( string $value ): array {
		list( $site, $job, $token ) = array_pad( explode( '/', $value ), 3, '' );

		$exists = '' !== $token && ( ! is_multisite() || null !== get_site( (int) $site ) );

		return array( $exists ? Sql::db()->get_blog_prefix( (int) $site ) : '', (int) $job, $token );
	}
}
