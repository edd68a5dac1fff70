<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Meta_Keys;
use Rowferry\Database\Sql;
use Rowferry\Records\Key_Index;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Finds posts by a key, with one query for all the keys of a batch. Titles and meta values have no index, so a query for
 * each row would be quadratic.
 *
 * @internal
 *
 * @phpstan-type Found array{id: string, type: string, parent: string, value: string}
 */
final class Post_Finder {

	private const SELECT = 'SELECT p.ID, p.post_type, p.post_parent';

	private const LIVE = "p.post_status NOT IN ('trash', 'auto-draft', 'inherit')";

	/** See Settings::$pass. */
	private string $pass;

	public function __construct( string $pass = '' ) {
		$this->pass = $pass;
	}

	/**
	 * The form in which a field's values are compared: titles without case, slugs as core would write them, and
	 * everything else exactly.
	 */
	public static function key( string $field, string $cell ): string {
		if ( 'post_name' === $field ) {
			return Key_Form::slug( $cell );
		}

		return 'post_title' === $field ? Key_Form::name( $cell ) : Key_Form::exact( $cell );
	}

	/**
	 * Finds the posts of any type that have some keys. Only an ID finds a post in the trash.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<Found>> By key, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = Key_Form::filled( $cells );
		if ( array() === $cells ) {
			return array();
		}

		$found = array();
		foreach ( $this->candidates( $field, $cells ) as $row ) {
			$found[ self::key( $field, $row['found'] ) ][ (int) $row['ID'] ] = array(
				'id'     => $row['ID'],
				'type'   => $row['post_type'],
				'parent' => $row['post_parent'],
				'value'  => $row['found'],
			);
		}

		return array_map(
			static function ( array $posts ): array {
				ksort( $posts );

				return array_values( $posts );
			},
			$found
		);
	}

	/**
	 * Finds the posts that some cells name. A cell is tried as a source ID, an ID, a slug and a title, until one of those
	 * finds a post. Only an ID finds a post that the user may not read. Of several with one source ID, the newest wins.
	 *
	 * @param array<int, array<string, string>>                $readings The keys that each cell may be, by field.
	 * @param callable(int, string, list<Found>): list<string> $choose   Picks IDs from the posts that a cell found by a field.
	 * @return array<int, array{ids: list<string>, field: string}> Under the indexes of the cells that found any.
	 */
	public function find_named( array $readings, callable $choose ): array {
		$named = array();
		foreach ( array( 'source_id', 'ID', 'post_name', 'post_title' ) as $field ) {
			$open  = array_filter( array_diff_key( $readings, $named ), static fn( array $keys ): bool => isset( $keys[ $field ] ) );
			$posts = $this->find( $field, array_column( $open, $field ) );
			$posts = 'ID' === $field ? $posts : Post_Access::readable( $posts );

			foreach ( $open as $index => $keys ) {
				$ids = $choose( $index, $field, $posts[ self::key( $field, $keys[ $field ] ) ] ?? array() );
				$ids = 'source_id' === $field ? array_slice( $ids, -1 ) : $ids;
				if ( array() !== $ids ) {
					$named[ $index ] = compact( 'ids', 'field' );
				}
			}
		}

		return $named;
	}

	/**
	 * Asks the database, whose collation finds more than `key()` accepts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<array<string, string>> Posts, each with its own value as `found`.
	 */
	private function candidates( string $field, array $cells ): array {
		$wpdb = Sql::db();

		switch ( $field ) {
			case 'ID':
				$query = self::SELECT . ", p.ID AS found FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND p.post_status <> 'auto-draft'";

				return Sql::rows( $query, array_filter( Spellings::usual( $cells ), array( Text::class, 'is_id' ) ) );
			case 'source_id':
				$found = ( new Source_Ids( 'post' ) )->find( Spellings::of_source_ids( $cells ) );
				$rows  = Sql::rows( self::SELECT . " FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND " . self::LIVE, array_keys( $found ) );

				return array_map( static fn( array $row ): array => $row + array( 'found' => $found[ $row['ID'] ] ), $rows );
			case 'post_name':
				$slugs = array_map( array( Key_Form::class, 'slug' ), $cells );

				return self::by_column( $field, 'WHERE', array_merge( Spellings::usual( $cells ), $slugs ) );
			case 'post_title':
				$where     = $this->narrowed_where( new Key_Index( "{$wpdb->posts} p", 'p.ID', 'p.post_title', '1 = 1' ), $field, $cells );
				$spellings = new Spellings( "{$wpdb->posts} p {$where} " . self::LIVE . ' AND', 'p.ID', 'p.post_title' );

				return self::by_column( $field, $where, $spellings->of_names( $cells ) );
		}

		$key = (string) Meta_Keys::of_field( $field );
		if ( ! Sql::can_hold( $wpdb->postmeta, 'meta_key', $key ) ) {
			return array();
		}

		$has_key   = Sql::prepare( 'm.meta_key = %s', $key );
		$where     = $this->narrowed_where( new Key_Index( "{$wpdb->postmeta} m", 'm.meta_id', 'm.meta_value', $has_key ), $field, $cells );
		$spellings = new Spellings( "{$wpdb->postmeta} m {$where} {$has_key} AND", 'm.meta_id', 'm.meta_value' );
		$query     = self::SELECT . ", m.meta_key, m.meta_value AS found FROM {$wpdb->posts} p, {$wpdb->postmeta} m
			{$where} p.ID = m.post_id AND m.meta_key = %s AND m.meta_value IN (%s) AND " . self::LIVE;
		$rows      = Sql::search( $query, Sql::searchable( $wpdb->postmeta, 'meta_value', $spellings->of_values( $cells ) ), $key );

		return array_values( array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key ) );
	}

	/**
	 * @param string        $where     From `narrowed_where()`.
	 * @param array<string> $spellings What to ask for.
	 * @return list<array<string, string>>
	 */
	private static function by_column( string $column, string $where, array $spellings ): array {
		$table = Sql::db()->posts;
		$query = self::SELECT . ", p.{$column} AS found FROM {$table} p
			{$where} p.{$column} IN (%s) AND p.{$column} <> '' AND " . self::LIVE;

		return Sql::search( $query, Sql::searchable( $table, $column, $spellings ) );
	}

	/**
	 * The SQL between a table's name and the first condition: `WHERE`, and the index's own condition if it has one.
	 *
	 * @param array<string> $cells Not blank.
	 */
	private function narrowed_where( Key_Index $index, string $field, array $cells ): string {
		$narrow = $index->narrow( $this->pass, $cells, static fn( string $cell ): string => self::key( $field, $cell ) );

		return '' === $narrow ? 'WHERE' : Sql::by_index( 'PRIMARY' ) . " WHERE {$narrow} AND";
	}
}
