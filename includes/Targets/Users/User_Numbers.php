<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Database\Sql;

/**
 * Finds a free number for each login or slug that is taken.
 *
 * Core tries 2, 3, 4 and so on with a query each. This asks about a whole batch at once, and crosses a run of taken numbers
 * in leaps that double, so it may pass over a free number inside such a run.
 *
 * @internal
 */
final class User_Numbers {

	private const LEAPS = array( 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768 );

	private const SLUG_LENGTH = 50;

	/**
	 * @param 'user_login'|'user_nicename' $column   Where they have to be free.
	 * @param array<int, string>           $stems    What each row would like, in lower case.
	 * @param array<string>                $reserved Names to avoid, in lower case.
	 * @param array<int, int>              $from     The lowest number for some rows, by the keys of the stems.
	 * @return array<int, string> By the keys of the stems.
	 */
	public static function free( string $column, array $stems, array $reserved, array $from = array() ): array {
		$waiting = array();
		$next    = array();
		foreach ( $stems as $row => $stem ) {
			$first               = $from[ $row ] ?? 1;
			$group               = "{$stem} {$first}";
			$waiting[ $group ][] = $row;
			$next[ $group ]      = $first;
		}

		$taken = array_fill_keys( $reserved, true );
		$names = array();
		// Most stems are free, so the first round asks about nothing else.
		for ( $leaps = array(); array() !== $waiting; $leaps = self::LEAPS ) {
			$tries  = array();
			$beyond = array();
			foreach ( $waiting as $group => $rows ) {
				$stem             = $stems[ $rows[0] ];
				$last             = $next[ $group ] + count( $rows ) - 1;
				$tries[ $group ]  = self::spell( $column, $stem, range( $next[ $group ], $last ) );
				$beyond[ $group ] = self::spell( $column, $stem, array_map( static fn( int $leap ): int => $last + $leap, $leaps ) );
				$next[ $group ]   = $last + 1;
			}
			$taken += self::stored( $column, array_merge( ...array_values( $tries ), ...array_values( $beyond ) ) );

			foreach ( $waiting as $group => $rows ) {
				$free = array_filter( $tries[ $group ], static fn( string $name ): bool => ! isset( $taken[ $name ] ) );
				foreach ( array_values( $free ) as $position => $name ) {
					$names[ $rows[ $position ] ] = $name;
					$taken[ $name ]              = true;
				}
				foreach ( $beyond[ $group ] as $number => $name ) {
					if ( ! isset( $taken[ $name ] ) ) {
						break;
					}
					$next[ $group ] = $number + 1;
				}
				$waiting[ $group ] = array_slice( $rows, count( $free ) );
			}
			$waiting = array_filter( $waiting );
		}

		return $names;
	}

	/**
	 * A stem with each of some numbers, as in `info2` for a login and core's `info-2` for a slug. The number 1 is not
	 * written.
	 *
	 * @param list<int> $numbers Rising.
	 * @return array<int, string> By number.
	 */
	private static function spell( string $column, string $stem, array $numbers ): array {
		$names = array();
		foreach ( $numbers as $number ) {
			$start = $stem;
			if ( 'user_nicename' === $column ) {
				$start = rtrim( substr( $stem, 0, self::SLUG_LENGTH - strlen( "-{$number}" ) ), '-' ) . '-';
			}
			$names[ $number ] = 1 === $number ? $stem : $start . $number;
		}

		return $names;
	}

	/**
	 * Keeps the names that users have, as the database compares them.
	 *
	 * @param list<string> $names Plain ASCII.
	 * @return array<true> By name.
	 */
	private static function stored( string $column, array $names ): array {
		$found = array();
		foreach ( array_chunk( $names, 2000 ) as $chunk ) {
			foreach ( Sql::column( "SELECT {$column} FROM " . Sql::db()->users . " WHERE {$column} IN (%s)", $chunk ) as $name ) {
				$found[ strtolower( remove_accents( $name ) ) ] = true;
			}
		}

		return $found;
	}
}
