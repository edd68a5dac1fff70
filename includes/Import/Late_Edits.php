<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Reader;
use Rowferry\Api\Settings;
use Rowferry\Database\Locking_Read;
use Rowferry\Records\Core_Record;

/**
 * Notices an edit that was saved while a batch was under way.
 *
 * A batch is planned at once and written over seconds. Core saves a record whole, so a row that was written from its
 * plan would put back whatever someone has edited in those seconds.
 *
 * @internal
 */
final class Late_Edits {

	private Reader $reader;

	/** @var list<string> The fields that an earlier row of the batch may have changed through another record. */
	private array $shared;

	public function __construct( Settings $settings ) {
		$this->reader = $settings->target->reader();
		$this->shared = array_keys( array_filter( array_column( $settings->fields, 'shared', 'name' ) ) );
	}

	/**
	 * Whether a plan's record has changed since it was planned, so that the row has to be planned again.
	 */
	public function have_outdated( Plan $plan ): bool {
		$planned = $plan->record;
		if ( null === $planned ) {
			return false;
		}

		// Values that follow from a cell, such as a draft's slug, are columns of the record and in its fingerprint.
		$fields  = array_values( array_diff( array_intersect( $plan->review->read, array_keys( $plan->values ) ), $this->shared ) );
		$records = Locking_Read::run( fn(): array => $this->reader->read( array( $planned->id() ), $fields ) );
		$current = $records[ $planned->id() ] ?? null;
		if ( null === $current ) {
			return true;
		}
		if ( $planned instanceof Core_Record ) {
			return $planned->fingerprint( $fields ) !== $current->fingerprint( $fields );
		}

		return array_map( array( $planned, 'value' ), $fields ) !== array_map( array( $current, 'value' ), $fields );
	}
}
