<?php
/**
 * Changes that a spreadsheet makes unasked.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Fields\Field;

/**
 * Opening an export and saving it again can alter cells that nobody touched. The change may be meant, so it is only
 * pointed out, and only by a dry run: it affects whole columns, and in the journal it would bury the real problems.
 *
 * @internal
 */
final class Spreadsheet_Damage {

	/** How many digits of a number a spreadsheet keeps. */
	private const DIGITS = 15;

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
		$old = $plan->before( $field->name );
		if ( '' === $old || $field->secret ) {
			return;
		}

		if ( Field::DATE === $field->type && substr( $old, 0, 17 ) . '00' === $value ) {
			/* translators: %s: A date and time. */
			$plan->warn( 'lost_seconds', $field->name, __( '%s will lose its seconds, which spreadsheets drop. To keep them, do not import this column.', 'rowferry' ), $old );
		} elseif ( is_numeric( $old ) && is_numeric( $value ) && self::loses_digits( $old, $value ) ) {
			/* translators: 1: The old value, 2: The new value. */
			$plan->warn( 'lost_digits', $field->name, __( '“%1$s” will become “%2$s”, as when a spreadsheet takes text for a number. If that is not meant, do not import this column.', 'rowferry' ), $old, $value );
		}
	}

	private static function loses_digits( string $old, string $value ): bool {
		if ( strlen( $old ) > self::DIGITS && 1 === preg_match( '/^\d+$/D', $old ) ) {
			$digits = ltrim( $old, '0' );

			return str_pad( substr( $digits, 0, self::DIGITS ), strlen( $digits ), '0' ) === $value;
		}

		return strlen( $value ) < strlen( $old ) && (float) $value === (float) $old;
	}
}
