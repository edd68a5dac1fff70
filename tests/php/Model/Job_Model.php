<?php
/**
 * What one job may do to the site.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use PHPUnit\Framework\Assert;

/**
 * Remembers what a job's review showed and what the job wrote, and checks each of its requests against those.
 *
 * A value that is neither the one that the review saw nor the job's own is someone else's. So the rule that a request
 * changes only such values also says that no edit is lost.
 */
final class Job_Model {

	public $id;

	public $file;

	/** `importing`, `done`, `undoing` or `undone`. */
	public $state = 'importing';

	/** The old and new values that the latest review showed, by record and field. */
	private $shown = array();

	/** The site at that review. */
	private $reviewed = array();

	/** The keys that it showed as new, by kind. */
	private $announced = array();

	/** The records that the job has created, as it left them. */
	private $created = array();

	/** By record and field: the value before the job's write, and then each value that the job has left there. */
	private $written = array();

	public function __construct( array $file ) {
		$this->file = $file;
	}

	/**
	 * Takes note of a review.
	 */
	public function review( array $plans, array $records ) {
		$kind            = $this->file['kind'];
		$this->reviewed  = $records;
		$this->shown     = array();
		$this->announced = array();

		foreach ( $plans as $plan ) {
			$cells = $this->cells( $plan['row'] );
			$codes = array_column( $plan['problems'] ?? array(), 'code', 'field' );
			Assert::assertNotSame( 'duplicate_key', $codes[ Files::key_field( $kind ) ] ?? '', 'No file has a key twice.' );

			if ( 'create' === $plan['outcome'] ) {
				$this->announced[ $kind ][] = $cells[ Files::key_field( $kind ) ];
			} elseif ( 'update' === $plan['outcome'] ) {
				$this->shown[ Records::name( $kind, $plan ) ] = $plan['changes'];
			} elseif ( 'unchanged' === $plan['outcome'] ) {
				self::assert_texts( $cells, $records[ Records::name( $kind, $plan ) ], "Row {$plan['row']} was reviewed as unchanged." );
			}
			foreach ( array_filter( explode( '|', $plan['additions']['tax:category'] ?? '' ) ) as $term ) {
				$this->announced['terms'][] = $term;
			}
		}
	}

	/**
	 * Checks that a row which is reported as written is on the site.
	 */
	public function check_result( array $result, array $records ) {
		$name  = Records::name( $this->file['kind'], $result );
		$cells = $this->cells( $result['row'] );
		if ( 'update' === $result['outcome'] ) {
			$cells = array_intersect_key( $cells, $this->shown[ $name ] ?? array() );
		}
		if ( in_array( $result['outcome'], array( 'create', 'update' ), true ) ) {
			Assert::assertArrayHasKey( $name, $records, "Row {$result['row']} was reported as written." );
			self::assert_texts( $cells, $records[ $name ], "Row {$result['row']} was reported as written." );
		}
	}

	/**
	 * Checks what one request of the job has changed.
	 *
	 * @param string $action `write`, which may also take back its own failed rows, or `revert`.
	 */
	public function check_request( $action, array $before, array $after, $was_cut_off ) {
		foreach ( array_diff_key( $after, $before ) as $name => $record ) {
			$this->check_creation( $action, $name, $record, $was_cut_off );
		}
		foreach ( array_diff_key( $before, $after ) as $name => $record ) {
			Assert::assertArrayHasKey( $name, $this->created, "{$name} was deleted, but the job did not create it." );
			Assert::assertSame( $this->created[ $name ], $record, "{$name} was deleted with someone's edit." );
		}
		foreach ( array_intersect_key( $after, $before ) as $name => $record ) {
			foreach ( array_diff_assoc( $record, $before[ $name ] ) as $field => $value ) {
				$this->check_change( $action, $name, $field, array( $before[ $name ][ $field ], $value ), $was_cut_off );
			}
		}
	}

	private function check_creation( $action, $name, array $record, $was_cut_off ) {
		$kind = Records::kind( $name );
		$key  = $record[ Files::key_field( $kind ) ];

		Assert::assertSame( 'write', $action, "{$name} was created by an undo or a recovery." );
		// A record that is cut off may not have its key yet.
		if ( '' !== $key || ! $was_cut_off ) {
			Assert::assertContains( $key, $this->announced[ $kind ] ?? array(), "{$name} was created, which the review did not show." );
		}
		$this->created[ $name ] = $record;
	}

	private function check_change( $action, $name, $field, array $change, $was_cut_off ) {
		list( $old, $new ) = $change;

		$what     = "{$field} of {$name} went from “{$old}” to “{$new}”";
		$own      = $this->written[ $name ][ $field ] ?? array();
		$is_shown = 'write' === $action && isset( $this->shown[ $name ][ $field ] );

		if ( ( $this->created[ $name ][ $field ] ?? null ) === $old ) {
			$this->created[ $name ][ $field ] = $new;
		} elseif ( $is_shown && $this->reviewed[ $name ][ $field ] === $old ) {
			if ( in_array( $field, Files::TEXTS, true ) ) {
				Assert::assertSame( $this->shown[ $name ][ $field ], $change, "{$what}, and the review showed something else." );
			}
			$this->written[ $name ][ $field ] = $change;
		} else {
			// An edit that gives a field one of the job's values again cannot be told from the job's write.
			Assert::assertContains( $old, array_slice( $own, 1 ), "{$what}: the review did not show that, and the value was not the job's own." );
			if ( ! $was_cut_off ) {
				Assert::assertSame( $own[0], $new, "{$what}, which is not the value from before the job." );
			}
			$this->written[ $name ][ $field ][] = $new;
		}
	}

	private function cells( $row ) {
		return array_combine( $this->file['table'][0], $this->file['table'][ $row - 1 ] );
	}

	private static function assert_texts( array $cells, array $record, $message ) {
		foreach ( array_intersect_key( $cells, array_flip( Files::TEXTS ) ) as $field => $cell ) {
			Assert::assertSame( $cell, $record[ $field ], $message );
		}
	}
}
