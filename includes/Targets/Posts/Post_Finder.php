<?php
/**
 * Finds posts by a key.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Jobs\Key_Index;
use Rowferry\Jobs\Sources;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Text;

/**
 * One query for all the keys of a batch: titles and meta values have no index, so a query per row would be quadratic.
 *
 * @internal
 *
 * @phpstan-type Found array{id: string, type: string, parent: string}
 */
final class Post_Finder {

	private const COLUMNS = 'p.ID, p.post_type, p.post_parent';

	private const LIVE = "p.post_status NOT IN ('trash', 'auto-draft', 'inherit')";

	private Sources $sources;

	/** See Settings::$pass. */
	private string $pass;

	public function __construct( Sources $sources, string $pass = '' ) {
		$this->sources = $sources;
		$this->pass    = $pass;
	}

	/**
	 * The form in which a field's values are compared: titles without case, slugs as core would write them, and
	 * everything else exactly.
	 */
	public static function key( string $field, string $cell ): string {
		if ( 'post_name' === $field ) {
			return sanitize_title( $cell );
		}

		return 'post_title' === $field ? Text::comparable( Emoji::decode( wp_specialchars_decode( $cell ) ) ) : trim( $cell );
	}

	/**
	 * Finds the posts of any type that have some keys. Only an ID finds a post in the trash.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<Found>> By key, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = array_unique( array_filter( array_map( 'trim', $cells ), static fn( string $cell ): bool => '' !== $cell ) );
		$found = array();
		foreach ( array() === $cells ? array() : $this->candidates( $field, $cells ) as $row ) {
			$found[ self::key( $field, $row['found'] ) ][ (int) $row['ID'] ] = array(
				'id'     => $row['ID'],
				'type'   => $row['post_type'],
				'parent' => $row['post_parent'],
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
				return Sql::rows( "{$select}, p.ID AS found FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND p.post_status <> 'auto-draft'", array_filter( $cells, array( Text::class, 'is_id' ) ) );
			case 'source_id':
				$sources = $this->sources->find( $cells );
				$rows    = Sql::rows( "{$select} FROM {$wpdb->posts} p WHERE p.ID IN (%d) AND " . self::LIVE, array_keys( $sources ) );

				return array_map( static fn( array $row ): array => $row + array( 'found' => $sources[ $row['ID'] ] ), $rows );
			case 'post_name':
			case 'post_title':
				$forms = array_merge( $cells, array_map( 'post_name' === $field ? 'sanitize_title' : 'wp_kses_data', $cells ), array_map( 'wp_specialchars_decode', $cells ) );

				$forms = array_merge( $forms, array_map( array( Emoji::class, 'encode' ), $forms ) );
				$near  = 'post_name' === $field ? 'WHERE' : $this->near( new Key_Index( "{$wpdb->posts} p", 'p.ID', 'p.post_title', '1 = 1' ), $field, $cells );

				return Sql::search(
					"{$select}, p.{$field} AS found FROM {$wpdb->posts} p {$near} p.{$field} IN (%s) AND p.{$field} <> '' AND " . self::LIVE,
					Sql::searchable( $wpdb->posts, $field, Text::spellings( $forms ) )
				);
		}

		$key = (string) Meta_Keys::of_field( $field );
		if ( ! Sql::can_hold( $wpdb->postmeta, 'meta_key', $key ) ) {
			return array();
		}

		$near = $this->near( new Key_Index( "{$wpdb->postmeta} m", 'm.meta_id', 'm.meta_value', Sql::prepare( 'm.meta_key = %s', $key ) ), $field, $cells );
		$rows = Sql::search(
			"{$select}, m.meta_key, m.meta_value AS found FROM {$wpdb->posts} p, {$wpdb->postmeta} m {$near} p.ID = m.post_id AND m.meta_key = %s AND m.meta_value IN (%s) AND " . self::LIVE,
			Sql::searchable( $wpdb->postmeta, 'meta_value', $cells ),
			$key
		);

		return array_values( array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key ) );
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
