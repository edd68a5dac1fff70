<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Database\Sql;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Answers core's option `{taxonomy}_children` from memory during a batch.
 *
 * After each save, core deletes that option and, unless it can still read it, loads every term to write it again. Between
 * `hold()` and `release()` it can still read it. The stored option stays deleted until the release, so after a kill core
 * rebuilds it by itself.
 *
 * @internal
 */
final class Term_Hierarchy {

	private string $taxonomy;

	/** The site on which the option is held, or 0. */
	private int $site = 0;

	private ?Term_Tree $tree = null;

	/** Whether core has deleted the option. */
	private bool $dropped = false;

	/** Whether core has deleted it without naming the terms that changed, so that the whole tree has to be read again. */
	private bool $is_tree_stale = false;

	/** @var array<int, int> The parents of the terms that were deleted as leaves, by term ID. */
	private array $deleted = array();

	public function __construct( string $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	/**
	 * Starts answering for the option. Call it before each change. A flat taxonomy has no such option.
	 */
	public function hold(): void {
		if ( 0 === $this->site && is_taxonomy_hierarchical( $this->taxonomy ) ) {
			$this->site = get_current_blog_id();
			add_filter( "pre_option_{$this->taxonomy}_children", array( $this, 'answer' ), PHP_INT_MAX );
			add_action( 'clean_taxonomy_cache', array( $this, 'note_drop' ), PHP_INT_MIN );
			add_action( 'clean_term_cache', array( $this, 'note_terms' ), PHP_INT_MIN, 3 );
		}
	}

	/**
	 * Stops answering, and stores the option. That is read from the database again, since a transaction may have been lost
	 * or another request may have changed terms.
	 */
	public function release(): void {
		remove_filter( "pre_option_{$this->taxonomy}_children", array( $this, 'answer' ), PHP_INT_MAX );
		remove_action( 'clean_taxonomy_cache', array( $this, 'note_drop' ), PHP_INT_MIN );
		remove_action( 'clean_term_cache', array( $this, 'note_terms' ), PHP_INT_MIN );

		$dropped       = $this->dropped;
		$deleted       = $this->deleted;
		$this->site    = 0;
		$this->tree    = null;
		$this->dropped = false;
		$this->deleted = array();
		if ( ! $dropped ) {
			return;
		}

		$option   = "{$this->taxonomy}_children";
		$children = Term_Tree::read( $this->taxonomy )->children;
		$is_gone  = static fn( int $id ): bool => null === term_exists( $id );
		$orphans  = array_filter( array_intersect_key( $children, $deleted ), $is_gone, ARRAY_FILTER_USE_KEY );
		if ( array() !== $orphans ) {
			$this->move_orphans_up( $orphans, $deleted );
		} elseif ( false === apply_filters( "pre_option_{$option}", false, $option, false ) ) { // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook. A plugin that answers it keeps the hierarchy itself.
			update_option( $option, $children );
		}
	}

	public function has_children( int $id ): bool {
		$this->hold();

		return 0 !== $this->site && isset( $this->tree()->children[ $id ] );
	}

	/**
	 * Deletes a term through core, which scans the whole table twice in search of children. For a term without children,
	 * those two statements are narrowed to the rows that are newer than the tree.
	 */
	public function delete( int $id ): bool {
		$delete = fn(): bool => '' !== $this->taxonomy && true === wp_delete_term( $id, $this->taxonomy );
		if ( ! is_taxonomy_hierarchical( $this->taxonomy ) || $this->has_children( $id ) ) {
			return $delete();
		}

		$table                = Sql::db()->term_taxonomy;
		$this->deleted[ $id ] = $this->tree()->parent_of( $id );

		$scans  = array(
			"SELECT term_id, term_taxonomy_id FROM {$table} WHERE `parent` = {$id}",
			"UPDATE `{$table}` SET `parent` = {$this->deleted[ $id ]} WHERE `parent` = {$id} AND `taxonomy` = '{$this->taxonomy}'",
		);
		$narrow = function ( $query ) use ( $id, $scans ) {
			$can_narrow = is_string( $query ) && in_array( $query, $scans, true ) && ! $this->has_children( $id );

			return $can_narrow ? "{$query} AND term_taxonomy_id > {$this->tree()->newest}" : $query;
		};

		return ( new Temporary_Hooks() )->add( 'query', $narrow )->around( $delete );
	}

	/**
	 * @param mixed $value False, unless another plugin has answered.
	 * @return mixed
	 */
	public function answer( $value ) {
		return false === $value && get_current_blog_id() === $this->site ? $this->tree()->children : $value;
	}

	/**
	 * Notes that core has deleted the option of a taxonomy.
	 *
	 * @param mixed $taxonomy Its name.
	 */
	public function note_drop( $taxonomy ): void {
		if ( $taxonomy === $this->taxonomy && get_current_blog_id() === $this->site ) {
			$this->dropped       = true;
			$this->is_tree_stale = true;
		}
	}

	/**
	 * Notes the terms for which core has deleted the option.
	 *
	 * @param mixed $ids      Term IDs.
	 * @param mixed $taxonomy Theirs.
	 * @param mixed $dropped  False when only counts have changed.
	 */
	public function note_terms( $ids, $taxonomy = '', $dropped = true ): void {
		if ( $taxonomy === $this->taxonomy && false !== $dropped && get_current_blog_id() === $this->site ) {
			$this->is_tree_stale = false;
			if ( null !== $this->tree && is_array( $ids ) && array() !== $ids ) {
				$this->tree->refresh( wp_parse_id_list( $ids ) );
			}
		}
	}

	private function tree(): Term_Tree {
		if ( null === $this->tree || $this->is_tree_stale ) {
			$this->is_tree_stale = false;
			$this->tree          = Term_Tree::read( $this->taxonomy );
		}

		return $this->tree;
	}

	/**
	 * Moves up, as core would have, the terms that another request put below a childless term just before that was deleted.
	 *
	 * @param array<int, list<int>> $orphans By their deleted parent.
	 * @param array<int, int>       $deleted The parents of deleted terms.
	 */
	private function move_orphans_up( array $orphans, array $deleted ): void {
		foreach ( $orphans as $parent_id => $ids ) {
			while ( isset( $deleted[ $parent_id ] ) && null === term_exists( $parent_id ) ) {
				$parent_id = $deleted[ $parent_id ];
			}
			$query = 'UPDATE ' . Sql::db()->term_taxonomy . ' SET parent = %d WHERE term_id IN (%d) AND taxonomy = %s';
			Sql::execute( $query, $parent_id, $ids, $this->taxonomy );
		}
		clean_term_cache( array_merge( ...$orphans ), $this->taxonomy );
	}
}
