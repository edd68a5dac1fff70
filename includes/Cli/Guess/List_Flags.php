<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Recipe\Mapping;

/**
 * Applies `--lists=MODE` to every list, and then each `--lists=FIELD=MODE`. The counterpart of `list-flags.ts`.
 *
 * @internal
 */
final class List_Flags {

	/**
	 * @param list<string>             $values   Of the flag.
	 * @param callable(string): string $field_of Gives the field that a header or another word stands for.
	 * @throws Refusal When a value names no mode, or no list.
	 */
	public static function apply( array $values, Mapping $mapping, callable $field_of ): void {
		$is_list  = static fn( string $name ): bool => isset( $mapping->fields[ $name ] ) && $mapping->fields[ $name ]->is_list();
		$lists    = array_filter( $mapping->columns, $is_list );
		$by_field = array();
		$general  = 'replace';
		foreach ( $values as $value ) {
			$at   = strrpos( $value, '=' );
			$mode = trim( false === $at ? $value : (string) substr( $value, $at + 1 ) );
			if ( ! in_array( $mode, Settings::LIST_MODES, true ) ) {
				throw Flags::not_among( 'lists', $mode, Settings::LIST_MODES );
			}
			if ( false === $at ) {
				$mapping->lists = array_fill_keys( $lists, $mode );
				$general        = $mode;
				continue;
			}

			$word  = trim( substr( $value, 0, $at ) );
			$field = $field_of( $word );
			if ( ! in_array( $field, $lists, true ) ) {
				/* translators: %s: What the user typed. */
				$message = __( '--lists: “%s” is not a list of terms or roles that this import writes.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $word ) );
			}
			$by_field[ $field ] = $mode;
		}
		$mapping->lists = $by_field + $mapping->lists;
		if ( 'replace' !== $general ) {
			self::name_custom_lists( $mapping, array() !== $lists );
		}
	}

	/**
	 * Whoever asks to add would not expect a list to lose its items.
	 *
	 * @throws Refusal When the flag can only be meant for a custom field.
	 */
	private static function name_custom_lists( Mapping $mapping, bool $has_other_lists ): void {
		$is_typed = static fn( int $place ): bool => 'list' === ( $mapping->choices[ $place ]['as'] ?? null );
		$fields   = array_filter( $mapping->columns, $is_typed, ARRAY_FILTER_USE_KEY );
		if ( array() === $fields ) {
			return;
		}

		/* translators: %s: A list of custom fields. */
		$format  = __( '--lists adds and removes only terms and roles. A custom field’s list is replaced: %s.', 'rowferry' );
		$message = sprintf( $format, implode( ', ', $fields ) );
		if ( ! $has_other_lists ) {
			throw Refusal::invalid( $message );
		}
		Terminal::tell( $message );
	}
}
