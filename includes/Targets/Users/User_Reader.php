<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Reads users in sets.
 *
 * A query each for the users, their meta and their source IDs.
 *
 * @internal
 */
final class User_Reader implements Reader {

	private Source_Ids $sources;

	public function __construct( Source_Ids $sources ) {
		$this->sources = $sources;
	}

	/**
	 * Reads accounts, members of this site or not.
	 *
	 * @param list<string>      $ids    User IDs.
	 * @param list<string>|null $fields Null for all.
	 * @return array<int, User_Record>
	 */
	public function read( array $ids, ?array $fields ): array {
		$ids  = array_filter( $ids, array( Text::class, 'is_id' ) );
		$rows = array() === $ids ? array() : Sql::rows( 'SELECT * FROM ' . Sql::db()->users . ' WHERE ID IN (%d) ORDER BY ID' . Locking_Read::clause(), $ids );
		if ( array() === $rows ) {
			return array();
		}

		$ids     = array_map( 'intval', array_column( $rows, 'ID' ) );
		$keys    = null === $fields ? null : array_merge( User_Fields::PROFILE, User_Keys::membership(), array_filter( array_map( array( Meta_Keys::class, 'of_field' ), $fields ), 'is_string' ) );
		$meta    = Meta_Rows::read( 'user', $ids, $keys );
		$sources = null === $fields || in_array( 'source_id', $fields, true ) ? $this->sources->of( $ids ) : array();
		// On a network, checking a capability reads the user again.
		if ( is_multisite() ) {
			cache_users( $ids );
		}

		$records = array();
		foreach ( $rows as $row ) {
			$id             = (int) $row['ID'];
			$records[ $id ] = new User_Record( $row, $meta[ $id ], $sources[ $id ] ?? '' );

			$records[ $id ]->by_field = null !== $fields && array() !== $fields;
		}

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return User_Filters::fields();
	}

	public function count( Selection $selection ): int {
		return Sql::number( 'SELECT COUNT(*) FROM ' . Sql::db()->users . ' u WHERE ' . User_Filters::where( $selection ) );
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		$where = User_Filters::where( $selection );

		return Sql::column( 'SELECT u.ID FROM ' . Sql::db()->users . " u WHERE {$where} AND u.ID > %d ORDER BY u.ID LIMIT %d", (int) $after, $limit );
	}

	/**
	 * Leaves out core's preferences, which an export has only when it names them.
	 *
	 * @return list<string>
	 */
	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		return Meta_Rows::keys_in( "{$wpdb->usermeta} m JOIN {$wpdb->users} u ON u.ID = m.user_id WHERE " . User_Keys::of_members() );
	}
}
