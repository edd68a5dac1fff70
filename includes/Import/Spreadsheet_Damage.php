<?php
/**
 * Points out changes that look like a spreadsheet's doing.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Fields\Field;
use Rowferry\Spreadsheet\Reformatting;

/**
 * For an import that takes reformatted cells as edits. Only a dry run points them out: they fill whole columns, and
 * in the journal they would bury the real problems.
 *
 * @internal
 */
final class Spreadsheet_Damage {

	/**
	 * Warns where a new value is what a spreadsheet makes of the old one.
	 *
	 * @param list<Plan> $plans Complete ones.
	 */
	public static function point_out( array $plans, Settings $settings ): void {
		foreach ( $plans as $plan ) {
			if ( null === $plan->record || $settings->merge->keeps_reformatted( $plan ) ) {
				continue;
			}
			foreach ( array_intersect_key( $plan->values, $settings->fields ) as $name => $value ) {
				self::note( $plan, $settings->fields[ $name ], $value );
			}
		}
	}

	private static function note( Plan $plan, Field $field, string $value ): void {
		$old = $plan->before( $field->name );
		if ( $field->secret || ! Reformatting::explains( $old, $value ) ) {
			return;
		}

		if ( Field::DATE === $field->type ) {
			/* translators: %s: A date and time. */
			$plan->warn( 'lost_seconds', $field->name, __( '%s will lose its seconds, which spreadsheets drop.', 'rowferry' ), $old );
		} elseif ( is_numeric( $old ) ) {
			/* translators: 1: The old value, 2: The new value. */
			$plan->warn( 'lost_digits', $field->name, __( '“%1$s” will become “%2$s”, as when a spreadsheet takes text for a number.', 'rowferry' ), $old, $value );
		}
	}
}
