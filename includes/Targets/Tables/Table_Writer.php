<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Settings;
use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * Writes the rows of a custom table.
 *
 * New rows go in together, and updates one by one. An update's intent has each earlier value under `was:`, or its
 * column under `null:`.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class Table_Writer implements Bulk_Writer, Checked_Writer {

	private Table $table;

	private New_Rows $new_rows;

	private Settings $settings;

	public function __construct( Table $table, New_Rows $new_rows, Settings $settings ) {
		$this->table    = $table;
		$this->new_rows = $new_rows;
		$this->settings = $settings;
	}

	public function tables(): array {
		return array( $this->table->name );
	}

	public function begin(): void {}

	public function end(): void {}

	public function intent( Plan $plan ): array {
		if ( ! $plan->record instanceof Table_Record ) {
			return $this->new_rows->intent( $this->values( $plan ) );
		}

		$intent = array( 'id' => $plan->record->id() );
		foreach ( $plan->record->values as $field => $value ) {
			if ( isset( $plan->values[ $field ] ) || $this->table->columns[ $field ]->auto_updates ) {
				$intent[ ( null === $value ? 'null:' : 'was:' ) . $field ] = (string) $value;
			}
		}

		return $intent;
	}

	public function write( Plan $plan, array $intent ): string {
		if ( null === $plan->record ) {
			return $this->new_rows->insert( array( $this->values( $plan ) ), array( $intent ) )[0];
		}

		$id     = $plan->record->id();
		$values = $this->values( $plan );
		$this->update( $id, $values );
		$stored = $this->table->rows( array( $id ), array_intersect_key( $this->table->columns, $values ) );
		Read_Back::confirm( $this->table, $values, $stored[ $id ] ?? array() );

		return $id;
	}

	public function accepts( Plan $plan ): bool {
		return null === $plan->record;
	}

	public function fingerprints(): array {
		$fingerprint = fn( array $values ): string => ( new Table_Record( $this->table, $values ) )->fingerprint( null );

		return array_map( $fingerprint, $this->new_rows->last );
	}

	public function undoes_together( Entry $entry ): bool {
		return Plan::CREATE === $entry->outcome;
	}

	public function write_many( array $plans, array $intents ): array {
		return $this->new_rows->insert( array_map( fn( Plan $plan ): array => $this->values( $plan ), $plans ), $intents );
	}

	public function revert( Entry $entry, bool $edited ): void {
		// The database would also find a row whose key has since changed in letter case, which the undo has not checked.
		if ( '' !== $entry->record_id && ! isset( $this->table->rows( array( $entry->record_id ) )[ $entry->record_id ] ) ) {
			return;
		}
		if ( Plan::CREATE === $entry->outcome ) {
			$this->revert_many( array( $entry ), array() );

			return;
		}

		$values = Table_Undo_Check::earlier( $this->table, $entry );
		if ( array() !== $values ) {
			$this->update( $entry->intent['id'], $values );
		}
	}

	public function revert_many( array $entries, array $spared ): void {
		$ids     = array();
		$intents = array();
		foreach ( $entries as $entry ) {
			if ( Plan::CREATE === $entry->outcome && '' !== $entry->record_id ) {
				$ids[] = $entry->record_id;
			} elseif ( Plan::CREATE === $entry->outcome ) {
				$intents[] = $entry->intent;
			}
		}

		$this->new_rows->spare( $spared );
		$this->new_rows->delete( array_merge( $ids, $this->new_rows->find( $intents ) ) );
	}

	public function tidy( Entry $entry ): void {}

	public function may_revert( Entry $entry, Record $record ): bool {
		return $record->is_editable();
	}

	public function dependants( array $ids ): array {
		return Obstacle::causes( $this->undo_check()->uses( $ids ) );
	}

	public function undo_check(): Undo_Check {
		return new Table_Undo_Check( $this->table );
	}

	public function recovery_check(): Recovery_Check {
		return new Table_Recovery_Check( $this->table, $this->settings->blanks_clear );
	}

	public function repair( array $entries ): void {}

	/** @phpstan-return Values */
	private function values( Plan $plan ): array {
		return $this->table->values( $plan, $this->settings->blanks_clear );
	}

	/** @phpstan-param Values $values */
	private function update( string $id, array $values ): void {
		$set = array();
		foreach ( $values as $field => $value ) {
			$column = $this->table->columns[ $field ];
			$set[]  = Sql::name( $column->name ) . ' = ' . $column->literal( $value );
		}
		Sql::verbatim( "UPDATE {$this->table->sql()} SET " . implode( ', ', $set ) . " WHERE {$this->table->where( array( $id ) )}" );
	}
}
