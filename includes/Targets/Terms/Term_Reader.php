<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Condition;
use Rowferry\Api\Filters;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Stores\Reads_With_Stores;
use Rowferry\Records\Terms\Term_Record;

/**
 * Reads terms in sets.
 *
 * @internal
 */
final class Term_Reader implements Reader {

	use Reads_With_Stores;

	/** @return array<int, Term_Record> */
	public function read( array $ids, ?array $fields ): array {
		$select  = 'SELECT t.term_id AS ID, t.name, t.slug, tt.taxonomy, tt.description, tt.parent, tt.count FROM ' . Sql::joined_terms();
		$records = array();
		foreach ( self::rows( $select, 't.term_id', $ids ) as $row ) {
			$records[ (int) $row['ID'] ] = new Term_Record( $row );
		}
		// Checking a capability reads the term again.
		_prime_term_caches( array_keys( $records ), false );
		$this->stores->read( $records, $fields );

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return array( Filters::search_field(), ...Condition::fields() );
	}

	public function count( Selection $selection ): int {
		return Sql::number( 'SELECT COUNT(*) FROM ' . self::from( $selection ) );
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		return self::next_ids( 't.term_id', self::from( $selection ), $after, $limit );
	}

	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		$from = "{$wpdb->termmeta} m JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = m.term_id";

		return Meta_Rows::keys_in( "{$from} WHERE tt.taxonomy = %s", $type );
	}

	private static function from( Selection $selection ): string {
		$texts = Charset::of_columns( Sql::db()->terms, 't.name', 't.slug' );

		return Sql::joined_terms() . ' WHERE ' . Filters::all_of(
			Sql::prepare( 'tt.taxonomy = %s', $selection->type ),
			$selection->only_ids( 't.term_id' ),
			$selection->filters->search_in( $texts + array( "REPLACE(t.name, '&amp;', '&')" => $texts['t.name'] ) ),
			( new Condition( $selection->filters ) )->on_meta( Term_Fields::meta_keys(), 't.term_id' )
		);
	}
}
