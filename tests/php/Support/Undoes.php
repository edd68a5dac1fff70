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

	/**
	 * Undoes a job, once the preview has foreseen the same, and gives the reason for each thing that stays.
	 */
	protected function undo_as_foreseen( $job, $insist = false ) {
		$foreseen = array();
		$query    = array( 'insist' => $insist, 'all' => true );
		do {
			$page          = $this->call( 'GET', "/jobs/{$job}/undo", $query );
			$foreseen      = array_merge( $foreseen, $page['kept'] );
			$query['from'] = $page['next'];
		} while ( null !== $page['next'] );

		$counts  = $this->undo( $job, $insist );
		$reasons = self::undo_reasons( $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'kept' ) )['entries'] );
		$this->assertSame( self::undo_reasons( $foreseen ), $reasons, 'The result is as the preview said.' );
		$this->assertCount( $counts['kept'], $reasons, 'Everything that stays is counted.' );

		return $reasons;
	}

	private static function undo_reasons( array $entries ) {
		$reasons = array();
		foreach ( $entries as $entry ) {
			foreach ( array_filter( $entry['problems'], static fn( $problem ) => 0 === strpos( $problem['code'], 'undo_' ) ) as $problem ) {
				$reasons[] = "{$entry['row']}: {$problem['message']}";
			}
		}
		sort( $reasons );

		return $reasons;
	}
}
