<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Intent;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Post_Terms_Resolver;
use Rowferry\Records\Terms\Post_Terms_Writer;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Records\Undo_Checks\Side_Records;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * Writes through core's functions, in the REST API's order: the post, its terms, its stores, then `wp_after_insert_post`.
 *
 * @internal
 */
class Post_Writer extends Store_Writer implements Side_Record_Writer {

	protected Post_Terms_Writer $terms;

	private Post_Author_Writer $authors;

	protected Post_Hooks $hooks;

	protected Term_Counts $counts;

	protected Post_Naming $slugs;

	private Post_Uses $uses;

	private Post_Side_Records $side_records;

	private ?int $since = null;

	public function __construct( Stores $stores, Side_Notes $notes, Post_Author_Writer $authors ) {
		parent::__construct( $stores );
		$this->terms        = new Post_Terms_Writer( $notes );
		$this->counts       = new Term_Counts();
		$this->slugs        = new Post_Naming();
		$this->uses         = new Post_Uses();
		$this->authors      = $authors;
		$this->hooks        = new Post_Hooks();
		$this->side_records = new Post_Side_Records( $notes, $this->terms, $authors );
	}

	protected function own_tables(): array {
		$wpdb  = Sql::db();
		$terms = array( $wpdb->terms, $wpdb->termmeta, $wpdb->term_taxonomy, $wpdb->term_relationships );

		return array( $wpdb->posts, $wpdb->options, ...$terms, ...$this->authors->tables() );
	}

	public function begin(): void {
		$this->counts->begin();
		$this->hooks->suspend();
	}

	public function end(): void {
		try {
			$this->hooks->resume();
			$this->terms->end();
		} finally {
			$this->counts->end();
		}
		parent::end();
	}

	public function intent( Plan $plan ): array {
		$this->since ??= Sql::number( 'SELECT MAX(ID) FROM ' . Sql::db()->posts );
		foreach ( Intent::part( $plan->values, Post_Fields::TAX_PREFIX ) as $taxonomy => $cell ) {
			$this->terms->expect( $taxonomy, $cell );
		}

		$this->slugs->expect( $plan );

		return Post_Intent::of( $plan, parent::intent( $plan ) + $this->authors->intent( $plan ), $this->since );
	}

	public function write( Plan $plan, array $intent ): string {
		$terms = array();
		foreach ( array_keys( Intent::part( $plan->values, Post_Fields::TAX_PREFIX ) ) as $taxonomy ) {
			$terms[ $taxonomy ] = $this->term_ids( $plan, $taxonomy );
		}

		$args = $this->slugs->shortcut( $plan ) + $this->columns( $plan );
		if ( isset( $args['post_author'] ) ) {
			$args['post_author'] = $this->authors->id( $plan, $intent );
		}
		// Categories go in with the post, or core would assign the default one first.
		if ( array() !== ( $terms['category'] ?? array() ) ) {
			$args['post_category'] = $terms['category'];
			unset( $terms['category'] );
		}

		$before = null;
		$added  = did_action( 'added_post_meta' );
		if ( $plan->record instanceof Post_Record ) {
			$id     = (int) $plan->record->id();
			$before = get_post( $id );
			$this->update( $plan, $plan->record, $args );
		} else {
			$id = Post_Save::insert(
				$args + array(
					'post_type' => $plan->type,
					'guid'      => $intent['guid'],
				),
				$this->slugs->may_be_in_trash( $plan ),
				Post_Modified::columns( $plan )
			);
		}
		$this->slugs->saved( $plan, $id );

		foreach ( $terms as $taxonomy => $ids ) {
			Post_Extras::set_terms( $id, $taxonomy, $ids );
		}
		Post_Extras::set( $id, $plan->values );
		if ( null === $before && did_action( 'added_post_meta' ) === $added ) {
			$this->stores->meta->assume_empty( $id );
		}
		$this->write_stores( $id, $plan, $intent );
		if ( null === $before ) {
			foreach ( Plugin_Rules::active() as $rules ) {
				$rules->complete_new_post( $plan->type, $id );
			}
		}
		wp_after_insert_post( $id, null !== $before, $before );

		return (string) $id;
	}

