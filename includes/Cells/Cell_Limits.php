<?php

declare( strict_types = 1 );

namespace Rowferry\Cells;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Settings;

/**
 * Limits how much one cell may list or nest. A short cell can name so many terms, levels or values that planning it
 * exhausts PHP's time or memory, so these checks count before anything is split or decoded.
 *
 * @internal
 */
final class Cell_Limits {

	/** The most names in a list of terms or roles, where each level of a path counts. */
	public const NAMES = 5000;

	/** The most levels in the path of a term or a parent. */
	public const LEVELS = 50;

	/** The most values of one custom field, after `list:`. Each is a row in the database. */
	public const ROWS = 5000;

	/** The most values in JSON, on all levels together. */
	public const JSON_VALUES = 100000;

	/** The field that can name another record by its path, by target. An export writes an ID there. */
	private const PATH_FIELDS = array(
		'posts'    => 'post_parent',
		'terms'    => 'parent',
		'comments' => 'comment_post_ID',
	);

	/**
	 * Checks the cells that matching has to split or decode, which happens before `of_cell()` is asked.
	 */
	public static function check_references( Plan $plan, Settings $settings ): void {
		$field  = self::PATH_FIELDS[ $settings->target->name() ] ?? '';
		$cell   = $plan->cells[ $field ] ?? '';
		$levels = 1 + max( substr_count( $cell, '/' ), substr_count( $cell, '>' ) );
		if ( $levels > self::LEVELS ) {
			$plan->report( self::problem( 'too_deep', $field, $levels, self::LEVELS ) );
		} elseif ( self::separators( $cell ) >= self::NAMES ) {
			$plan->report( self::problem( 'too_many_names', $field, self::separators( $cell ) + 1, self::NAMES ) );
		}

		if ( 'meta' === $settings->target->name() && 'meta_value' === $settings->match ) {
			$plan->report( self::of_cell( $settings->fields['meta_value'], $plan->cells['meta_value'], '' ) );
		}
	}

	/**
	 * Checks a cell that is to be written. It may exceed a limit as far as the record's own value does already.
	 *
	 * @param string $current The record's own cell.
	 */
	public static function of_cell( Field $field, string $cell, string $current ): ?Problem {
		// In this order, since each count is safe to take only once the one before has passed.
		if ( Field::META === $field->type ) {
			$limits = array(
				'too_many_values' => self::JSON_VALUES,
				'too_many_rows'   => self::ROWS,
			);
		} elseif ( Field::NAMES === $field->type || Field::PATHS === $field->type ) {
			$limits = array(
				'too_many_names' => self::NAMES,
				'too_deep'       => self::LEVELS,
			);
		} else {
			return null;
		}

		foreach ( $limits as $code => $limit ) {
			// No count is above the cell's length, which settles nearly every cell.
			$count = strlen( $cell ) < $limit ? 0 : self::count( $code, $field, $cell );
			if ( $count > $limit && $count > self::count( $code, $field, $current ) ) {
				return self::problem( $code, $field->name, $count, $limit );
			}
		}

		return null;
	}

	/**
	 * Counts the values in JSON: the whole, the first in each array or object, and one after each comma.
	 */
	public static function json_values( string $json ): int {
		$skeleton = self::without_strings( $json );

		return 1 + substr_count( $skeleton, ',' ) + substr_count( $skeleton, '[' ) + substr_count( $skeleton, '{' );
	}

	public static function problem( string $code, string $field, int $count, int $limit ): Problem {
		$messages = array(
			/* translators: 1: A number, 2: The greatest number allowed. */
			'too_many_names'  => __( 'This cell lists %1$s names, and the limit is %2$s. Shorten the list, or check what separates its names.', 'rowferry' ),
			/* translators: 1: A number, 2: The greatest number allowed. */
			'too_deep'        => __( 'A path in this cell has %1$s levels, and the limit is %2$s. Shorten it.', 'rowferry' ),
			/* translators: 1: A number, 2: The greatest number allowed. */
			'too_many_rows'   => __( 'This cell repeats a custom field %1$s times, and the limit is %2$s. Shorten the list, or write json: for list: to store one array.', 'rowferry' ),
			/* translators: 1: A number, 2: The greatest number allowed. */
			'too_many_values' => __( 'The JSON in this cell has %1$s values, and the limit is %2$s. Shorten it.', 'rowferry' ),
		);

		return Problem::error( $code, $field, sprintf( $messages[ $code ], number_format_i18n( $count ), number_format_i18n( $limit ) ) );
	}

	/**
	 * Counts what the limit with a problem's code applies to.
	 */
	private static function count( string $code, Field $field, string $cell ): int {
		switch ( $code ) {
			case 'too_many_names':
				// Commas can separate roles too.
				return 1 + self::separators( $cell ) + ( 'roles' === $field->name ? substr_count( $cell, ',' ) : 0 );
			case 'too_deep':
				return Field::PATHS === $field->type ? max( array( 0, ...array_map( 'count', List_Cell::read( $cell, true ) ) ) ) : 0;
			case 'too_many_values':
				return 1 === preg_match( '/^(?:json|list):/', $cell ) ? self::json_values( $cell ) : 0;
			default:
				$rows = 0 === strncmp( $cell, 'list:', 5 ) ? json_decode( substr( $cell, 5 ), true ) : null;

				return is_array( $rows ) ? count( $rows ) : 0;
		}
	}

	/**
	 * Counts the separators at which List_Cell splits a cell. That includes the escaped ones, of which real lists have few.
	 */
	private static function separators( string $cell ): int {
		return substr_count( $cell, '|' ) + substr_count( $cell, '>' ) + substr_count( $cell, '\\\\' );
	}

	/**
	 * JSON without its strings, whose commas and brackets are only text.
	 */
	private static function without_strings( string $json ): string {
		return preg_replace( '/"[^"]*+"/', '', str_replace( array( '\\\\', '\\"' ), '', $json ) ) ?? $json;
	}
}
