<?php
/**
 * The database's rows, to compare and to put back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Database\Schema;

final class Tables {

	public const CONTENT = array( 'posts', 'postmeta', 'terms', 'termmeta', 'term_taxonomy', 'term_relationships', 'comments', 'commentmeta', 'users', 'usermeta' );

	/**
	 * Every row of the site's content, its source IDs and its sticky posts.
	 */
	public static function content() {
		global $wpdb;

		$tables = array_map( static fn( $name ) => $wpdb->$name, self::CONTENT );
		$sticky = (array) maybe_unserialize( $wpdb->get_var( "SELECT option_value FROM {$wpdb->options} WHERE option_name = 'sticky_posts'" ) );
		sort( $sticky );

		return self::read( array_merge( $tables, array( Schema::sources() ) ) ) + compact( 'sticky' );
	}

	public static function dump() {
		global $wpdb;

		Schema::install();

		return self::read( array_merge( array_map( static fn( $name ) => $wpdb->$name, self::CONTENT ), array( $wpdb->options ), Schema::tables() ) );
	}

	public static function restore( array $dump ) {
		global $wpdb;

		$wpdb->query( 'START TRANSACTION' );
		foreach ( self::read( array_keys( $dump ) ) as $table => $now ) {
			if ( $now !== $dump[ $table ] ) {
				$wpdb->query( "DELETE FROM {$table}" ); // phpcs:ignore WordPress.DB.PreparedSQL -- A table's name.
				array_map( static fn( $row ) => $wpdb->insert( $table, $row ), $dump[ $table ] );
			}
		}
		$wpdb->query( 'COMMIT' );
		wp_cache_flush();
	}

	private static function read( array $tables ) {
		global $wpdb;

		$rows = array();
		foreach ( $tables as $table ) {
			$rows[ $table ] = $wpdb->get_results( "SELECT * FROM {$table} ORDER BY 1, 2", ARRAY_A ); // phpcs:ignore WordPress.DB.PreparedSQL -- A table's name.
		}

		return $rows;
	}
}
