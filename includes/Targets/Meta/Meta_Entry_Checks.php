<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Restore_Checks;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * The undo and recovery checks for entries. They are short, because nothing points at a custom field, and its value is all
 * that can change.
 *
 * @internal
 */
final class Meta_Entry_Checks implements Undo_Check, Recovery_Check {

	private string $kind;

	public function __construct( string $kind ) {
		$this->kind = $kind;
	}

	public function uses( array $ids ): array {
		return array();
	}

	/**
	 * An earlier value can always come back, unless it names a featured image that has been deleted. None of core's other
	 * custom fields that can be imported holds an ID.
	 */
	public function restores( array $entries, array $records ): array {
		$images = array();
		foreach ( $entries as $entry ) {
			if ( 'post' === $this->kind && '_thumbnail_id' === ( $entry->intent['key'] ?? '' ) ) {
				$images[ $entry->record_id ] = $entry->intent['value'] ?? '';
			}
		}

		$checks = new Restore_Checks( $entries, array() );
		$checks->check_images( 'meta_value', $images );

		return $checks->restores;
	}

	public function planned_cells( Plan $plan ): array {
		return array( 'meta_value' => $plan->after( 'meta_value' ) );
	}

	public function other_values( Record $record, array $fields ): array {
		return array( 'meta_key' => $record->value( 'meta_key' ) );
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		return $record->value( 'meta_key' ) !== $entry->intent['key'];
	}

	/**
	 * Takes the new entry that has the planned value, or else the first new entry with the planned key.
	 */
	public function find_created( array $entries, array $spared ): array {
		$found = array();
		foreach ( $entries as $row => $entry ) {
			foreach ( Meta_Entry_Reader::added_since( $this->kind, $entry->intent ) as $record ) {
				if ( in_array( $record->id(), $spared, true ) ) {
					continue;
				}
				$found[ $row ] ??= $record->id();
				if ( md5( (string) $record->cell() ) === $entry->intent['cell'] ) {
					$found[ $row ] = $record->id();
					break;
				}
			}
		}

		return $found;
	}
}
