<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Stamps\Stamp;

/**
 * Whether a row's stamp can be relied on.
 *
 * A stamp counts if it is whole, from this site, and of the record that its row matches. Any other is ignored with a
 * notice, unless it shows that the row has lost its record.
 *
 * @internal
 */
final class Stamp_Check {

	private Settings $settings;

	/** Looked up for the first stamp of a batch. */
	private ?string $site = null;

	public function __construct( Settings $settings ) {
		$this->settings = $settings;
	}

	/**
	 * The stamp of a matched row, if it counts. Notes on the plan why it does not.
	 */
	public function of( Plan $plan ): ?Stamp {
		if ( '' === $plan->review->stamp || ! $this->settings->merge->uses_stamps() ) {
			return null;
		}

		$stamp        = Stamp::read( $plan->review->stamp );
		$this->site ??= Stamp::this_site();
		if ( null === $stamp ) {
			$plan->review->stamp_state = Row_Review::STAMP_DAMAGED;
			$plan->warn( 'stamp_damaged', '', __( 'This row’s export stamp is damaged and is ignored, so every cell that differs from the site is written.', 'rowferry' ) );
		} elseif ( ! $stamp->is_from( $this->site ) ) {
			// No warning, since it would stand on every row of a site that is moved. The summary says it once.
			$plan->review->stamp_state = Row_Review::STAMP_FOREIGN;
		} elseif ( null !== $plan->record && $stamp->is_of( $plan->record ) ) {
			$plan->review->stamp_state = Row_Review::STAMP_VALID;

			return $stamp;
		} else {
			$this->explain_other_record( $plan, $stamp );
		}

		return null;
	}

	private function explain_other_record( Plan $plan, Stamp $stamp ): void {
		$field       = $this->settings->match;
		$key         = $plan->cells[ $field ] ?? '';
		$as_exported = '' !== $key && $stamp->has( $field, $key );

		if ( $as_exported && null === $plan->record ) {
			$this->keep_deleted( $plan, $stamp );
		} elseif ( ! $as_exported && $this->settings->merge->keeps_reformatted( $plan->review ) && $stamp->has_reformatted( $field, $key, '' ) ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'A spreadsheet has turned this row’s key into “%s”, which no longer finds its record. Match on the ID instead.', 'rowferry' );
			$plan->fail( 'reformatted_key', $field, $message, $key );
		} else {
			$plan->review->stamp_state = Row_Review::STAMP_COPIED;
			$plan->warn( 'stamp_copied', '', __( 'This row’s export stamp belongs to another record, and is ignored.', 'rowferry' ) );
		}
	}

	/**
	 * Deleting a record, or changing its key, is someone's edit too. The row must not bring it back unasked.
	 */
	private function keep_deleted( Plan $plan, Stamp $stamp ): void {
		$field = $this->settings->match;
		$key   = $plan->cells[ $field ];
		$pick  = Merge_Settings::SITE;

		$plan->review->stamp_state = Row_Review::STAMP_VALID;
		if ( $this->is_edited( $plan, $stamp ) ) {
			$pick = $plan->review->note_conflict( $field, '', $key, $this->settings->merge );
		}

		if ( Merge_Settings::SITE === $pick ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” has been deleted on the site since the export, or has another key by now. It is not created again.', 'rowferry' );
			$plan->skip( 'deleted_since_export', $field, $message, $key );
		} elseif ( Merge_Settings::ASK === $pick ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'This row was edited, but its record “%s” has been deleted on the site since the export, or has another key by now. Choose whether to create it from the file.', 'rowferry' );
			$plan->fail( Row_Review::CONFLICT, $field, $message, $key );
		} else {
			$this->point_out_reformatted( $plan, $stamp );
		}
	}

	/**
	 * With the record, the values are gone that a reformatted cell would have kept.
	 */
	private function point_out_reformatted( Plan $plan, Stamp $stamp ): void {
		foreach ( $this->settings->names() as $field ) {
			$cell = $plan->cells[ $field ];
			if ( ! $stamp->has( $field, $cell ) && $stamp->has_reformatted( $field, $cell, '' ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” is what a spreadsheet made of the exported value, which the site no longer has. It is imported as it is written.', 'rowferry' );
				$plan->warn( 'reformatted', $field, $message, $cell );
			}
		}
	}

	private function is_edited( Plan $plan, Stamp $stamp ): bool {
		foreach ( $this->settings->names() as $field ) {
			$cell = $plan->cells[ $field ];
			if ( $stamp->covers( $field ) && ! $stamp->has( $field, $cell ) && ! $stamp->has_reformatted( $field, $cell, '' ) ) {
				return true;
			}
		}

		return false;
	}
}