	public function tidy( Entry $entry ): void {
		$this->side_records->tidy( $entry );
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		return Post_Permissions::may_revert( $entry, $record ) && parent::may_revert( $entry, $record );
	}

	public function undo_check(): Undo_Check {
		return new Post_Undo_Check( $this->uses, $this->stores );
	}

	public function recovery_check(): Recovery_Check {
		return new Post_Recovery_Check( $this->stores );
	}

	public function side_records(): Side_Records {
		return $this->side_records;
	}

	public function repair( array $entries ): void {
		$this->terms->repair( $entries );
		$this->counts->repair();
		parent::repair( $entries );
		$this->hooks->touch();
	}

	protected function created_id( Entry $entry ): int {
		return Fast_Delete::find( array( $entry->intent ) )[0] ?? 0;
	}

	protected function delete( int $id ): void {
		if ( null !== get_post( $id ) ) {
			Post_Deletion::run( $id, ! $this->uses->is_unused( $id ) );
		}
	}

	protected function restore( int $id, Entry $entry, bool $edited ): void {
		Post_Reverter::restore( $this->stores, $entry, $edited );
	}

	/** @return list<int> The terms that a post has after its row, of which the missing ones are created. */
	private function term_ids( Plan $plan, string $taxonomy ): array {
		$field = Post_Fields::TAX_PREFIX . $taxonomy;
		$ids   = $this->terms->ids( $taxonomy, Post_Terms_Resolver::not_kept( $plan, $field ), $plan->row );
		$kept  = Post_Terms_Resolver::kept( $plan, $field );
		$post  = $plan->record;
		if ( array() === $kept || ! $post instanceof Post_Record ) {
			return $ids;
		}

		$cell_of = static fn( int $id ): array => List_Cell::items( $post->term_cells->of( $taxonomy, array( $id ) ), true );
		$is_kept = static fn( int $id ): bool => array() === array_diff( $cell_of( $id ), $kept );

		return array_merge( array_filter( $post->terms[ $taxonomy ], $is_kept ), $ids );
	}

	/** @return array<string, int|string> The arguments for core, from an allow-list. */
	private function columns( Plan $plan ): array {
		$args = array_intersect_key( $plan->values, array_flip( Post_Fields::COLUMNS ) );
		// Core filters these itself, and a filter need not leave its own output alone.
		foreach ( array_intersect_key( $plan->cells, $args, array_flip( Post_Texts::FIELDS ) ) as $field => $cell ) {
			$args[ $field ] = Post_Texts::storable( $field, $cell );
		}

		return $args;
	}

	/**
	 * @param array<string, mixed> $args The changed columns.
	 * @throws Refusal When an earlier row of this batch has made the new parent a descendant.
	 */
	private function update( Plan $plan, Post_Record $record, array $args ): void {
		$id     = (int) $record->id();
		$parent = (int) ( $plan->values['post_parent'] ?? 0 );
		if ( $parent > 0 && in_array( $id, get_post_ancestors( $parent ), true ) ) {
			throw new Refusal( 'parent_loop', __( 'The parent in this row would make the post its own ancestor.', 'rowferry' ) );
		}

		// As in the editor, a draft without a date is dated when it is published.
		if ( $record->has_no_date() && ! Post_Record::is_draft( $plan->after( 'post_status' ) ) ) {
			$args += array( 'post_date' => current_time( 'mysql' ) );
		}
		$unchanged = array_diff_key( $record->columns, array_flip( Post_Intent::columns( $plan ) ) );
		Post_Save::update( $id, $args, Post_Modified::columns( $plan ) + $unchanged );
	}
}
