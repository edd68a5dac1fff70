<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Refusal;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Database\Sql;

/**
 * Writes and restores custom fields.
 *
 * Works by row ID. By key, core would reload all of a record's meta for every column, and overwrite `color` for `Color`.
 *
 * @internal
 */
final class Meta_Writer {

	/**
	 * Gives a key exactly these rows.
	 *
	 * @param list<mixed> $values One per row.
	 * @throws Refusal When a row is not saved.
	 */
	public static function set( string $kind, int $id, string $key, array $values, Meta_Rows $stored ): void {
		$rows = array_keys( $stored->raw( $key ) );
		foreach ( $values as $value ) {
			$row = array_shift( $rows );
			if ( null === $row ) {
				add_metadata( $kind, $id, wp_slash( $key ), is_array( $value ) || is_string( $value ) ? wp_slash( $value ) : $value );
			} else {
				// @phpstan-ignore argument.type (core documents a string, and serialises any value)
				update_metadata_by_mid( $kind, $row, $value );
			}
			// Both return false for a failure, but also when nothing changed or another plugin took the value over.
			if ( '' !== Sql::db()->last_error ) {
				throw Refusal::database( Sql::db()->last_error );
			}
		}
		foreach ( $rows as $row ) {
			delete_metadata_by_mid( $kind, $row );
		}
	}

	/**
	 * Puts back the rows of the keys in an intent, byte for byte. Core's functions would sanitise and serialise them
	 * again, so this writes directly, between their hooks. Plugins rely on getting both hooks of a pair.
	 *
	 * @param array<string, string> $intent With Meta_Rows::snapshot() under the name of each field.
	 */
	public static function restore( string $kind, int $id, array $intent ): void {
		$table  = Meta_Rows::table( $kind );
		$row_id = Meta_Rows::id_column( $kind );
		$stored = Meta_Rows::of_record( $kind, $id, null );

		foreach ( Meta_Keys::among( $intent ) as $key => $snapshot ) {
			if ( $stored->snapshot( $key ) === $snapshot ) {
				continue;
			}
			$removed = array_keys( $stored->raw( $key ) );
			$added   = array();

			// phpcs:disable WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hooks.
			if ( array() !== $removed ) {
				do_action( "delete_{$kind}_meta", $removed, $id, $key, '' );
			}
			Sql::execute( "DELETE FROM {$table} WHERE {$row_id} IN (%d)", $removed );
			foreach ( array_filter( explode( '&', $snapshot ) ) as $part ) {
				$row = explode( '=', $part );
				do_action( "add_{$kind}_meta", $id, $key, Meta_Cell::unpack( rawurldecode( $row[1] ?? '' ) ) );
				$added += self::insert( $kind, $id, $key, $row );
			}
			wp_cache_delete( $id, "{$kind}_meta" );

			if ( array() !== $removed ) {
				do_action( "deleted_{$kind}_meta", $removed, $id, $key, '' );
			}
			foreach ( $added as $row => $value ) {
				do_action( "added_{$kind}_meta", $row, $id, $key, Meta_Cell::unpack( $value ) );
			}
			// phpcs:enable
		}
	}

	/**
	 * Inserts a row under its old ID, which also keeps its order, unless that has been handed out again.
	 *
	 * @param non-empty-list<string> $part The row's ID and, unless that was NULL, its encoded value.
	 * @return array<int, string> The value by row ID.
	 */
	private static function insert( string $kind, int $id, string $key, array $part ): array {
		$table  = Meta_Rows::table( $kind );
		$row_id = Meta_Rows::id_column( $kind );
		$taken  = Sql::number( "SELECT COUNT(*) FROM {$table} WHERE {$row_id} = %d", (int) $part[0] ) > 0;
		$value  = rawurldecode( $part[1] ?? '' );

		Sql::execute(
			"INSERT INTO {$table} ({$row_id}, {$kind}_id, meta_key, meta_value) VALUES (%d, %d, %s, %s)",
			$taken ? array() : (int) $part[0],
			$id,
			$key,
			isset( $part[1] ) ? $value : array()
		);

		return array( $taken ? Sql::db()->insert_id : (int) $part[0] => $value );
	}
}
