<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Spreadsheet\Reformatting;
use Rowferry\Spreadsheet\Text_Forms;

/**
 * Warns of changes that look as if a spreadsheet had made them.
 *
 * Cell_Merge lets such a change through when the user has edited the cell too, or has chosen to import reformatted
 * cells. Only a dry run warns: the changes fill whole columns, and in the journal they would bury the real problems.
 *
 * @internal
 */
final class Spreadsheet_Damage {

	/** @param list<Plan> $plans With their values resolved. */
	public static function warn( array $plans, Settings $settings ): void {
		foreach ( $plans as $plan ) {
			if ( null === $plan->record ) {
				continue;
			}
			foreach ( array_intersect_key( $plan->values, $settings->fields ) as $name => $value ) {
				self::check_value( $plan, $settings->fields[ $name ], $value );
			}
		}
	}

	private static function check_value( Plan $plan, Field $field, string $value ): void {
		if ( $field->secret ) {
			return;
		}

		$old  = $plan->before( $field->name );
		$lost = Text_Forms::lost_characters( $old, $value );
		if ( array() !== $lost ) {
			/* translators: %s: Some characters. */
			$message = __( '“%s” seems to have become a question mark, as when a file is not saved as “CSV UTF-8”. It is imported as it is written.', 'rowferry' );
			$plan->warn( 'lost_characters', $field->name, $message, $lost[0] );
		}

		if ( Field::DATE === $field->type && Reformatting::explains( $old, $value ) ) {
			/* translators: %s: A date and time. */
			$plan->warn( 'lost_seconds', $field->name, __( '%s will lose its seconds, which spreadsheets drop.', 'rowferry' ), $old );
		} elseif ( is_numeric( $old ) && Reformatting::explains( $old, $value ) ) {
			/* translators: 1: The old value, 2: The new value. */
			$message = __( '“%1$s” will become “%2$s”, as when a spreadsheet takes text for a number.', 'rowferry' );
			$plan->warn( 'lost_digits', $field->name, $message, $old, $value );
		}
	}
}
