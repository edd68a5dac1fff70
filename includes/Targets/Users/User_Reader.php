<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Stores\Reads_With_Stores;

/**
 * Reads accounts in sets, whether or not they are members of this site.
 *
 * @internal
 */
final class User_Reader implements Reader {

	use Reads_With_Stores;

	/** @return array<int, User_Record> */
	public function read( array $ids, ?array $fields ): array {
		$records = array();
		foreach ( self::rows( 'SELECT * FROM ' . Sql::db()->users, 'ID', $ids ) as $row ) {
			$id             = (int) $row['ID'];
			$records[ $id ] = new User_Record( $row );

			$records[ $id ]->by_field = null !== $fields && array() !== $fields;
		}

		$this->stores->read( $records, $fields );
		// On a network, checking a capability reads the user again.
		if ( is_multisite() && array() !== $records ) {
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
		return self::next_ids( 'u.ID', Sql::db()->users . ' u WHERE ' . User_Filters::where( $selection ), $after, $limit );
	}

	/**
	 * Leaves out core's preferences, which an export has only when it names them.
	 */
	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		return Meta_Rows::keys_in( "{$wpdb->usermeta} m JOIN {$wpdb->users} u ON u.ID = m.user_id WHERE " . User_Keys::of_members() );
	}
}
