<?php
/**
 * Undoes a job as the runner would.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

trait Undoes {

	protected function undo( $job, $insist = false ) {
		$reopen = true;
		do {
			$state  = $this->call( 'POST', "/jobs/{$job}/undo", compact( 'insist', 'reopen' ) );
			$reopen = false;
		} while ( 'undone' !== $state['state'] );

		return array( 'undone' => $state['undone'], 'kept' => $state['kept'] );
	}

	/**
	 * The counts that are not zero.
	 */
	protected function foresee( $job ) {
		$counts = array();
		$query  = array();
		do {
			$page = $this->call( 'GET', "/jobs/{$job}/undo", $query );
			foreach ( array_filter( $page['counts'] ) as $name => $count ) {
				$counts[ $name ] = ( $counts[ $name ] ?? 0 ) + $count;
			}
			$query = array( 'from' => $page['next'] );
		} while ( null !== $page['next'] );
		ksort( $counts );

		return $counts;
	}

	/**
	 * The code of each row that an undo left alone.
	 */
	protected function kept( $job ) {
		$entries = $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'kept' ) )['entries'];

		return array_map( static fn( $problems ) => $problems[0]['code'], array_column( $entries, 'problems', 'row' ) );
	}
}
