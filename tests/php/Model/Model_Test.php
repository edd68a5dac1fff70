<?php
/**
 * Random sequences of imports, edits, interruptions and undos.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use PHPUnit\Framework\AssertionFailedError;
use PHPUnit\Framework\ExpectationFailedException;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Results;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Tables\Table_Case;

/**
 * Acts as a client and as a colleague, and checks the site after every request. `ROWFERRY_MODEL_RUNS` sets how many
 * sequences there are, and `ROWFERRY_SEED` repeats one.
 */
final class Model_Test extends Table_Case {

	use Reviews;

	/** The kinds of record that one sequence works on. Seeds take them in turn. */
	private const MIXES = array(
		array( 'posts' ),
		array( 'pages' ),
		array( 'terms' ),
		array( 'users' ),
		array( 'comments' ),
		array( 'meta', 'table' ),
		array( 'posts', 'terms' ),
		array( 'posts', 'users' ),
	);

	private const STEPS = 10;

	private $dice;

	private $kinds;

	private $files;

	private $colleague;

	private $jobs = array();

	/** The jobs whose last request was cut off, by ID. */
	private $cut_off = array();

	private $edits = 0;

	private $log = array();

	public function seeds() {
		$seeds = range( 1, (int) getenv( 'ROWFERRY_MODEL_RUNS' ) > 0 ? (int) getenv( 'ROWFERRY_MODEL_RUNS' ) : count( self::MIXES ) );
		foreach ( false === getenv( 'ROWFERRY_SEED' ) ? $seeds : array( getenv( 'ROWFERRY_SEED' ) ) as $seed ) {
			yield "seed {$seed}" => array( $seed );
		}
	}

	/**
	 * @dataProvider seeds
	 */
	public function test_a_sequence_loses_no_edit_doubles_no_key_and_writes_only_what_was_reviewed( $seed ) {
		if ( is_multisite() ) {
			$this->markTestSkipped( 'On a network, deleting a user only removes them from the site.' );
		}
		$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(20) NOT NULL, label text, note text, UNIQUE KEY sku (sku)' );
		$this->dice      = new Dice( $seed );
		$this->kinds     = self::MIXES[ abs( (int) $seed ) % count( self::MIXES ) ];
		$this->files     = new Files( $this->dice );
		$this->colleague = new Colleague( $this->dice );
		add_filter( 'rowferry_batch_seconds', static fn() => 600 );

		try {
			$this->run_sequence();
		} catch ( AssertionFailedError $failure ) {
			$steps      = implode( "\n", $this->log );
			$comparison = $failure instanceof ExpectationFailedException ? $failure->getComparisonFailure() : null;

			throw new ExpectationFailedException( "ROWFERRY_SEED={$seed} repeats this:\n{$steps}\n\n{$failure->getMessage()}", $comparison );
		}
	}

	private function run_sequence() {
		foreach ( $this->kinds as $kind ) {
			foreach ( $this->dice->some( Files::KEYS ) as $key ) {
				$this->log[] = 'A colleague ' . $this->colleague->create( $kind, $key );
			}
		}

		for ( $step = 0; $step < self::STEPS; $step++ ) {
			$actions = array( fn() => $this->import_new_file(), fn() => $this->import_new_file(), fn() => $this->edit(), fn() => $this->edit() );
			foreach ( array_slice( $this->jobs, -2 ) as $job ) {
				$actions = array_merge( $actions, $this->actions_for( $job ) );
			}
			$this->dice->pick( $actions )();
		}

		// Whatever has been interrupted or abandoned can still be undone.
		foreach ( array_reverse( $this->jobs ) as $job ) {
			if ( 'undone' !== $job->state ) {
				$this->undo_job( $job, false );
			}
		}
	}

	private function actions_for( Job_Model $job ) {
		$undo     = fn() => $this->undo_job( $job, $this->one_in( 4 ) );
		$continue = fn() => $this->continue_job( $job );
		$actions  = array(
			'importing' => array( $continue, $continue, $undo ),
			'done'      => array( $undo, fn() => $this->import_file( $job->file ) ),
			'undoing'   => array( $undo, $undo ),
			'undone'    => array(),
		);

		return $actions[ $job->state ];
	}

	private function edit( $name = null ) {
		++$this->edits;
		wp_cache_flush();
		$this->log[] = 'A colleague ' . ( null === $name ? $this->colleague->act( $this->dice->pick( $this->kinds ) ) : $this->colleague->edit_record( $name ) );
	}

	private function import_new_file() {
		$this->import_file( $this->files->draw( $this->dice->pick( $this->kinds ) ) );
	}

	private function import_file( array $file ) {
		$job          = new Job_Model( $file );
		$job->id      = $this->start( $file['table'], $file['settings'] );
		$this->jobs[] = $job;
		$rows         = implode( ' / ', array_map( static fn( $cells ) => implode( ',', $cells ), $file['table'] ) );
		$this->log[]  = "Job {$job->id} imports {$file['kind']} ({$file['settings']['mode']}, " . wp_json_encode( $file['settings']['options'] ) . "): {$rows}";

		$edits = $this->edits;
		$this->review_and_send( $job, array(), $this->one_in( 3 ) );
		if ( 'done' === $job->state && $edits === $this->edits ) {
			$this->check_second_run( $job );
		}
	}

