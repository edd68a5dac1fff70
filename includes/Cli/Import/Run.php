<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Api\Settings;
use Rowferry\Cli\Terminal\Retry;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Spool;
use Rowferry\Import\Batch_Loop;
use Rowferry\Import\Importer;
use Rowferry\Jobs\Job;
use Rowferry\Review\Review;
use Rowferry\Runtime\Input;

/**
 * Imports the rows of a review level by level, so that a parent is there before its child is planned.
 *
 * @internal
 */
final class Run {

	private const BATCH = 2000;

	private Importer $importer;

	private Review $review;

	private Results $results;

	public function __construct( Importer $importer, Review $review, Results $results ) {
		$this->importer = $importer;
		$this->review   = $review;
		$this->results  = $results;
	}

	/**
	 * Sends every row, and ends the job. A row that is in the journal already is not written again.
	 *
	 * @param string $reservation The name under which the review has reserved the records.
	 */
	public function finish( Job $job, Settings $settings, string $reservation ): Job {
		$loop     = new Batch_Loop( $this->importer );
		$progress = Terminal::progress( __( 'Importing', 'rowferry' ), $this->review->recipe->rows );
		foreach ( $this->batches() as $rows ) {
			$waiting = array_map( array( $this->review, 'to_send' ), $rows );
			while ( array() !== $waiting ) {
				// One step at a time, so that each step gets the full number of retries.
				$step    = static fn(): array => $loop->run( $job, $settings, $waiting )->current();
				$entries = Retry::with_reservation( $job, $settings, $step, $reservation );
				foreach ( $entries as $entry ) {
					$this->results->add( $rows[ $entry->row ], $entry->outcome, $entry->problems );
					unset( $waiting[ $entry->row ] );
				}
				$progress( $this->results->rows );
			}
		}

		return Retry::run( fn(): Job => $this->importer->end( $job, $settings, Job::DONE ) );
	}

	/**
	 * Groups the rows so that none is the parent of another in its batch, or of one in an earlier batch.
	 *
	 * @return Generator<int, array<int, Row>>
	 */
	private function batches(): Generator {
		$spool  = Spool::open();
		$places = array();
		$first  = function () use ( $spool, &$places ): Generator {
			foreach ( $this->review->recipe->table->rows() as $row ) {
				if ( isset( $this->review->levels[ $row->number ] ) ) {
					$places[ $this->review->levels[ $row->number ] ][] = $spool->put( get_object_vars( $row ) );
				} else {
					yield $row;
				}
			}
		};
		yield from Row::batches( $first(), self::BATCH );

		ksort( $places );
		foreach ( $places as $level ) {
			yield from Row::batches( self::read_back( $spool, $level ), self::BATCH );
		}
	}

	/**
	 * @param list<int> $places Where the spool has the rows.
	 * @return Generator<int, Row>
	 */
	private static function read_back( Spool $spool, array $places ): Generator {
		foreach ( $places as $place ) {
			$row     = Input::from_json( $spool->get( $place ) );
			$problem = $row->has( 'problem' ) ? Problem::from( $row->group( 'problem' ) ) : null;

			yield new Row( $row->number( 'number' ), $row->texts( 'cells' ), $problem );
		}
	}
}
