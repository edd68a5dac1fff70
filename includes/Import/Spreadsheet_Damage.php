<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Spreadsheet\Reformatting;
use Rowferry\Spreadsheet\Text_Forms;

/**
 * Points out changes that look like a spreadsheet's doing.
 *
 * These are cells that were edited too, and those of an import that takes reformatting for an edit. Only a dry run
 * points them out: they fill whole columns, and in the journal they would bury the real problems.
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
			foreach ( null === $plan->record ? array() : array_intersect_key( $plan->values, $settings->fields ) as $name => $value ) {
				self::note( $plan, $settings->fields[ $name ], $value );
			}
		}
	}

	private static function note( Plan $plan, Field $field, string $value ): void {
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
		if ( ! Reformatting::explains( $old, $value ) ) {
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
