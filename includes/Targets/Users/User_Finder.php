<?php
/**
 * Finds users by a key.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Jobs\Sources;
use Rowferry\Sql;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Text;

/**
 * One query for all the keys of a batch.
 *
 * @internal
 */
final class User_Finder {

	private Sources $sources;

	public function __construct( Sources $sources ) {
		$this->sources = $sources;
	}

	/**
	 * The form in which a field's values are compared: logins, emails and slugs as core would store them and without
	 * case, and everything else exactly.
	 */
	public static function key( string $field, string $cell ): string {
		$cell = trim( $cell );
		if ( ! in_array( $field, User_Names::UNIQUE, true ) || '' === $cell ) {
			return $cell;
		}
		// Core would make another address of an invalid one, which may be someone else's.
		$stored = 'user_email' === $field && ! is_email( $cell ) ? $cell : User_Texts::stored( $field, $cell );

		return Text::comparable( '' === $stored ? $cell : $stored );
	}

	/**
	 * Finds the users that have some keys.
	 *
	 * @param array<string> $cells   The keys as the file has them.
	 * @param bool          $members Whether to leave out the users of a network's other sites.
	 * @return array<list<string>> IDs by key, oldest first.
	 */
	public function find( string $field, array $cells, bool $members ): array {
		$cells = array_unique( array_filter( array_map( 'trim', $cells ), static fn( string $cell ): bool => '' !== $cell ) );
		$found = array();
		foreach ( array() === $cells ? array() : $this->candidates( $field, $cells, $members ? User_Keys::of_members() : '1 = 1' ) as $row ) {
			$found[ self::key( $field, $row['found'] ) ][ $row['ID'] ] = $row['ID'];
		}

		return array_map( 'array_values', $found );
	}

	/**
	 * Asks the database, whose collation finds more than `key()` accepts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return array<array<string, string>> Each user's `ID`, and its own value as `found`.
	 */
	private function candidates( string $field, array $cells, string $scope ): array {
		$wpdb = Sql::db();
		$rest = "AND {$scope} ORDER BY u.ID";

		if ( 'ID' === $field ) {
			return Sql::rows( "SELECT u.ID, u.ID AS found FROM {$wpdb->users} u WHERE u.ID IN (%d) {$rest}", array_filter( $cells, array( Text::class, 'is_id' ) ) );
		}
		if ( 'source_id' === $field ) {
			$sources = $this->sources->find( $cells );
			$rows    = Sql::rows( "SELECT u.ID FROM {$wpdb->users} u WHERE u.ID IN (%d) {$rest}", array_keys( $sources ) );

			return array_map( static fn( array $row ): array => $row + array( 'found' => $sources[ $row['ID'] ] ), $rows );
		}
		if ( in_array( $field, User_Names::UNIQUE, true ) ) {
			$forms = array_merge( $cells, array_map( static fn( string $cell ): string => self::key( $field, $cell ), $cells ) );

			return Sql::search( "SELECT u.ID, u.{$field} AS found FROM {$wpdb->users} u WHERE u.{$field} IN (%s) {$rest}", Sql::searchable( $wpdb->users, $field, $forms ) );
		}

		$key  = (string) Meta_Keys::of_field( $field );
		$rows = Sql::search(
			"SELECT u.ID, m.meta_key, m.meta_value AS found FROM {$wpdb->usermeta} m JOIN {$wpdb->users} u ON u.ID = m.user_id WHERE m.meta_key IN (%s) AND m.meta_value IN (%s) {$rest}",
			Sql::searchable( $wpdb->usermeta, 'meta_value', $cells ),
			Sql::searchable( $wpdb->usermeta, 'meta_key', array( $key ) )
		);

		return array_filter( $rows, static fn( array $row ): bool => $row['meta_key'] === $key );
	}
}
