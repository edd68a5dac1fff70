<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Term_Hierarchy;
use Rowferry\Records\Terms\Term_Index;
use Rowferry\Records\Terms\Term_Record;
use Rowferry\Records\Terms\Term_Undo_Check;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * Writes rows that are terms, and takes them back.
 *
 * The intent of an update holds the raw earlier value of each changed field. That of a create holds `since`, the
 * highest term ID before the batch, and the `name`, `slug` and `parent` by which the term is found after a kill.
 *
 * @internal
 */
final class Term_Writer extends Store_Writer {

	private string $taxonomy;

	private Term_Hierarchy $hierarchy;

	private ?Term_Undo_Check $undo_check = null;

	private ?int $since = null;

	/** @var array<int, int> The term that each row of this request has made, or 0 where it is known to have made none. */
	private array $made = array();

	public function __construct( string $taxonomy, Stores $stores ) {
		$this->taxonomy = $taxonomy;
		parent::__construct( $stores );
		$this->hierarchy = new Term_Hierarchy( $taxonomy );
	}

	protected function own_tables(): array {
		$wpdb = Sql::db();

		return array( $wpdb->terms, $wpdb->termmeta, $wpdb->term_taxonomy, $wpdb->term_relationships, $wpdb->options );
	}

	public function begin(): void {
		$this->hierarchy->hold();
	}

	public function end(): void {
		$this->hierarchy->release();
		parent::end();
	}

	public function intent( Plan $plan ): array {
		if ( ! $plan->record instanceof Term_Record ) {
			$this->since ??= Sql::number( 'SELECT MAX(term_id) FROM ' . Sql::db()->terms );

			return array(
				'since'  => (string) $this->since,
				'name'   => ( new Term_Index( $this->taxonomy ) )->stored( $plan->cells['name'] ),
				'slug'   => $plan->after( 'slug' ),
				'parent' => $plan->after( 'parent' ),
			) + parent::intent( $plan );
		}

		$changed = array_intersect_key( $plan->values, array_flip( Term_Fields::COLUMNS ) );
		$intent  = array_intersect_key( $plan->record->columns, $changed ) + parent::intent( $plan );
		$parent  = (int) ( $intent['parent'] ?? 0 );

		return Earlier_Links::note_broken( array( 'parent' => $parent > 0 && null === get_term( $parent ) ), $intent );
	}

	public function write( Plan $plan, array $intent ): string {
		$columns = array_flip( Term_Fields::COLUMNS );
		$args    = array_intersect_key( $plan->values, $columns );
		// Core filters these itself, and a filter need not leave its own output alone.
		$args = array_intersect_key( $plan->cells, $args, array_flip( array( 'name', 'description' ) ) ) + $args;

		if ( $plan->record instanceof Term_Record ) {
			$id     = (int) $plan->record->id();
			$parent = (int) ( $args['parent'] ?? 0 );
			if ( $parent > 0 && in_array( $id, get_ancestors( $parent, $this->taxonomy, 'taxonomy' ), true ) ) {
				throw new Refusal( 'parent_loop', __( 'The parent in this row would make the term its own ancestor.', 'rowferry' ) );
			}
			$stored = array_intersect_key( $plan->record->columns, $columns );
			Term_Save::update( $id, $this->taxonomy, $args, array_diff_key( $stored, $args ) );
		} else {
			$id = $this->insert( $plan->row, $args );
		}

		$this->write_stores( $id, $plan, $intent );

		return (string) $id;
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		$capability = Plan::CREATE === $entry->outcome ? 'delete_term' : 'edit_term';

		return current_user_can( $capability, (int) $record->id() ) && parent::may_revert( $entry, $record );
	}

	public function undo_check(): Undo_Check {
		$this->undo_check ??= new Term_Undo_Check();

		return $this->undo_check;
	}

	public function recovery_check(): Recovery_Check {
		return new Term_Recovery_Check( $this->taxonomy, $this->stores );
	}

	/**
	 * Core keeps the hierarchy in an option, which it writes after the term.
	 */
	public function repair( array $entries ): void {
		clean_taxonomy_cache( $this->taxonomy );
		parent::repair( $entries );
	}

	protected function created_id( Entry $entry ): int {
		return $this->made[ $entry->row ] ?? $this->find( $entry->intent );
	}

	protected function delete( int $id ): void {
		if ( ! Term_Save::delete( $id, $this->taxonomy, $this->hierarchy ) ) {
			$this->stores->delete( array( $id ) );
		}
	}

	protected function restore( int $id, Entry $entry, bool $edited ): void {
		clean_term_cache( $id, $this->taxonomy, false );
		$record = ( new Term_Reader( $this->stores ) )->read( array( (string) $id ), array() )[ $id ] ?? null;
		if ( null === $record ) {
			return;
		}

		$columns = array_intersect_key( $entry->intent + $record->columns, array_flip( Term_Fields::COLUMNS ) );
		if ( array() !== array_diff_assoc( $columns, $record->columns ) ) {
			Term_Save::update( $id, $this->taxonomy, array(), $columns );
		}
		$this->stores->restore( $id, $entry->intent );
	}

	/**
	 * @param array<string, string> $args Its columns.
	 * @throws Refusal When core does not, or answers with a term that was there before.
	 */
	private function insert( int $row, array $args ): int {
		$created = did_action( 'create_term' );
		$result  = wp_insert_term(
			wp_slash( $args['name'] ),
			$this->taxonomy,
			array(
				'slug'        => wp_slash( $args['slug'] ?? '' ),
				'description' => wp_slash( $args['description'] ?? '' ),
				'parent'      => absint( $args['parent'] ?? 0 ),
			)
		);
		if ( is_wp_error( $result ) ) {
			// After a failed insert, half of the term may exist.
			if ( 'db_insert_error' !== $result->get_error_code() ) {
				$this->made[ $row ] ??= 0;
			}
			throw Refusal::by_core( $result );
		}
		if ( did_action( 'create_term' ) === $created ) {
			$this->made[ $row ] = 0;
			throw new Refusal( 'term_exists', __( 'Someone else created this term during the import.', 'rowferry' ) );
		}
		$this->made[ $row ] = (int) $result['term_id'];

		return $this->made[ $row ];
	}

	/**
	 * Finds the term of a row that was cut off. One that is in use by now is someone's own.
	 *
	 * @param array<string, string> $intent Of a create.
	 */
	private function find( array $intent ): int {
		$wpdb = Sql::db();
		$rows = Sql::rows(
			"SELECT t.term_id, t.name, t.slug FROM {$wpdb->terms} t LEFT JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id
			WHERE t.term_id > %d AND (tt.term_id IS NULL OR (tt.taxonomy = %s AND tt.parent = %d)) ORDER BY t.term_id DESC",
			(int) $intent['since'],
			$this->taxonomy,
			(int) $intent['parent']
		);
		foreach ( $rows as $row ) {
			if ( $row['name'] === $intent['name'] && in_array( $intent['slug'], array( '', $row['slug'] ), true ) ) {
				return array() === $this->dependants( array( $row['term_id'] ) ) ? (int) $row['term_id'] : 0;
			}
		}

		return 0;
	}
}
