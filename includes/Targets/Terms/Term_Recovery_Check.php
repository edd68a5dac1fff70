<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Stores\Store_Recovery_Check;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Term_Record;

/**
 * Tells an interrupted write of a term from an edit.
 *
 * A term has no date and no mark, so a new one is known by its name or its slug.
 *
 * @internal
 */
final class Term_Recovery_Check extends Store_Recovery_Check {

	protected const COLUMNS = Term_Fields::COLUMNS;

	private string $taxonomy;

	public function __construct( string $taxonomy, Stores $stores ) {
		parent::__construct( $stores );
		$this->taxonomy = $taxonomy;
	}

	protected function has_own_additions( Record_With_Stores $record, array $planned ): bool {
		$others = $this->other_values( $record, $planned );

		return '' !== ( $others['description'] ?? '' )
			|| '0' !== ( $others['parent'] ?? '0' )
			|| ( isset( $others['slug'] ) && ! Term_Record::has_default_slug( $record->columns ) );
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
