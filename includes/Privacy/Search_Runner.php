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
 * Takes a search through the stores.
 *
 * Does as much as a batch of an import may take, in time and memory. An erasure changes an item only under its locks.
 *
 * @internal
 */
final class Search_Runner {

	/** A page of an export ends once it holds this much. */
	private const PAGE_BYTES = MB_IN_BYTES;

	/** Short, since a worker leaves only a small gap between two steps. */
	private const WAIT_MICROSECONDS = 20000;

	/**
	 * In the order of searching.
	 *
	 * @var list<Data_Location>
	 */
	private array $stores;

	public function __construct( Data_Location ...$stores ) {
		$this->stores = $stores;
	}

	/**
	 * Runs one page of a search.
	 *
	 * @return bool Whether the search has ended.
	 */
	public function run( Search $search ): bool {
		$budget = Time_Budget::start();
		while ( isset( $this->stores[ $search->store ] ) ) {
			$store = $this->stores[ $search->store ];
			if ( null === $search->from ) {
				$search->item = $store->next( $search->item );
				if ( 0 === $search->item ) {
					++$search->store;
					continue;
				}
				$search->from = 0;
			}

			$this->run_item( $search, $store, $budget );
			if ( self::is_full( $search, $budget ) ) {
				return false;
			}
		}

		return true;
	}

	/**
	 * Goes on in the current item, until it ends or the page does.
	 */
	private function run_item( Search $search, Data_Location $store, Time_Budget $budget ): void {
		$rows  = $search->erases ? $store->locks( $search->item ) : array();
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
			foreach ( $store->search( $search, $search->item, (int) $search->from ) as $from ) {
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
	 * Gives an item up once the wait has outlasted two locks. The lock of a request that has died expires before that.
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
	 * A worker that found its task locked would come back only much later.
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
