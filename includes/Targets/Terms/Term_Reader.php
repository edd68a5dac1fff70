<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Condition;
use Rowferry\Api\Filters;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Charset;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Term_Record;
use Rowferry\Runtime\Text;

/**
 * Reads terms in sets.
 *
 * A query each for the terms, their meta and their source IDs.
 *
 * @internal
 */
final class Term_Reader implements Reader {

	private Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	/**
	 * Reads terms.
	 *
	 * @param list<string>      $ids    Term IDs.
	 * @param list<string>|null $fields Null for all.
	 * @return array<int, Term_Record>
	 */
	public function read( array $ids, ?array $fields ): array {
		$wpdb = Sql::db();
		$ids  = array_map( 'intval', array_filter( $ids, array( Text::class, 'is_id' ) ) );
		if ( array() === $ids ) {
			return array();
		}

		$rows = Sql::rows(
			"SELECT t.term_id AS ID, t.name, t.slug, tt.taxonomy, tt.description, tt.parent, tt.count
			FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id WHERE t.term_id IN (%d) ORDER BY t.term_id" . Locking_Read::clause(),
			$ids
		);
		if ( array() === $rows ) {
			return array();
		}
		// Checking a capability reads the term again.
		_prime_term_caches( $ids, false );

		$records = array();
		foreach ( $rows as $row ) {
			$records[ (int) $row['ID'] ] = new Term_Record( $row );
		}
		$this->stores->read( $records, $fields );

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return array( Filters::search_field(), ...Condition::fields() );
	}

	public function count( Selection $selection ): int {
		return Sql::number( 'SELECT COUNT(*) ' . self::from( $selection ) );
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		return Sql::column( 'SELECT t.term_id ' . self::from( $selection ) . ' AND t.term_id > %d ORDER BY t.term_id LIMIT %d', (int) $after, $limit );
	}

	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		return Meta_Rows::keys_in( "{$wpdb->termmeta} m JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = m.term_id WHERE tt.taxonomy = %s", $type );
	}

	private static function from( Selection $selection ): string {
		$wpdb  = Sql::db();
		$texts = Charset::of_columns( $wpdb->terms, 't.name', 't.slug' );

		return "FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id WHERE " . Filters::all_of(
			Sql::prepare( 'tt.taxonomy = %s', $selection->type ),
			$selection->only_ids( 't.term_id' ),
			$selection->filters->search_in( $texts + array( "REPLACE(t.name, '&amp;', '&')" => $texts['t.name'] ) ),
			( new Condition( $selection->filters ) )->on_meta( Term_Fields::meta_keys(), 't.term_id' )
		);
	}
}
