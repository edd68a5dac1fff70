<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Database\Sql;

/**
 * Stands in for core's record of a hierarchy during a batch.
 *
 * After each save core deletes the option `{taxonomy}_children`, and loads every term to write it again unless it can
 * still read it. While this is held it can, from memory. The stored option stays deleted until the release, so core
 * rebuilds it by itself after a kill.
 *
 * @internal
 */
final class Term_Hierarchy {

	private string $taxonomy;

	/** The site on which it is held, or 0. */
	private int $site = 0;

	private ?Term_Tree $tree = null;

	/** Whether core has dropped the option. */
	private bool $dropped = false;

	/** Whether it has done so without saying for which terms. */
	private bool $unexplained = false;

	/**
	 * The parents of the terms that were deleted as leaves, by term ID.
	 *
	 * @var array<int, int>
	 */
	private array $deleted = array();

	public function __construct( string $taxonomy ) {
		$this->taxonomy = $taxonomy;
	}

	/**
	 * Called before each change. A flat taxonomy has nothing to hold.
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
	 * Stores the option, from the database: a transaction may have been lost, or another request at work.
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

		$children = Term_Tree::read( $this->taxonomy )->children;
		$orphans  = array_filter( array_intersect_key( $children, $deleted ), static fn( int $id ): bool => null === term_exists( $id ), ARRAY_FILTER_USE_KEY );
		if ( array() !== $orphans ) {
			$this->adopt( $orphans, $deleted );
		} elseif ( false === apply_filters( "pre_option_{$this->taxonomy}_children", false, "{$this->taxonomy}_children", false ) ) { // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook. A plugin that answers it keeps the hierarchy itself.
			update_option( "{$this->taxonomy}_children", $children );
		}
	}

	/**
	 * Whether a term has terms below it.
	 */
	public function has_children( int $id ): bool {
		$this->hold();

		return 0 !== $this->site && isset( $this->tree()->children[ $id ] );
	}

	/**
	 * Deletes a term through core, which reads the whole table twice in search of children. For a leaf those two
	 * statements are narrowed to the rows that are newer than the tree.
	 */
	public function delete( int $id ): bool {
		if ( ! is_taxonomy_hierarchical( $this->taxonomy ) || $this->has_children( $id ) ) {
			return '' !== $this->taxonomy && true === wp_delete_term( $id, $this->taxonomy );
		}

		$table                = Sql::db()->term_taxonomy;
		$this->deleted[ $id ] = $this->tree()->parent_of( $id );

		$scans  = array(
			"SELECT term_id, term_taxonomy_id FROM {$table} WHERE `parent` = {$id}",
			"UPDATE `{$table}` SET `parent` = {$this->deleted[ $id ]} WHERE `parent` = {$id} AND `taxonomy` = '{$this->taxonomy}'",
		);
		$narrow = fn( $query ) => is_string( $query ) && in_array( $query, $scans, true ) && ! $this->has_children( $id ) ? "{$query} AND term_taxonomy_id > {$this->tree()->newest}" : $query;

		add_filter( 'query', $narrow );
		try {
			return '' !== $this->taxonomy && true === wp_delete_term( $id, $this->taxonomy );
		} finally {
			remove_filter( 'query', $narrow );
		}
	}

	/**
	 * Gives the option's value.
	 *
	 * @param mixed $value False, unless another plugin has answered.
	 * @return mixed
	 */
	public function answer( $value ) {
		return false === $value && get_current_blog_id() === $this->site ? $this->tree()->children : $value;
	}

	/**
	 * Hears that core has dropped an option.
	 *
	 * @param mixed $taxonomy Whose.
	 */
	public function note_drop( $taxonomy ): void {
		if ( $taxonomy === $this->taxonomy && get_current_blog_id() === $this->site ) {
			$this->dropped     = true;
			$this->unexplained = true;
		}
	}

	/**
	 * Hears for which terms it has.
	 *
	 * @param mixed $ids      Term IDs.
	 * @param mixed $taxonomy Theirs.
	 * @param mixed $dropped  False when only counts have changed.
	 */
	public function note_terms( $ids, $taxonomy = '', $dropped = true ): void {
		if ( $taxonomy === $this->taxonomy && false !== $dropped && get_current_blog_id() === $this->site ) {
			$this->unexplained = false;
			if ( null !== $this->tree && is_array( $ids ) && array() !== $ids ) {
				$this->tree->refresh( wp_parse_id_list( $ids ) );
			}
		}
	}

	private function tree(): Term_Tree {
		if ( null === $this->tree || $this->unexplained ) {
			$this->unexplained = false;
			$this->tree        = Term_Tree::read( $this->taxonomy );
		}

		return $this->tree;
	}

	/**
	 * Moves up, as core would have, the terms that another request has put below a leaf just before it was deleted.
	 *
	 * @param array<int, list<int>> $orphans By their deleted parent.
	 * @param array<int, int>       $deleted The parents of deleted terms.
	 */
	private function adopt( array $orphans, array $deleted ): void {
		foreach ( $orphans as $parent_id => $ids ) {
			while ( isset( $deleted[ $parent_id ] ) && null === term_exists( $parent_id ) ) {
				$parent_id = $deleted[ $parent_id ];
			}
			Sql::execute( 'UPDATE ' . Sql::db()->term_taxonomy . ' SET parent = %d WHERE term_id IN (%d) AND taxonomy = %s', $parent_id, $ids, $this->taxonomy );
		}
		clean_term_cache( array_merge( ...$orphans ), $this->taxonomy );
	}
}
