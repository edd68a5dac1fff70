<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Records\Visible_Matches;

/**
 * Pairs rows with records: narrows each plan's candidates to one record or none, as the import's mode says.
 *
 * @internal
 */
final class Matcher {

	private Settings $settings;

	/** @var array<string, int> The row that first claimed each record or key. */
	private array $claims = array();

	public function __construct( Settings $settings ) {
		$this->settings = $settings;
	}

	/**
	 * Sets the plans' records, and skips or refuses the rows that the mode does not take.
	 *
	 * @param list<Plan>   $plans   With their candidates.
	 * @param array<Entry> $earlier What this job's earlier batches did to those candidates, by record ID.
	 */
	public function pair( array $plans, array $earlier ): void {
		$reader  = $this->settings->target->reader();
		$visible = new Visible_Matches( $reader, $this->settings->match );

		$ids = array();
		foreach ( $plans as $plan ) {
			$plan->candidates = $this->older_than_job( $plan, $earlier );
			if ( count( $plan->candidates ) > 1 ) {
				$plan->candidates = $visible->among( $plan->candidates );
			}
			if ( 1 === count( $plan->candidates ) ) {
				$ids[] = $plan->candidates[0];
			}
		}

		$records = $reader->read( $ids, $this->settings->names() );
		$visible->remember( $records );
		foreach ( $plans as $plan ) {
			$plan->candidates = $visible->among( $plan->candidates );
			$this->pair_one( $plan, $records[ $plan->candidates[0] ?? '' ] ?? null );
		}
	}

	/**
	 * Refuses each row that means the same record as an earlier row that is imported.
	 *
	 * @param list<Plan> $plans Plans that have passed every other check.
	 */
	public function refuse_duplicates( array $plans ): void {
		$field = $this->settings->match;
		foreach ( $plans as $plan ) {
			$claim = $plan->claim();
			if ( isset( $this->claims[ $claim ] ) ) {
				/* translators: 1: The number of a row, 2: The text of a cell. */
				$message = __( 'Row %1$s has “%2$s” too. Change one of the two, or leave it out.', 'rowferry' );
				$plan->fail( 'duplicate_key', $field, $message, (string) $this->claims[ $claim ], $plan->cells[ $field ] ?? '' );
			} elseif ( '' !== $claim ) {
				$this->claims[ $claim ] = $plan->row;
			}
		}
	}

	/**
	 * A plan's candidates without the records that this job has created. The dry run could not see those, so the import
	 * must not match them. Also notes the claims of the job's earlier rows.
	 *
	 * @param array<Entry> $earlier By record ID.
	 * @return list<string>
	 */
	private function older_than_job( Plan $plan, array $earlier ): array {
		$older = array();
		foreach ( $plan->candidates as $id ) {
			$entry = $earlier[ $id ] ?? null;
			if ( null !== $entry ) {
				$this->claims[ $entry->claim ] = $entry->row;
			}
			if ( null === $entry || Plan::CREATE !== $entry->outcome ) {
				$older[] = $id;
			}
		}
		unset( $this->claims[''] );

		return $older;
	}

	private function pair_one( Plan $plan, ?Record $record ): void {
		$field = $this->settings->match;
		$cell  = $plan->cells[ $field ] ?? '';

		if ( Settings::CREATE === $this->settings->mode && array() !== $plan->candidates ) {
			/* translators: %s: The text of a cell. */
			$plan->skip( 'exists', $field, __( '“%s” exists already, and this import only creates.', 'rowferry' ), $cell );
		} elseif ( count( $plan->candidates ) > 1 ) {
			/* translators: 1: The text of a cell, 2: A list of IDs. */
			$message = __( '“%1$s” matches several records (IDs %2$s). Match on a field that is unique.', 'rowferry' );
			$plan->fail( 'ambiguous_key', $field, $message, $cell, implode( ', ', $plan->candidates ) );
		} elseif ( null !== $record && ! $record->is_editable() ) {
			/* translators: %s: The text of a cell. */
			$plan->fail( 'forbidden', $field, __( '“%s” matches a record that you are not allowed to edit.', 'rowferry' ), $cell );
		} elseif ( null !== $record ) {
			$plan->record = $record;
			$plan->type   = $record->type();
		} elseif ( Settings::UPDATE === $this->settings->mode && '' === $plan->key ) {
			$plan->skip( 'no_match', $field, __( 'A blank key matches nothing, and this import only updates.', 'rowferry' ) );
		} elseif ( Settings::UPDATE === $this->settings->mode ) {
			/* translators: %s: The text of a cell. */
			$plan->skip( 'no_match', $field, __( 'Nothing matches “%s”, and this import only updates.', 'rowferry' ), $cell );
		}
	}
}
