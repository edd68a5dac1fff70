<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Api\Refusal;
use Rowferry\Background\Queue;
use Rowferry\Background\Task;
use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Jobs\Lock;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Memory;
use Rowferry\Runtime\Time_Budget;

/**
 * Runs a search over all locations, one page at a time.
 *
 * A page may take as much time and memory as a batch of an import. An erasure changes an item only under its locks.
 *
 * @internal
 */
final class Search_Runner {

	/** A page of an export ends once it holds this much. */
	private const PAGE_BYTES = MB_IN_BYTES;

	/** Short, since a worker leaves only a small gap between two steps. */
	private const WAIT_MICROSECONDS = 20000;

	/** @var list<Data_Location> In the order of searching. */
	private array $locations;

	public function __construct( Data_Location ...$locations ) {
		$this->locations = $locations;
	}

	/** @return bool Whether this page has ended the search. */
	public function run( Search $search ): bool {
		$budget = Time_Budget::start();
		while ( isset( $this->locations[ $search->location ] ) ) {
			$location = $this->locations[ $search->location ];
			if ( null === $search->from ) {
				$search->item = $location->next( $search->item );
				if ( 0 === $search->item ) {
					++$search->location;
					continue;
				}
				$search->from = 0;
			}

			$this->run_item( $search, $location, $budget );
			if ( self::is_full( $search, $budget ) ) {
				return false;
			}
		}

		return true;
	}

	/**
	 * Continues in the current item, until the item or the page ends.
	 */
	private function run_item( Search $search, Data_Location $location, Time_Budget $budget ): void {
		$rows  = $search->erases ? $location->locks( $search->item ) : array();
		$locks = array();
		try {
			foreach ( $rows as $table => $id ) {
				$lock = self::wait_for( $table, $id, $budget );
				if ( null === $lock ) {
					self::note_wait( $search );

					return;
				}
				$locks[ $table ] = $lock;
			}

			$search->waiting_since = 0;
			foreach ( $location->search( $search, $search->item, (int) $search->from ) as $from ) {
				$search->from = $from;
				Memory::release();
				if ( self::is_full( $search, $budget ) ) {
					return;
				}
				foreach ( $locks as $lock ) {
					$lock->keep();
				}
			}
			$search->from = null;
		} finally {
			foreach ( $locks as $lock ) {
				$lock->release();
			}
			if ( isset( $locks[ Schema::tasks() ] ) ) {
				self::resume( $rows[ Schema::tasks() ] );
			}
		}
	}

	/**
	 * Takes a lock as soon as it is free.
	 *
	 * @return Lock|null Null when the page's time is up first.
	 * @throws Refusal When the database fails.
	 */
	private static function wait_for( string $table, int $id, Time_Budget $budget ): ?Lock {
		do {
			try {
				return Lock::on( $table, $id );
			} catch ( Failure $refusal ) {
				if ( 'busy' !== $refusal->reason ) {
					throw $refusal;
				}
				usleep( self::WAIT_MICROSECONDS );
			}
		} while ( ! $budget->is_spent() );

		return null;
	}

	/**
	 * Gives up on an item after waiting for twice a lock's duration. The lock of a request that has died expires sooner.
	 */
	private static function note_wait( Search $search ): void {
		if ( 0 === $search->waiting_since ) {
			$search->waiting_since = time();
		}
		if ( time() - $search->waiting_since >= 2 * Lock::seconds() ) {
			$search->count( 'busy' );
			$search->waiting_since = 0;
			$search->from          = null;
		}
	}

	/**
	 * Queues the task's next step now: a worker that found the task locked would come back only much later.
	 */
	private static function resume( int $task ): void {
		if ( Task::QUEUED === ( Tasks::find( $task )->state ?? '' ) ) {
			Queue::add( $task, 0 );
		}
	}

	private static function is_full( Search $search, Time_Budget $budget ): bool {
		return $search->found->bytes > self::PAGE_BYTES || $budget->is_spent();
	}
}
