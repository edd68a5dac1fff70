<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * What the readers of posts, users, terms and comments share.
 *
 * @internal
 */
trait Reads_With_Stores {

	private Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	/**
	 * @param string       $select A query up to its WHERE.
	 * @param list<string> $ids    Those that are no numbers are left out.
	 * @return list<array<string, string>>
	 */
	private static function rows( string $select, string $id_column, array $ids ): array {
		$ids = array_filter( $ids, array( Text::class, 'is_id' ) );
		if ( array() === $ids ) {
			return array();
		}

		return Sql::rows( "{$select} WHERE " . Sql::among( $id_column, $ids ) . " ORDER BY {$id_column}" . Locking_Read::clause() );
	}

	/**
	 * @param string $from What follows FROM, with the selection's conditions.
	 * @return list<string>
	 */
	private static function next_ids( string $id_column, string $from, ?string $after, int $limit ): array {
		return Sql::column( "SELECT {$id_column} FROM {$from} AND {$id_column} > %d ORDER BY {$id_column} LIMIT %d", (int) $after, $limit );
	}
}
