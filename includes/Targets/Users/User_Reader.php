<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Stores\Stores;
use Rowferry\Runtime\Text;

/**
 * Reads users in sets.
 *
 * A query each for the users, their meta and their source IDs.
 *
 * @internal
 */
final class User_Reader implements Reader {

	private Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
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

		$records = array();
		foreach ( $rows as $row ) {
			$id             = (int) $row['ID'];
			$records[ $id ] = new User_Record( $row );

			$records[ $id ]->by_field = null !== $fields && array() !== $fields;
		}

		$this->stores->read( $records, $fields );
		// On a network, checking a capability reads the user again.
		if ( is_multisite() ) {
			cache_users( array_keys( $records ) );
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
