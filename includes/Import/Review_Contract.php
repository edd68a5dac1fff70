<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Internal\Expectation;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;

/**
 * Holds an import to its review.
 *
 * A row that comes with an expectation writes the fields that its review showed as changing, and no others. It fails
 * if its outcome, its record or one of those old values is different by now.
 *
 * @internal
 */
final class Review_Contract {

	public const CODE = 'changed_since_review';

	private Settings $settings;

	public function __construct( Settings $settings ) {
		$this->settings = $settings;
	}

	/**
	 * What a row has to come back with to be held to its review.
	 *
	 * @param Plan $plan A finished plan that writes.
	 */
	public static function expectation( Plan $plan ): string {
		if ( null === $plan->record ) {
			return Expectation::NEW_RECORD;
		}
		$old_values = static fn( array $fields ): array => array_map( array( $plan, 'before' ), array_combine( $fields, $fields ) );
		$shown      = $old_values( array_keys( $plan->values ) );

		return Expectation::of_update( $plan->record->id(), $shown, $old_values( $plan->review->read ) )->text();
	}

	/**
	 * Checks the row's record, and sets aside the cells that the review did not act on.
	 *
	 * @param Plan $plan A plan that was open until it was matched.
	 */
	public function before_planning( Plan $plan ): void {
		$expected = $plan->review->expected;
		if ( null === $expected || Plan::ERROR === $plan->outcome() ) {
			return;
		}

		$record_id = null === $plan->record ? null : $plan->record->id();
		if ( ! $plan->is_open() || ! $expected->is_for( $record_id ) ) {
			$this->refuse_other_record( $plan, $expected );
		} elseif ( null !== $plan->record ) {
			$this->choose_cells( $plan, $expected, $plan->record );
		}
	}

	/**
	 * Refuses a row whose cells would by now change a further field, as publishing a draft gives it a date.
	 *
	 * @param Plan $plan A plan whose values are all real changes.
	 */
	public function after_planning( Plan $plan ): void {
		$expected = $plan->review->expected;
		if ( null === $expected || null === $plan->record ) {
			return;
		}

		foreach ( array_diff( array_keys( $plan->values ), $expected->shown_fields() ) as $field ) {
			/* translators: %s: A field's label. */
			$message = __( 'This row would now also change “%s”, which the review did not show. Review it again.', 'rowferry' );
			$plan->fail( self::CODE, (string) $field, $message, $this->settings->label( (string) $field ) );
		}
	}

	/**
	 * Tells a row that passed its review and is refused now that the site has changed, as when its post is in the trash.
	 *
	 * @param Plan $plan A plan that was open when it arrived.
	 */
	public function after_checks( Plan $plan ): void {
		$is_explained = in_array( self::CODE, array_column( $plan->problems, 'code' ), true );
		if ( null !== $plan->review->expected && Plan::ERROR === $plan->outcome() && ! $is_explained ) {
			$plan->fail( self::CODE, '', __( 'That was not so when this row was reviewed.', 'rowferry' ) );
		}
	}

	private function refuse_other_record( Plan $plan, Expectation $expected ): void {
		if ( $expected->is_for_new_record() ) {
			$message = __( 'This row was reviewed as new, but the site now has a record that it matches. Review it again.', 'rowferry' );
		} elseif ( null === $plan->record ) {
			$message = __( 'The record that this row was to update has been deleted, or has another key by now. Review the row again.', 'rowferry' );
		} else {
			$message = __( 'This row now matches another record than it did in the review. Review it again.', 'rowferry' );
		}

		// Why the row would now be skipped is no longer of interest.
		$plan->problems = array();
		$plan->fail( self::CODE, $this->settings->match, $message );
	}

	private function choose_cells( Plan $plan, Expectation $expected, Record $record ): void {
		$is_outdated = static fn( string $field ): bool => ! $expected->has_shown( $field, $record->value( $field ) );
		foreach ( array_filter( $expected->shown_fields(), $is_outdated ) as $field ) {
			if ( ! $this->is_shared_and_done( $plan, $field ) ) {
				/* translators: %s: A field's label. */
				$message = __( '“%s” has been changed on the site since the review, so this row was not written. Review it again.', 'rowferry' );
				$plan->fail( self::CODE, $field, $message, $this->settings->label( $field ) );
			}
		}

		foreach ( $this->settings->fields as $field ) {
			if ( $field->read_only ) {
				continue;
			}
			if ( ! $expected->covers( $field->name, $record->value( $field->name ) ) ) {
				$plan->leave_alone( $field->name, $this->settings->blanks_clear );
			} elseif ( '' === $plan->cells[ $field->name ] ) {
				$plan->review->emptied[] = $field->name;
			}
		}
	}

	/**
	 * Whether an earlier row may have written this very value, through another record that shares it.
	 */
	private function is_shared_and_done( Plan $plan, string $field ): bool {
		$is_shared = $this->settings->fields[ $field ]->shared ?? false;

		return $is_shared && $plan->before( $field ) === $plan->cells[ $field ];
	}
}
