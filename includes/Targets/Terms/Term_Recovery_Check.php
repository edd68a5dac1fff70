<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Term_Record;
use Rowferry\Records\Undo_Checks\Recovery_Check;

/**
 * Tells an interrupted write of a term from an edit.
 *
 * A term has no date and no mark, so a new one is known by its name or its slug.
 *
 * @internal
 */
final class Term_Recovery_Check implements Recovery_Check {

	private string $taxonomy;

	private Stores $stores;

	public function __construct( string $taxonomy, Stores $stores ) {
		$this->taxonomy = $taxonomy;
		$this->stores   = $stores;
	}

	public function planned_cells( Plan $plan ): array {
		return $this->stores->planned_cells( $plan );
	}

	public function other_values( Record $record, array $fields ): array {
		$columns = $record instanceof Term_Record ? $record->columns : array();

		return array_intersect_key( $columns, array_flip( array_diff( Term_Fields::COLUMNS, $fields ) ) );
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		if ( Plan::CREATE !== $entry->outcome || null === $fields || ! $record instanceof Term_Record ) {
			return false;
		}
		$others = $this->other_values( $record, $fields );

		return '' !== ( $others['description'] ?? '' )
			|| '0' !== ( $others['parent'] ?? '0' )
			|| ( isset( $others['slug'] ) && ! Term_Record::has_default_slug( $record->columns ) )
			|| $this->stores->has_additions( $entry, $record, $fields );
	}

	public function find_created( array $entries, array $spared ): array {
		$wpdb  = Sql::db();
		$found = array();
		foreach ( $entries as $row => $entry ) {
			$slug  = '' === $entry->intent['slug'] ? sanitize_title( $entry->intent['name'] ) : $entry->intent['slug'];
			$terms = Sql::rows(
				"SELECT t.term_id, t.name, t.slug, tt.parent FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id
				WHERE t.term_id > %d AND tt.taxonomy = %s ORDER BY t.term_id",
				$entry->intent['since'],
				$this->taxonomy
			);
			foreach ( $terms as $term ) {
				$has_name = $term['name'] === $entry->intent['name'] && (int) $term['parent'] === (int) $entry->intent['parent'];
				if ( ( $has_name || $term['slug'] === $slug ) && ! in_array( $term['term_id'], $spared, true ) ) {
					$found[ $row ] ??= $term['term_id'];
				}
			}
		}

		return $found;
	}
}
