<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\References\Key_Lookup;
use Rowferry\Runtime\Text;

/**
 * Finds users by a key, with a fixed number of queries for all the keys of a batch.
 *
 * @internal
 */
final class User_Finder {

	/**
	 * The form in which a field's values are compared: logins, emails and slugs as core would store them and without
	 * case, and everything else exactly.
	 */
	public static function key( string $field, string $cell ): string {
		$cell = Key_Form::trim( $cell );
		if ( ! in_array( $field, User_Names::UNIQUE, true ) || '' === $cell ) {
			return Key_Form::exact( $cell );
		}
		// Core would sanitise an invalid email into another address, which may be someone else's.
		$stored = 'user_email' === $field && ! is_email( $cell ) ? $cell : User_Texts::stored( $field, $cell );

		return Text::comparable( '' === $stored ? $cell : $stored );
	}

	/**
	 * @param array<string> $cells   The keys as the file has them.
	 * @param bool          $members Whether to leave out the users of a network's other sites.
	 * @return array<list<array{id: string, value: string}>> By key, oldest first.
	 */
	public function find( string $field, array $cells, bool $members ): array {
		$cells = Key_Form::filled( $cells );
		if ( array() === $cells ) {
			return array();
		}

		$found = array();
		$scope = $members ? User_Keys::of_members() : '1 = 1';
		foreach ( $this->candidates( $field, $cells, $scope ) as $row ) {
			$found[ self::key( $field, $row['found'] ) ][ $row['id'] ] = array(
				'id'    => $row['id'],
				'value' => $row['found'],
			);
		}

		return array_map( 'array_values', $found );
	}

	/**
	 * Asks the database, whose collation finds more than `key()` accepts.
	 *
	 * @param array<string> $cells Not blank.
	 * @return array<array<string, string>> Each user's `id`, and their own value as `found`.
	 */
	private function candidates( string $field, array $cells, string $scope ): array {
		$table = Sql::db()->users;
		if ( in_array( $field, User_Names::UNIQUE, true ) ) {
			$keys  = array_map( static fn( string $cell ): string => self::key( $field, $cell ), $cells );
			$query = "SELECT u.ID AS id, u.{$field} AS found FROM {$table} u WHERE u.{$field} IN (%s) AND {$scope} ORDER BY u.ID";

			return Sql::search( $query, Sql::searchable( $table, $field, array_merge( Spellings::usual( $cells ), $keys ) ) );
		}

		$hits  = Key_Lookup::rows( 'user', $field, $cells );
		$users = array_flip( Sql::column( "SELECT u.ID FROM {$table} u WHERE u.ID IN (%d) AND {$scope}", array_column( $hits, 'id' ) ) );

		return array_filter( $hits, static fn( array $hit ): bool => isset( $users[ $hit['id'] ] ) );
	}
}
