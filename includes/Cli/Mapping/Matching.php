<?php
/**
 * Chooses what rows are matched on.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Cli\Mapping;

use Rowferry\Cli\Cells\Recipe;
use Rowferry\Csv\Row;
use Rowferry\Csv\Table;
use Rowferry\Import\Plan;
use Rowferry\Import\Planner;
use Rowferry\Import\Rows;
use Rowferry\Import\Settings;
use Rowferry\Refusal;
use Rowferry\Targets\Targets;

/**
 * By the rules of `propose.ts`. An ID from another site names something unrelated here, so it is a source ID unless
 * the user or the rows say otherwise.
 *
 * @internal
 */
final class Matching {

	/** What identifies a record well enough to match on it unasked, best first. A title or a name does not. */
	private const USUAL_KEYS = array( Mapping::SOURCE_ID, 'post_name', 'user_email', 'user_login', 'slug', 'meta_key' );

	/** A comment has no key but its IDs. */
	private const COMMENT_SIGNS = array( 'comment_content', 'comment_date' );

	private const ROWS_TO_COMPARE = 50;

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
	 * @throws Refusal When no column has the field.
	 */
	public function choose( ?string $field, ?string $mode ): void {
		$mapping = $this->mapping;
		if ( null === $field && Settings::CREATE !== ( $mode ?? Settings::CREATE ) ) {
			$mapping->match = $this->propose();
			$mapping->mode  = (string) $mode;

			return;
		}

		// A column of source IDs that was asked for stays.
		if ( Mapping::OWN_ID !== $field && ( Mapping::SOURCE_ID !== $field || ! $mapping->has( Mapping::SOURCE_ID ) ) ) {
			$this->take_ids_as_foreign();
		}
		if ( null !== $field && ! $mapping->has( $field ) ) {
			/* translators: %s: The name of a field. */
			throw Refusal::invalid( sprintf( __( '--match: no column is mapped to %1$s. Add --map=\'Header=%1$s\'.', 'rowferry' ), $field ) );
		}
		// Without a field, rows that an earlier run has created are skipped.
		$mapping->match = $field ?? ( $mapping->has( Mapping::SOURCE_ID ) ? Mapping::SOURCE_ID : '' );
		$mapping->mode  = null === $field ? Settings::CREATE : $mode ?? Settings::UPSERT;
	}

	private function take_ids_as_foreign(): void {
		$ids = $this->mapping->column_of( Mapping::OWN_ID );
		if ( null !== $ids && isset( $this->mapping->fields[ Mapping::SOURCE_ID ] ) ) {
			$this->mapping->set( $ids, Mapping::SOURCE_ID );
		}
	}

	private function propose(): string {
		$mapping = $this->mapping;
		// A table's ID column is stored as it is, and so is never a source ID.
		if ( $mapping->has( Mapping::OWN_ID ) && $mapping->fields[ Mapping::OWN_ID ]->read_only ) {
			$witnesses = array_diff( array_merge( $this->keys(), array_intersect( $mapping->columns, self::COMMENT_SIGNS ) ), array( Mapping::OWN_ID, Mapping::SOURCE_ID ) );
			$witnesses = array_intersect( $witnesses, array_keys( $mapping->fields ) );
			// Rows with nothing to recognise them by can only be meant as updates.
			if ( array() === $witnesses || $this->ids_agree( $witnesses ) ) {
				return Mapping::OWN_ID;
			}
			$this->take_ids_as_foreign();
		}

		$keys = $this->keys();
		$key  = (string) current( 'table' === $mapping->target->name() ? $keys : array_intersect( self::USUAL_KEYS, $keys ) );
		if ( 'meta_key' !== $key || ! $mapping->has( 'meta_value' ) ) {
			return $key;
		}

		// A key that stands twice for one record is meant to have both values.
		$columns = array_intersect( $mapping->columns, array( "{$mapping->type}_id", $key ) );
		$entries = array_map( static fn( Row $row ): string => implode( "\0", array_intersect_key( $row->cells, $columns ) ), $this->table->sample );

		return count( array_unique( $entries ) ) < count( $entries ) ? 'meta_value' : $key;
	}

	/**
	 * The mapped fields that rows can be matched on.
	 *
	 * @return array<string>
	 */
	private function keys(): array {
		return array_filter( $this->mapping->columns, fn( string $name ): bool => $this->mapping->field( $name )->key ?? false );
	}

	/**
	 * Whether most of the first rows describe the records that have their IDs here.
	 *
	 * @param array<string> $witnesses The fields by which a person would recognise a record.
	 */
	private function ids_agree( array $witnesses ): bool {
		$trial          = clone $this->mapping;
		$trial->columns = array_intersect( $trial->columns, array_merge( array( Mapping::OWN_ID, 'post_type' ), $witnesses ) );
		$trial->match   = Mapping::OWN_ID;
		$trial->mode    = Settings::UPDATE;

		$recipe = Recipe::make( $trial, $this->table, $this->table->rows(), $this->targets );
		$plans  = Rows::plans( array_map( array( $recipe, 'read' ), $this->table->sample ), $recipe->settings );
		$plans  = array_slice( array_filter( $plans, static fn( Plan $plan ): bool => '' !== ( $plan->cells[ Mapping::OWN_ID ] ?? '' ) ), 0, self::ROWS_TO_COMPARE );
		( new Planner() )->plan( $recipe->settings, $plans );

		$agreeing = 0;
		foreach ( $plans as $plan ) {
			$same      = array_filter( $witnesses, static fn( string $field ): bool => '' !== trim( $plan->cells[ $field ] ) && ! isset( $plan->values[ $field ] ) );
			$agreeing += (int) ( Plan::UNCHANGED === $plan->outcome() || ( Plan::UPDATE === $plan->outcome() && array() !== $same ) );
		}

		return $agreeing > count( $plans ) / 2;
	}
}