	private function check_second_run( Job_Model $job ) {
		// A row that failed may go in by now, such as one whose email address another row has given up.
		if ( $this->call( 'GET', "/jobs/{$job->id}" )['counts']['error'] > 0 ) {
			return;
		}

		foreach ( $this->plan( $job->file['table'], $job->file['settings'] )->all as $plan ) {
			// Likewise another row may have given up a slug, or taken the one that names a parent.
			$fields = array_diff( array_keys( $plan['changes'] ?? array() ), array( 'post_name', 'post_parent' ) );
			$this->assertNotSame( 'create', $plan['outcome'], "The same file would create row {$plan['row']} again." );
			$this->assertSame( array(), $fields, "The same file would update row {$plan['row']} again." );
		}
	}

	private function continue_job( Job_Model $job ) {
		$this->log[] = "Job {$job->id} is continued";
		$this->checked_request( $job, 'revert', 'recover', array(), false );
		$this->review_and_send( $job, array( 'job' => $job->id ), $this->one_in( 5 ) );
	}

	private function review_and_send( Job_Model $job, array $arguments, $interrupt ) {
		$table   = $job->file['table'];
		$request = array( 'settings' => self::settings( $table, $job->file['settings'] ), 'rows' => self::rows( $table ) );

		wp_cache_flush();
		$before      = Records::read();
		$review      = new Results( $this->call( 'POST', '/plans', $request + $arguments )['results'] );
		$this->log[] = '  reviewed: ' . implode( ', ', $review->summary() );
		$this->assertSame( $before, Records::read(), 'The review has written something.' );
		$job->review( $review->all, $before );

		foreach ( array_chunk( self::reviewed_rows( $table, $review ), $this->dice->pick( array( 2, 4 ) ) ) as $rows ) {
			if ( $this->one_in( 3 ) ) {
				$this->edit();
			}
			if ( ! $this->send_batch( $job, $rows, $interrupt ) ) {
				return;
			}
		}
		$this->call( 'POST', "/jobs/{$job->id}/end" );
		$job->state = 'done';
	}

	/**
	 * Sends rows, and tells whether they were answered.
	 */
	private function send_batch( Job_Model $job, array $rows, $interrupt ) {
		$answer = $this->checked_request( $job, 'write', 'batches', compact( 'rows' ), $interrupt );
		if ( null === $answer ) {
			return false;
		}

		$results     = array_column( $answer['results'], null, 'row' );
		$this->log[] = '  imported: ' . implode( ', ', ( new Results( $answer['results'] ) )->summary() );
		foreach ( array_filter( $rows, static fn( $row ) => isset( $row['cells'] ) ) as $row ) {
			$job->check_result( $results[ $row['row'] ], Records::read() );
		}

		return true;
	}

	private function undo_job( Job_Model $job, $interrupt ) {
		$this->log[] = "Job {$job->id} is undone";
		$answer      = $this->checked_request( $job, 'revert', 'undo', array( 'reopen' => true ), $interrupt );
		$job->state  = $answer['state'] ?? 'undoing';
	}

	/**
	 * Makes a request of a job, and checks what it has done to the site. Gives null if it was cut off.
	 */
	private function checked_request( Job_Model $job, $action, $route, array $body, $interrupt ) {
		$path = "/jobs/{$job->id}/{$route}";
		wp_cache_flush();
		$before = Records::read();
		$answer = $interrupt ? $this->interrupted_request( $path, $body ) : $this->call( 'POST', $path, $body );
		$after  = Records::read();

		$this->cut_off[ $job->id ] = null === $answer;
		$job->check_request( $action, $before, $after, null === $answer );
		Consistency::check_keys( $after );
		if ( ! in_array( true, $this->cut_off, true ) ) {
			Consistency::check_site( $after );
		}

		// The record on which a request was cut off is the one that a recovery is most likely to get wrong.
		$touched = array_keys( array_diff_assoc( array_map( 'wp_json_encode', $after ), array_map( 'wp_json_encode', $before ) ) );
		if ( null === $answer && array() !== $touched && $this->one_in( 2 ) ) {
			$this->edit( end( $touched ) );
		}

		return $answer;
	}

	/**
	 * Makes a request in another process, and kills that before one of its writes, if it has so many.
	 */
	private function interrupted_request( $path, array $body ) {
		$write = 4 + $this->dice->below( $this->dice->pick( array( 8, 30 ) ) );
		// With a shared cache, a batch has no transaction.
		$shared_cache = ! $this->one_in( 4 );
		$process      = new Process( compact( 'path', 'body', 'shared_cache' ) + array( 'faults' => array( "#{$write}" => 'wait' ), 'lock_seconds' => 600 ) );
		if ( ! $process->is_held() ) {
			return $process->answer();
		}

		$process->kill();
		$this->log[] = "  killed before write {$write}, " . ( $shared_cache ? 'without' : 'with' ) . ' a transaction';
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );

		return null;
	}

	private function one_in( $chances ) {
		return 0 === $this->dice->below( $chances );
	}
}
