<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Field;
use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Spreadsheet\Date_Forms;
use Rowferry\Spreadsheet\Reformatting;
use Rowferry\Spreadsheet\Text_Forms;
use Rowferry\Stamps\Stamp;

/**
 * Separates a user's edits from the cells of a row that the user did not touch.
 *
 * Compares each cell with the site's value and, where the row has a stamp, with the value that was exported:
 *
 *     the cell            the site's value    result
 *     as exported         anything            left alone
 *     only reformatted    anything            left alone
 *     edited              as exported         written
 *     edited              edited too          a conflict
 *
 * A row that has been reviewed does not come here, since its expectation says which cells count.
 *
 * @internal
 */
final class Cell_Merge {

	private Settings $settings;

	/** @var array<string, string> Whether the day or the month is first in the dates of each field's column. */
	private array $date_orders = array();

	/** @var list<Plan> The rows of the batch that have not been reviewed. */
	private array $plans;

	/** @param list<Plan> $plans The open plans of a batch, with their records. */
	public function __construct( Settings $settings, array $plans ) {
		$this->settings = $settings;
		$this->plans    = array_values( array_filter( $plans, static fn( Plan $plan ): bool => null === $plan->review->expected ) );
	}

	/**
	 * Sets aside the cells that the user has not edited, and notes the conflicts.
	 */
	public function before_planning(): void {
		$stamps = new Stamp_Check( $this->settings );
		// How a cell compares with a value that the user may not read would give that value away.
		$may_compare = static fn( Field $field ): bool => ! $field->read_only && ! $field->secret && $field->may_export();
		$fields      = array_filter( $this->settings->fields, $may_compare );

		foreach ( $this->plans as $plan ) {
			$stamp = $stamps->of( $plan );
			if ( null === $plan->record || ! $plan->is_open() ) {
				continue;
			}
			if ( null === $stamp && ! $this->settings->merge->keeps_reformatted( $plan->review ) ) {
				continue;
			}

			foreach ( $fields as $field ) {
				if ( isset( $this->settings->lists[ $field->name ] ) ) {
					$this->merge_list( $plan, $field->name, $stamp );
				} else {
					$this->merge( $plan, $field->name, $stamp );
				}
			}
		}
	}

	/**
	 * Refuses the rows with a conflict that the user has not decided. This has to wait until the values are resolved:
	 * the file's list `b|a` and the site's `a|b` differ as text, and yet are no conflict.
	 */
	public function after_planning(): void {
		foreach ( $this->plans as $plan ) {
			if ( null !== $plan->record ) {
				self::refuse_conflicts( $plan );
			}
		}
	}

	private static function refuse_conflicts( Plan $plan ): void {
		foreach ( $plan->review->conflicts as $field => $conflict ) {
			if ( Merge_Settings::SITE !== $conflict['pick'] && ! isset( $plan->values[ $field ] ) ) {
				unset( $plan->review->conflicts[ $field ] );
			} elseif ( Merge_Settings::ASK === $conflict['pick'] ) {
				/* translators: 1: The value on the site, 2: The value in the file. */
				$message = __( 'Since the export this became “%1$s” on the site, and “%2$s” in the file. Choose which to keep.', 'rowferry' );
				$plan->fail( Row_Review::CONFLICT, (string) $field, $message, $conflict['site'], $conflict['file'] );
			}
		}
	}

	private function merge( Plan $plan, string $field, ?Stamp $stamp ): void {
		$cell       = $plan->cells[ $field ];
		$site_value = $plan->before( $field );
		if ( $cell === $site_value ) {
			return;
		}
		if ( '' === $cell && ! $this->settings->blanks_clear && in_array( $field, $this->settings->computed, true ) ) {
			return;
		}

		$stamp             = null !== $stamp && $stamp->covers( $field ) ? $stamp : null;
		$keeps_reformatted = $this->settings->merge->keeps_reformatted( $plan->review );
		if ( null !== $stamp && $stamp->has( $field, $cell ) ) {
			$plan->review->untouched[] = $field;
			$plan->leave_alone( $field, $this->settings->blanks_clear );
		} elseif ( $keeps_reformatted && $this->is_reformatted( $field, $cell, $site_value, $stamp ) ) {
			$plan->review->reformatted[] = $field;
			$plan->leave_alone( $field, $this->settings->blanks_clear );
		} elseif ( $keeps_reformatted && Text_Forms::is_too_long( $site_value ) && Text_Forms::looks_cut( $cell ) ) {
			$message = __( 'This text was edited after a spreadsheet had cut it at 32,767 characters, so importing it would lose its end. Edit it in WordPress.', 'rowferry' );
			$plan->fail( 'cut_text', $field, $message );
		} elseif ( null !== $stamp ) {
			$this->take_edit( $plan, $field, $stamp );
		}
	}

	/**
	 * A cell that adds to a list or removes from it leaves the site's other items alone, and so is never in conflict.
	 */
	private function merge_list( Plan $plan, string $field, ?Stamp $stamp ): void {
		$cell = $plan->cells[ $field ];
		if ( '' === $cell ) {
			return;
		}

		$is_as_exported = null !== $stamp && $stamp->covers( $field ) && $stamp->has( $field, $cell );
		if ( Settings::ADD === $this->settings->lists[ $field ] ) {
			$this->merge( $plan, $field, $is_as_exported ? $stamp : null );
		} elseif ( $is_as_exported ) {
			/* translators: %s: A list of terms or roles. */
			$message = __( '“%s” is as it was exported, so it is not removed. To remove it, delete the column rowferry_stamp from the file.', 'rowferry' );
			$plan->warn( 'not_removed', $field, $message, $cell );
			$plan->leave_alone( $field, true );
		}
	}

	private function take_edit( Plan $plan, string $field, Stamp $stamp ): void {
		$cell       = $plan->cells[ $field ];
		$site_value = $plan->before( $field );
		if ( '' === $cell ) {
			$plan->review->emptied[] = $field;
		}
		if ( $stamp->has( $field, $site_value ) ) {
			return;
		}

		$pick = $plan->review->note_conflict( $field, $site_value, $cell, $this->settings->merge );
		if ( Merge_Settings::SITE === $pick ) {
			$plan->leave_alone( $field, true );
		}
	}

	private function is_reformatted( string $field, string $cell, string $site_value, ?Stamp $stamp ): bool {
		$this->date_orders[ $field ] ??= Date_Forms::order_of( array_column( array_column( $this->plans, 'cells' ), $field ) );

		$order = $this->date_orders[ $field ];

		return Reformatting::explains( $site_value, $cell, $order )
			|| ( null !== $stamp && $stamp->has_reformatted( $field, $cell, $order ) );
	}
}
