<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * What is checked before a custom field is deleted or restored.
 *
 * Nothing points at a custom field, and its value is all that it has.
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
	 * Of core's custom fields that can be imported, only the featured image holds an ID.
	 *
	 * @return array<Restore>
	 */
	public function restores( array $entries, array $records ): array {
		$images = array();
		foreach ( $entries as $entry ) {
			if ( 'post' === $this->kind && '_thumbnail_id' === ( $entry->intent['key'] ?? '' ) ) {
				$images[ $entry->record_id ] = $entry->intent['value'] ?? '';
			}
		}

		$restores = array();
		foreach ( Earlier_Links::gone( $entries, 'meta_value', $images, Sql::db()->posts, 'ID' ) as $id => $image ) {
			$restores[ $id ] = new Restore();
			/* translators: %d: An ID. */
			$restores[ $id ]->refuse( sprintf( __( 'Its earlier featured image (ID %d) has been deleted.', 'rowferry' ), $image ) );
		}

		return $restores;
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
	 * The row with the planned value, or else the first new one of its key.
	 *
	 * @return array<int, string>
	 */
	public function find_created( array $entries, array $spared ): array {
		$found = array();
		foreach ( $entries as $row => $entry ) {
			$newer = Sql::prepare( "{$this->kind}_id = %d AND " . Meta_Rows::id_column( $this->kind ) . ' > %d', $entry->intent['owner'], $entry->intent['since'] );
			foreach ( Meta_Entry_Reader::rows( $this->kind, $newer ) as $stored ) {
				$record = new Meta_Entry_Record( $this->kind, $stored, null );
				if ( $stored['meta_key'] !== $entry->intent['key'] || in_array( $record->id(), $spared, true ) ) {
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
