<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\References\Key_Lookup;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Finds users by a key.
 *
 * One query for all the keys of a batch.
 *
 * @internal
 */
final class User_Finder {

	private Source_Ids $sources;

	public function __construct( Source_Ids $sources ) {
		$this->sources = $sources;
	}

	/**
	 * The form in which a field's values are compared: logins, emails and slugs as core would store them and without
	 * case, and everything else exactly.
	 */
	public static function key( string $field, string $cell ): string {
		$cell = Key_Form::trim( $cell );
		if ( ! in_array( $field, User_Names::UNIQUE, true ) || '' === $cell ) {
			return Key_Form::exact( $cell );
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
	 * @return array<list<array{id: string, value: string}>> By key, oldest first.
	 */
	public function find( string $field, array $cells, bool $members ): array {
		$cells = Key_Form::filled( $cells );
		$found = array();
		foreach ( array() === $cells ? array() : $this->candidates( $field, $cells, $members ? User_Keys::of_members() : '1 = 1' ) as $row ) {
			$found[ self::key( $field, $row['found'] ) ][ $row['ID'] ] = array(
				'id'    => $row['ID'],
				'value' => $row['found'],
			);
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

		if ( in_array( $field, User_Names::UNIQUE, true ) ) {
			$forms = array_merge( Spellings::usual( $cells ), array_map( static fn( string $cell ): string => self::key( $field, $cell ), $cells ) );

			return Sql::search( "SELECT u.ID, u.{$field} AS found FROM {$wpdb->users} u WHERE u.{$field} IN (%s) {$rest}", Sql::searchable( $wpdb->users, $field, $forms ) );
		}

		$hits  = Key_Lookup::rows( 'user', $this->sources, $field, $cells );
		$users = array_flip( Sql::column( "SELECT u.ID FROM {$wpdb->users} u WHERE u.ID IN (%d) {$rest}", array_column( $hits, 'id' ) ) );
		$hits  = array_filter( $hits, static fn( array $hit ): bool => isset( $users[ $hit['id'] ] ) );
		usort( $hits, static fn( array $a, array $b ): int => (int) $a['id'] <=> (int) $b['id'] );

		return array_map( static fn( array $hit ): array => $hit + array( 'ID' => $hit['id'] ), $hits );
	}
}
