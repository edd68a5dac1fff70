<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Data;
use Rowferry\Targets\Targets;

/**
 * Chooses what rows are matched on, as `propose.ts` does. An ID from another site names something unrelated here, so it
 * is a source ID unless the user or the rows say otherwise.
 *
 * @internal
 */
final class Matching {

	private Mapping $mapping;

	private Table $table;

	private Targets $targets;

	public function __construct( Mapping $mapping, Table $table, Targets $targets ) {
		$this->mapping = $mapping;
		$this->table   = $table;
		$this->targets = $targets;
	}

	/**
	 * Sets the mapping's match and mode.
	 *
	 * @throws Refusal When no column has the field, or the file does not show whose IDs it has.
	 */
	public function choose( ?string $field, ?string $mode ): void {
		$mapping = $this->mapping;
		if ( null === $field && Settings::CREATE !== ( $mode ?? Settings::CREATE ) ) {
			$mapping->match = $this->propose( (string) $mode );
			$mapping->mode  = (string) $mode;

			return;
		}

		$has_own_ids = Mapping::OWN_ID === $field || ( new Id_Evidence( $this->table, $this->targets ) )->has_own_stamps( $mapping );
		$field     ??= $has_own_ids ? Mapping::OWN_ID : null;

		// A column of source IDs that was asked for stays.
		$is_foreign = Mapping::SOURCE_ID === $field ? ! $mapping->has( Mapping::SOURCE_ID ) : ! $has_own_ids;
		if ( $is_foreign ) {
			$this->take_ids_as_foreign();
		}
		if ( null !== $field && ! $mapping->has( $field ) ) {
			/* translators: %s: The name of a field. */
			$message = __( '--match: no column is mapped to %1$s. Add --map=\'Header=%1$s\'.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field ) );
		}
		// Without a field, rows that an earlier run has created are skipped.
		$mapping->match = $field ?? ( $mapping->has( Mapping::SOURCE_ID ) ? Mapping::SOURCE_ID : '' );
		$mapping->mode  = null === $field ? Settings::CREATE : ( $mode ?? Settings::UPSERT );
	}

	private function take_ids_as_foreign(): void {
		$ids = $this->mapping->column_of( Mapping::OWN_ID );
		if ( null !== $ids && isset( $this->mapping->fields[ Mapping::SOURCE_ID ] ) ) {
			$this->mapping->set( $ids, Mapping::SOURCE_ID );
		}
	}

	/**
	 * The field that the file suggests.
	 *
	 * @throws Refusal When its IDs could be this site's or another's.
	 */
	private function propose( string $mode ): string {
		$mapping = $this->mapping;
		// A table's ID column is stored as it is, and so is never a source ID.
		if ( $mapping->has( Mapping::OWN_ID ) && $mapping->fields[ Mapping::OWN_ID ]->read_only ) {
			$evidence = new Id_Evidence( $this->table, $this->targets );
			$origin   = $evidence->origin( $mapping );
			if ( Id_Evidence::THIS_SITE === $origin ) {
				return Mapping::OWN_ID;
			}
			if ( Id_Evidence::UNKNOWN === $origin ) {
				if ( Settings::UPDATE === $mode && $evidence->can_only_mean_own_ids( $mapping ) ) {
					return Mapping::OWN_ID;
				}

				throw Refusal::invalid( __( 'Nothing in the file shows whether its IDs are this site’s. Add --match=ID if they are, or --match=source_id if they are another’s.', 'rowferry' ) );
			}
			$this->take_ids_as_foreign();
		}

		$keys = array_filter( $mapping->columns, static fn( string $name ): bool => $mapping->field( $name )->key ?? false );
		if ( 'table' !== $mapping->target->name() ) {
			// What identifies a record well enough to match on it unasked, best first. A title or a name does not.
			$keys = array_intersect( Data::file( 'words' )->texts( 'usualKeys' ), $keys );
		}
		$key = (string) current( $keys );
		if ( 'meta_key' !== $key || ! $mapping->has( 'meta_value' ) ) {
			return $key;
		}

		// A key that stands twice for one record is meant to have both values.
		$columns = array_intersect( $mapping->columns, array( "{$mapping->type}_id", $key ) );
		$entry   = static fn( Row $row ): string => implode( "\0", array_intersect_key( $row->cells, $columns ) );
		$entries = array_map( $entry, $this->table->sample );

		return count( array_unique( $entries ) ) < count( $entries ) ? 'meta_value' : $key;
	}
}
