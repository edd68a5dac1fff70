<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Undo_Checks\Recovery_Check;

/**
 * Tells an interrupted write of a table’s row from an edit.
 *
 * A new row whose key was in the file is found by that key. A row that the database numbered is found by its values,
 * and so only until someone edits them.
 *
 * @internal
 */
final class Table_Recovery_Check implements Recovery_Check {

	private Table $table;

	private bool $blanks_clear;

	public function __construct( Table $table, bool $blanks_clear ) {
		$this->table        = $table;
		$this->blanks_clear = $blanks_clear;
	}

	public function planned_cells( Plan $plan ): array {
		$cells = array();
		foreach ( $this->table->values( $plan, $this->blanks_clear ) as $field => $value ) {
			$cells[ $field ] = null === $value ? '' : $this->table->columns[ $field ]->cell( $value );
			// MySQL lays JSON out in its own way.
			if ( 'json' === $this->table->columns[ $field ]->type ) {
				$cells[ $field ] = null;
			}
		}

		return $cells;
	}

	/**
	 * Only the columns that an import changed count for an updated row.
	 */
	public function other_values( Record $record, array $fields ): array {
		return array();
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		if ( Plan::CREATE !== $entry->outcome || null === $fields || ! $record instanceof Table_Record ) {
			return false;
		}
		foreach ( array_diff_key( $this->table->columns, array_flip( $fields ) ) as $field => $column ) {
			if ( null !== $column->default && ! $column->auto_updates && $record->values[ $field ] !== $column->default ) {
				return true;
			}
		}

		return false;
	}

	public function find_created( array $entries, array $spared ): array {
		$intents = array_map( static fn( Entry $entry ): array => $entry->intent, $entries );
		$keyed   = array_filter( array_map( static fn( array $intent ): string => $intent['id'] ?? '', $intents ) );

		$new_rows = new New_Rows( $this->table );
		$new_rows->spare( array_merge( $spared, $keyed ) );

		return array_diff( $keyed, $spared ) + $new_rows->find( array_diff_key( $intents, $keyed ) );
	}
}
