<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Stamps\Stamp;

/**
 * Decides whether a row's stamp can be relied on.
 *
 * A stamp counts if it is undamaged, from this site, and of the record that its row matches. Any other stamp is ignored
 * with a notice, unless it shows that the row's record has been deleted or that a spreadsheet has changed the row's key.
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
	 * The stamp of a matched row, if it counts. Otherwise the reason is noted on the plan.
	 */
	public function of( Plan $plan ): ?Stamp {
		if ( '' === $plan->review->stamp || ! $this->settings->merge->uses_stamps() ) {
			return null;
		}

		$stamp        = Stamp::read( $plan->review->stamp );
		$this->site ??= Stamp::this_site();
		if ( null === $stamp ) {
			$plan->review->stamp_state = Row_Review::STAMP_DAMAGED;
			$message                   = __( 'This row’s export stamp is damaged and is ignored, so every cell that differs from the site is written.', 'rowferry' );
			$plan->warn( 'stamp_damaged', '', $message );
		} elseif ( ! $stamp->is_from( $this->site ) ) {
			// No warning, since every row of a site that is being moved would get one. The summary says it once.
			$plan->review->stamp_state = Row_Review::STAMP_FOREIGN;
		} elseif ( null !== $plan->record && $stamp->is_of( $plan->record ) ) {
			$plan->review->stamp_state = Row_Review::STAMP_VALID;

			return $stamp;
		} else {
			$this->handle_other_record( $plan, $stamp );
		}

		return null;
	}

	private function handle_other_record( Plan $plan, Stamp $stamp ): void {
		$field             = $this->settings->match;
		$key               = $plan->cells[ $field ] ?? '';
		$as_exported       = '' !== $key && $stamp->has( $field, $key );
		$keeps_reformatted = $this->settings->merge->keeps_reformatted( $plan->review );

		if ( $as_exported && null === $plan->record ) {
			$this->handle_deleted_record( $plan, $stamp );
		} elseif ( ! $as_exported && $keeps_reformatted && $stamp->has_reformatted( $field, $key, '' ) ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'A spreadsheet has turned this row’s key into “%s”, which no longer finds its record. Match on the ID instead.', 'rowferry' );
			$plan->fail( 'reformatted_key', $field, $message, $key );
		} else {
			$plan->review->stamp_state = Row_Review::STAMP_COPIED;
			$plan->warn( 'stamp_copied', '', __( 'This row’s export stamp belongs to another record, and is ignored.', 'rowferry' ) );
		}
	}

	/**
	 * Deleting a record, or changing its key, is an edit on the site too. The row must not create it again unasked.
	 */
	private function handle_deleted_record( Plan $plan, Stamp $stamp ): void {
		$plan->review->stamp_state = Row_Review::STAMP_VALID;

		$differs        = static fn( string $name ): bool => $stamp->covers( $name ) && ! $stamp->has( $name, $plan->cells[ $name ] );
		$is_reformatted = static fn( string $name ): bool => $stamp->has_reformatted( $name, $plan->cells[ $name ], '' );
		$changed        = array_filter( $this->settings->names(), $differs );
		$reformatted    = array_filter( $changed, $is_reformatted );
		$is_edited      = count( $changed ) > count( $reformatted );

		$field = $this->settings->match;
		$key   = $plan->cells[ $field ];
		$pick  = $is_edited ? $plan->review->note_conflict( $field, '', $key, $this->settings->merge ) : Merge_Settings::SITE;

		if ( Merge_Settings::SITE === $pick ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” has been deleted on the site since the export, or has another key by now. It is not created again.', 'rowferry' );
			$plan->skip( 'deleted_since_export', $field, $message, $key );
		} elseif ( Merge_Settings::ASK === $pick ) {
			/* translators: %s: The text of a cell. */
			$message = __( 'This row was edited, but its record “%s” has been deleted on the site since the export, or has another key by now. Choose whether to create it from the file.', 'rowferry' );
			$plan->fail( Row_Review::CONFLICT, $field, $message, $key );
		} else {
			// A reformatted cell normally keeps the site's value, but that value has been deleted with the record.
			foreach ( $reformatted as $name ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” is what a spreadsheet made of the exported value, which the site no longer has. It is imported as it is written.', 'rowferry' );
				$plan->warn( 'reformatted', $name, $message, $plan->cells[ $name ] );
			}
		}
	}
}
