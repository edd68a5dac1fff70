<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Cells\Cell_Limits;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Spells_Lists;

/**
 * Turns a cell that adds to a list, or removes from it, into the whole list that the record has afterwards.
 *
 * From there on the row is one that replaces the list. So the review shows the result, the import is held to the list that
 * the review saw, and an undo puts that list back.
 *
 * @internal
 */
final class List_Edits {

	/** @param list<Plan> $plans The open plans of a batch, with their records. */
	public static function apply( Settings $settings, Resolver $resolver, array $plans ): void {
		foreach ( $settings->lists as $name => $mode ) {
			$field   = $settings->fields[ $name ];
			$editing = array();
			foreach ( $plans as $plan ) {
				if ( self::edits( $plan, $field ) ) {
					$editing[ $plan->row ] = $plan;
				} else {
					$plan->cells[ $name ] = $plan->before( $name );
				}
			}

			$spelled = $resolver instanceof Spells_Lists ? $resolver->spell_lists( $field->name, $editing ) : null;
			foreach ( $editing as $row => $plan ) {
				self::combine( $plan, $field, $mode, $spelled[ $row ] ?? self::spell( $plan, $field ) );
			}
		}
	}

	/**
	 * Whether a row's cell has anything to add or remove. A cell over the limits fails its row.
	 */
	private static function edits( Plan $plan, Field $field ): bool {
		$cell = $plan->cells[ $field->name ];
		if ( '' === Key_Form::trim( $cell ) || in_array( $field->name, $plan->review->left_alone, true ) ) {
			return false;
		}
		$problem = Cell_Limits::of_cell( $field, $cell, $plan->before( $field->name ) );
		$plan->report( $problem );

		return null === $problem;
	}

	/**
	 * Takes the record's spelling for each item that differs from it only in letter case, padding or entities.
	 */
	private static function spell( Plan $plan, Field $field ): string {
		$own   = self::items( $field, $plan->before( $field->name ) );
		$known = array();
		foreach ( $own as $item ) {
			$known[ Key_Form::name( $item ) ] = $item;
		}

		$items = array();
		foreach ( self::items( $field, $plan->cells[ $field->name ] ) as $item ) {
			$key             = Key_Form::name( $item );
			$known[ $key ] ??= $item;
			$items[]         = in_array( $item, $own, true ) ? $item : $known[ $key ];
		}

		return implode( '|', $items );
	}

	private static function combine( Plan $plan, Field $field, string $mode, string $cell ): void {
		$before = $plan->before( $field->name );
		$own    = self::items( $field, $before );
		$named  = self::items( $field, $cell );
		$result = Settings::ADD === $mode ? array_merge( $own, array_diff( array_unique( $named ), $own ) ) : array_diff( $own, $named );

		$plan->review->list_edits[ $field->name ] = $cell;
		$plan->cells[ $field->name ]              = count( $result ) === count( $own ) ? $before : implode( '|', $result );
		if ( array() === $result && array() !== $own ) {
			$plan->review->emptied[] = $field->name;
		}
		// A review shows a new record's cells as its values.
		if ( Settings::REMOVE === $mode && null === $plan->record ) {
			/* translators: %s: A list of terms or roles. */
			$message = __( 'This row creates a record, so “%s” is neither removed nor added.', 'rowferry' );
			$plan->warn( 'not_removed', $field->name, $message, $cell );
		}
	}

	/** @return list<string> */
	private static function items( Field $field, string $cell ): array {
		return List_Cell::items( $cell, Field::PATHS === $field->type );
	}
}
