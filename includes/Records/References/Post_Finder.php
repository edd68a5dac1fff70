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
 * Finds posts by a key.
 *
 * One query for all the keys of a batch: titles and meta values have no index, so a query per row would be quadratic.
 *
 * @internal
 *
 * @phpstan-type Found array{id: string, type: string, parent: string, value: string}
 */
final class Post_Finder {

	private const COLUMNS = 'p.ID, p.post_type, p.post_parent';

	private const LIVE = "p.post_status NOT IN ('trash', 'auto-draft', 'inherit')";

	private Source_Ids $sources;

	/** See Settings::$pass. */
	private string $pass;

	public function __construct( Source_Ids $sources, string $pass = '' ) {
		$this->sources = $sources;
		$this->pass    = $pass;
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
		$found = array();
		foreach ( array() === $cells ? array() : $this->candidates( $field, $cells ) as $row ) {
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
	 * Asks the database, whose collation finds more than `key()` accepts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return list<array<string, string>> Posts, each with its own value as `found`.
	 */
	private function candidates( string $field, array $cells ): array {
		$wpdb   = Sql::db();
		$select = 'SELECT ' . self::COLUMNS;

		switch ( $field ) {
			case 'ID':
				return Sql::rows( "{$select}, p.ID AS found FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND p.post_status <> 'auto-draft'", array_filter( Spellings::usual( $cells ), array( Text::class, 'is_id' ) ) );
			case 'source_id':
				$sources = $this->sources->find( Spellings::of_source_ids( $cells ) );
				$rows    = Sql::rows( "{$select} FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND " . self::LIVE, array_keys( $sources ) );

				return array_map( static fn( array $row ): array => $row + array( 'found' => $sources[ $row['ID'] ] ), $rows );
			case 'post_name':
				return self::by_column( $field, 'WHERE', array_merge( Spellings::usual( $cells ), array_map( array( Key_Form::class, 'slug' ), $cells ) ) );
			case 'post_title':
				$near = $this->near( new Key_Index( "{$wpdb->posts} p", 'p.ID', 'p.post_title', '1 = 1' ), $field, $cells );
				$site = new Spellings( "{$wpdb->posts} p {$near} " . self::LIVE . ' AND', 'p.ID', 'p.post_title' );

				return self::by_column( $field, $near, $site->of_names( $cells ) );
		}

		$key = (string) Meta_Keys::of_field( $field );
		if ( ! Sql::can_hold( $wpdb->postmeta, 'meta_key', $key ) ) {
			return array();
		}

		$near = $this->near( new Key_Index( "{$wpdb->postmeta} m", 'm.meta_id', 'm.meta_value', Sql::prepare( 'm.meta_key = %s', $key ) ), $field, $cells );
		$site = new Spellings( "{$wpdb->postmeta} m {$near} " . Sql::prepare( 'm.meta_key = %s AND', $key ), 'm.meta_id', 'm.meta_value' );
		$rows = Sql::search(
			"{$select}, m.meta_key, m.meta_value AS found FROM {$wpdb->posts} p, {$wpdb->postmeta} m {$near} p.ID = m.post_id AND m.meta_key = %s AND m.meta_value IN (%s) AND " . self::LIVE,
			Sql::searchable( $wpdb->postmeta, 'meta_value', $site->of_values( $cells ) ),
			$key
		);

		return array_values( array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key ) );
	}

	/**
	 * The posts that have one of some texts as their title or slug.
	 *
	 * @param string        $near      From `near()`.
	 * @param array<string> $spellings What to ask for.
	 * @return list<array<string, string>>
	 */
	private static function by_column( string $column, string $near, array $spellings ): array {
		$table = Sql::db()->posts;

		return Sql::search(
			'SELECT ' . self::COLUMNS . ", p.{$column} AS found FROM {$table} p {$near} p.{$column} IN (%s) AND p.{$column} <> '' AND " . self::LIVE,
			Sql::searchable( $table, $column, $spellings )
		);
	}

	/**
	 * What follows the table that is searched, up to the first condition.
	 *
	 * @param array<string> $cells Not blank.
	 */
	private function near( Key_Index $index, string $field, array $cells ): string {
		$narrow = $index->narrow( $this->pass, $cells, static fn( string $cell ): string => self::key( $field, $cell ) );

		return '' === $narrow ? 'WHERE' : Sql::by_index( 'PRIMARY' ) . " WHERE {$narrow} AND";
	}
}
