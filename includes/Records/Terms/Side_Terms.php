<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Registered;
use Rowferry\Records\Undo_Checks\Post_Name;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Records\Undo_Checks\Unplanned_Meta;
use Rowferry\Runtime\Text;

/**
 * Decides whether an undo can delete the terms that were created for posts. A term stays when it has been edited, when
 * something outside the job uses it, or when one of its children stays.
 *
 * @internal
 *
 * @phpstan-import-type Found from Side_Term_Finder
 */
final class Side_Terms {

	/** The custom fields in which plugins count a term's posts. Having one is no edit. */
	private const COUNTERS = '/(^|[_-])(post|product|order|item|term)s?[_-]counts?($|[_-])|^counts?$/';

	private Term_Undo_Check $check;

	/**
	 * All the terms that the job created for posts. They are read only when a term has a child from another page of
	 * entries.
	 *
	 * @phpstan-var array<int, Found>|null
	 * @var array|null
	 */
	private ?array $of_job = null;

	public function __construct( Term_Undo_Check $check ) {
		$this->check = $check;
	}

	/**
	 * @param array<Entry> $entries The last written first.
	 * @return array<int, Side_Record> By term ID, each child before its parent.
	 */
	public function assess( array $entries, ?Job_Records $job_records, bool $insist ): array {
		$terms    = Side_Term_Finder::find( $entries );
		$records  = array();
		$children = array();

		// Level by level, down through the children that the job created for other rows.
		$level = $terms;
		while ( array() !== $level ) {
			$records += self::records( $level, $job_records );
			foreach ( $this->check->uses_but_posts( array_map( 'strval', array_keys( $level ) ) ) as $id => $obstacles ) {
				foreach ( $obstacles as $obstacle ) {
					if ( '' === $obstacle->cause ) {
						$records[ $id ]->use ??= $obstacle->reason;
					} else {
						$children[ (int) $obstacle->cause ] = array( $records[ $id ], $obstacle->reason );
					}
				}
			}
			$level = $this->of_job( array_diff_key( $children, $records ), $job_records );
		}

		// Newest first, so that each child is decided before the parent that it was created under.
		krsort( $children );
		foreach ( $children as $id => list( $parent, $reason ) ) {
			if ( ! isset( $records[ $id ] ) || null !== $records[ $id ]->problem( $insist ) ) {
				$parent->use ??= $reason;
			} elseif ( $records[ $id ]->is_held ) {
				$parent->is_held = true;
			}
		}

		return array_intersect_key( $records, $terms );
	}

	/**
	 * Keeps those of some terms that the job has created.
	 *
	 * @param array<int, mixed> $wanted By term ID.
	 * @phpstan-return array<int, Found>
	 */
	private function of_job( array $wanted, ?Job_Records $job_records ): array {
		if ( array() === $wanted || null === $job_records ) {
			return array();
		}
		if ( null === $this->of_job ) {
			$this->of_job = array();
			foreach ( $job_records->entries_with( 'new:' ) as $entries ) {
				$this->of_job += Side_Term_Finder::find( $entries );
			}
		}

		return array_intersect_key( $this->of_job, $wanted );
	}

	/**
	 * Checks terms by their own rows, their custom fields and their posts, but not yet by what else points at them.
	 *
	 * @phpstan-param array<int, Found> $terms
	 * @return array<int, Side_Record> By term ID.
	 */
	private static function records( array $terms, ?Job_Records $job_records ): array {
		$meta        = Meta_Rows::read( 'term', array_keys( $terms ), null );
		$records     = array();
		$by_taxonomy = array();
		foreach ( $terms as $id => $term ) {
			$taxonomy = $term['columns']['taxonomy'];
			$label    = Registered::label( get_taxonomy( $taxonomy )->label ?? null, $taxonomy );
			$name     = Text::brief( Term_Index::decode( $term['columns']['name'] ) );
			/* translators: 1: The name of a term, 2: Its taxonomy, such as “Tags”, 3: Its ID. */
			$name = sprintf( __( 'The term “%1$s” (%2$s, ID %3$d)', 'rowferry' ), $name, $label, $id );
			$keys = preg_grep( self::COUNTERS, Unplanned_Meta::keys( 'term', $meta[ $id ], array() ), PREG_GREP_INVERT );

			$records[ $id ]            = new Side_Record( Side_Record::TERM, $id, $term['row'], $name );
			$records[ $id ]->is_edited = $term['edited'] || array() !== $keys;

			$by_taxonomy[ $taxonomy ][] = $id;
		}
		foreach ( $by_taxonomy as $taxonomy => $ids ) {
			self::add_posts( $records, (string) $taxonomy, $ids, $job_records );
		}

		return $records;
	}

	/**
	 * Notes which terms of one taxonomy have posts, and names a post that got the term from outside the job.
	 *
	 * @param array<int, Side_Record> $records By term ID.
	 * @param list<int>               $ids     Term IDs.
	 */
	private static function add_posts( array $records, string $taxonomy, array $ids, ?Job_Records $job_records ): void {
		$wpdb    = Sql::db();
		$links   = "FROM {$wpdb->term_relationships} r WHERE r.term_taxonomy_id = tt.term_taxonomy_id";
		$field   = 'post_format' === $taxonomy ? $taxonomy : "tax:{$taxonomy}";
		$outside = null === $job_records ? '' : ' AND NOT ' . $job_records->condition( 'r.object_id', $field );
		$used    = Sql::rows(
			"SELECT tt.term_id, (SELECT r.object_id {$links}{$outside} LIMIT 1) AS post FROM {$wpdb->term_taxonomy} tt
			WHERE " . Sql::among( 'tt.term_id', $ids ) . " AND EXISTS (SELECT 1 {$links})"
		);

		$others = array_filter( array_column( $used, 'post' ) );
		$query  = 'SELECT ' . Post_Name::COLUMNS . " FROM {$wpdb->posts} WHERE ID IN (%d)";
		$posts  = array() === $others ? array() : Sql::rows( $query, $others );
		$names  = array_map( array( Post_Name::class, 'of' ), array_column( $posts, null, 'ID' ) );
		foreach ( $used as $term ) {
			$record          = $records[ (int) $term['term_id'] ];
			$record->is_held = true;
			// A post format is core's bookkeeping, which nobody would miss or look for.
			if ( '' !== $term['post'] && 'post_format' !== $taxonomy ) {
				/* translators: %s: A post, as in “About us” (Page 12). */
				$record->use = sprintf( __( 'It has been given to %s.', 'rowferry' ), $names[ $term['post'] ] ?? "#{$term['post']}" );
			}
		}
	}
}
