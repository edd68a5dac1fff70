<?php

declare( strict_types = 1 );

namespace Rowferry\Database;

/**
 * Reads rows as they are now, also within a transaction.
 *
 * A transaction sees the database as it was at its first read. Only a read that locks sees what others have saved
 * since, and it keeps them from saving those rows until the transaction ends.
 *
 * @internal
 */
final class Locking_Read {

	private static bool $is_wanted = false;

	/**
	 * Runs code whose queries lock their rows if they end with `clause()`.
	 *
	 * @template T
	 * @param callable(): T $read
	 * @return T
	 */
	public static function run( callable $read ) {
		self::$is_wanted = true;
		try {
			return $read();
		} finally {
			self::$is_wanted = false;
		}
	}

	/**
	 * The end of a query for a record's own rows. SQLite needs none, since it has one writer at a time.
	 */
	public static function clause(): string {
		return self::$is_wanted && ! Sql::is_sqlite() ? ' FOR UPDATE' : '';
	}
}
