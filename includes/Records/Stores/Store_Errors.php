<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;
use RuntimeException;
use Throwable;

/**
 * Finds the row or the record at fault when another plugin's store throws on a whole set.
 *
 * @internal
 */
final class Store_Errors {

	public const CODE = 'store_failed';

	/**
	 * Does some work on a set. If that throws, it does the work on each item alone.
	 *
	 * @template Item
	 * @param callable(array<int, Item>): void $work  Safe to repeat.
	 * @param array<int, Item>                 $items The set.
	 * @return array<int, string> A message for each item at fault, under its key.
	 */
	public static function of( string $store, callable $work, array $items ): array {
		if ( array() === $items ) {
			return array();
		}
		try {
			self::run( static fn() => $work( $items ) );

			return array();
		} catch ( Throwable $error ) {
			if ( 1 === count( $items ) ) {
				return array( array_key_first( $items ) => self::message( $store, $error ) );
			}
		}

		$errors = array();
		foreach ( $items as $key => $item ) {
			$errors += self::of( $store, $work, array( $key => $item ) );
		}

		return $errors;
	}

	/**
	 * Gives plans to a store's method, and fails those on which it throws.
	 *
	 * @param callable(list<Plan>): void $method `check()` or `authorise()`.
	 * @param array<int, Plan>           $plans  Those that are not open are left out.
	 */
	public static function fail_plans( string $store, callable $method, array $plans ): void {
		$earlier = array_map( static fn( Plan $plan ): Plan => clone $plan, $plans );
		$attempt = static function ( array $plans ) use ( $method, $earlier ): void {
			$open = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() );
			// An attempt that threw may have left a plan half checked.
			foreach ( $open as $index => $plan ) {
				$plan->values   = $earlier[ $index ]->values;
				$plan->problems = $earlier[ $index ]->problems;
			}
			if ( array() !== $open ) {
				$method( array_values( $open ) );
			}
		};

		foreach ( self::of( $store, $attempt, $plans ) as $index => $error ) {
			$plans[ $index ]->fail( self::CODE, '', $error );
		}
	}

	/**
	 * Calls a store's method, and throws for a database error on which the store has not thrown itself.
	 *
	 * @template Result
	 * @param callable(): Result $call
	 * @return Result
	 * @throws RuntimeException With the database's message.
	 */
	public static function run( callable $call ) {
		$logged  = count( self::database_log() );
		$earlier = Sql::db()->last_error;
		$result  = $call();

		// The log outlasts later queries, but lacks a value that wpdb has refused to send, such as one that is too long.
		$unlogged = Sql::db()->last_error === $earlier ? '' : Sql::db()->last_error;
		$error    = self::database_log()[ $logged ]['error_str'] ?? $unlogged;
		if ( '' !== $error ) {
			// A Failure would stand for a fault of Rowferry's own queries, after which the whole request is tried again.
			throw new RuntimeException( Sql::failure( $error )->getMessage() );
		}

		return $result;
	}

	public static function message( string $store, Throwable $error ): string {
		/* translators: 1: The name of a store, 2: An error message. */
		$message = __( 'The plugin with the store “%1$s” failed: %2$s', 'rowferry' );

		return sprintf( $message, $store, Text::brief( $error->getMessage(), 300 ) );
	}

	/** @return list<array{error_str: string}> The queries of this request that the database has rejected. */
	private static function database_log(): array {
		/** @var list<array{error_str: string}> $log */
		$log = $GLOBALS['EZSQL_ERROR'] ?? array();

		return $log;
	}
}
