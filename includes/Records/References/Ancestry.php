<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * The ancestors of posts, terms or comments, read with one query for each level.
 *
 * @internal
 */
final class Ancestry {

	private string $query;

	/** @var array<array{string, string}> Each record's parent ID and slug, by its ID. */
	private array $nodes = array();

	private function __construct( string $query ) {
		$this->query = $query;
	}

	public static function of_posts(): self {
		return new self( 'SELECT ID AS id, post_parent AS parent, post_name AS slug FROM ' . Sql::db()->posts . ' WHERE ID IN (%d)' );
	}

	public static function of_terms(): self {
		$from = Sql::joined_terms();

		return new self( "SELECT t.term_id AS id, tt.parent, t.slug FROM {$from} WHERE t.term_id IN (%d)" );
	}

	public static function of_comments(): self {
		$table = Sql::db()->comments;

		return new self( "SELECT comment_ID AS id, comment_parent AS parent, '' AS slug FROM {$table} WHERE comment_ID IN (%d)" );
	}

	/**
	 * Reads some records and their ancestors.
	 *
	 * @param array<string> $ids Record IDs.
	 */
	public function load( array $ids ): void {
		$ids = array_filter( array_unique( $ids ), fn( string $id ): bool => Text::is_id( $id ) && ! isset( $this->nodes[ $id ] ) );
		if ( array() === $ids ) {
			return;
		}

		$rows         = Sql::rows( $this->query, $ids );
		$this->nodes += array_fill_keys( $ids, array( '0', '' ) );
		foreach ( $rows as $row ) {
			$this->nodes[ $row['id'] ] = array( $row['parent'], $row['slug'] );
		}
		$this->load( array_column( $rows, 'parent' ) );
	}

	public function parent_of( string $id ): string {
		return $this->nodes[ $id ][0] ?? '0';
	}

	/** @return list<string> */
	public function ids(): array {
		return array_map( 'strval', array_keys( $this->nodes ) );
	}

	/**
	 * Keeps the records that are at a path of slugs, such as `about/team`. A lone slug fits any level, but a record at the
	 * top level is preferred.
	 *
	 * @param list<string> $ids Records that have the last slug.
	 * @return list<string>
	 */
	public function along_path( array $ids, string $path ): array {
		$slugs = array_reverse( array_map( 'sanitize_title', explode( '/', trim( $path, '/' ) ) ) );
		if ( 1 === count( $slugs ) && count( $ids ) < 2 ) {
			return $ids;
		}
		$this->load( $ids );
		$exact = array_values( array_filter( $ids, fn( string $id ): bool => array_values( $this->ancestry( $id ) ) === $slugs ) );

		return array() === $exact && 1 === count( $slugs ) ? $ids : $exact;
	}

	/**
	 * The slugs from the top level down to a record that has been loaded.
	 *
	 * @return list<string>
	 */
	public function path( string $id ): array {
		return array_reverse( array_values( $this->ancestry( $id ) ) );
	}

	/**
	 * Refuses each row that would make a record its own ancestor, once the earlier rows have moved their records.
	 *
	 * @param list<Plan> $plans The batch, after every other check.
	 * @param string     $field Holds the parent's ID.
	 */
	public function refuse_loops( array $plans, string $field ): void {
		$updates = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() && null !== $plan->record );
		$moves   = array_filter( $updates, static fn( Plan $plan ): bool => null === $plan->unmet && isset( $plan->values[ $field ] ) );
		$this->load( array_column( array_column( $moves, 'values' ), $field ) );

		$moved = array();
		foreach ( $moves as $plan ) {
			$id    = null === $plan->record ? '' : $plan->record->id();
			$above = $this->ancestry( $plan->values[ $field ] );
			if ( isset( $above[ $id ] ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” cannot be the parent: that would make this its own ancestor.', 'rowferry' );
				$plan->fail( 'parent_loop', $field, $message, Reference::cell( $plan, $field ) );
			} elseif ( ! isset( $moved[ $id ] ) ) {
				// A second row for the same record will be refused as a duplicate.
				$moved[ $id ]       = true;
				$plan->moves        = array_merge( array( $field ), array_map( 'strval', array_keys( $above ) ) );
				$this->nodes[ $id ] = array( $plan->values[ $field ], $this->nodes[ $id ][1] ?? '' );
			}
		}
	}

	/** @return array<string> Slugs by ID, from the record up through its ancestors. */
	private function ancestry( string $id ): array {
		$slugs = array();
		while ( isset( $this->nodes[ $id ] ) && ! isset( $slugs[ $id ] ) ) {
			$slugs[ $id ] = $this->nodes[ $id ][1];
			$id           = $this->nodes[ $id ][0];
		}

		return $slugs;
	}
}
