<?php
/**
 * Another plugin, which goes wrong on one row.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use RuntimeException;

// phpcs:disable WordPress.DB, WordPress.PHP.IniSet -- It misbehaves on purpose.
final class Faulty_Plugin {

	private static $hoard = array();

	/**
	 * Causes a fault at a point.
	 *
	 * @param string $point A hook, where it strikes when an argument has “Bad” in it, a pattern for a query,
	 *                      or `#7` for the seventh statement that writes.
	 * @param string $fault The name of a method below, or statements to run, separated by semicolons.
	 */
	public static function add( $point, $fault ) {
		if ( '#' === $point[0] ) {
			self::add_at_write( (int) substr( $point, 1 ), $fault );

			return;
		}

		$is_query = '/' === $point[0];
		add_filter(
			$is_query ? 'query' : $point,
			static function ( ...$args ) use ( $point, $fault, $is_query ) {
				if ( $is_query ? preg_match( $point, $args[0] ) : self::is_bad( $args ) ) {
					method_exists( self::class, $fault ) ? self::$fault() : array_map( array( $GLOBALS['wpdb'], 'query' ), explode( ';', $fault ) );
				}

				return $args[0];
			},
			20,
			4
		);
	}

	private static function add_at_write( $number, $fault ) {
		$writes = 0;
		add_filter(
			'query',
			static function ( $query ) use ( $number, $fault, &$writes ) {
				if ( preg_match( '/^\s*(INSERT|UPDATE|DELETE|REPLACE)\b/i', $query ) && ++$writes === $number ) {
					self::$fault();
				}

				return $query;
			}
		);
	}

	private static function is_bad( array $args ) {
		foreach ( $args as $arg ) {
			$text = $arg instanceof \WP_Post ? $arg->post_title : $arg;
			if ( is_string( $text ) && 0 === strpos( $text, 'Bad' ) && ! ( $arg instanceof \WP_Post && 'revision' === $arg->post_type ) ) {
				return true;
			}
		}

		return false;
	}

	private static function wait() {
		fwrite( STDERR, "held\n" );
		fgets( STDIN );
	}

	private static function quit() {
		exit( '<p>Out of stock</p>' );
	}

	private static function refuse() {
		wp_die( 'Out of stock', 403 );
	}

	private static function raise() {
		throw new RuntimeException( 'Out of stock' );
	}

	private static function fatal() {
		// phpcs:ignore Squiz.PHP.Eval.Discouraged -- An error that nothing can catch.
		eval( 'function wp_die() {}' );
	}

	/**
	 * In small pieces, which leaves no room for whatever runs at shutdown.
	 */
	/**
	 * In large pieces, which leave gaps. Without any, core's own shutdown can fail before a plugin's, and that is a kill.
	 */
	private static function exhaust() {
		ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + 4 * MB_IN_BYTES ) );
		while ( true ) {
			self::$hoard = array( self::$hoard, str_repeat( 'x', 600 * KB_IN_BYTES ) );
		}
	}

	private static function disconnect() {
		global $wpdb;

		$other = new \wpdb( DB_USER, DB_PASSWORD, DB_NAME, DB_HOST );
		$id    = $wpdb->get_var( 'SELECT CONNECTION_ID()' );
		$other->query( "KILL {$id}" );
		while ( $other->get_var( "SELECT COUNT(*) FROM information_schema.PROCESSLIST WHERE ID = {$id}" ) ) {
			usleep( 1000 );
		}
	}

	/**
	 * InnoDB rolls back the transaction that has done less, so the other one does a lot.
	 */
	private static function deadlock() {
		global $wpdb;

		$touch = static fn( $name ) => "UPDATE {$wpdb->options} SET option_value = CONCAT(option_value, '.') WHERE option_name = '{$name}'";
		$other = new \wpdb( DB_USER, DB_PASSWORD, DB_NAME, DB_HOST );
		mysqli_begin_transaction( $other->dbh );
		$other->query( "INSERT INTO {$wpdb->commentmeta} (comment_id) VALUES " . implode( ',', array_fill( 0, 2000, '(1)' ) ) );
		$other->query( $touch( 'blogname' ) );
		$wpdb->query( $touch( 'blogdescription' ) );
		mysqli_query( $other->dbh, $touch( 'blogdescription' ), MYSQLI_ASYNC );
		$wpdb->query( $touch( 'blogname' ) );
		mysqli_reap_async_query( $other->dbh );
		mysqli_rollback( $other->dbh );
	}
}
