<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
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

	private string $kind;

	private Meta_Resolver $resolver;

	public function __construct( string $kind, Meta_Resolver $resolver ) {
		$this->kind     = $kind;
		$this->resolver = $resolver;
	}

	/**
	 * Writes a plan's custom fields.
	 *
	 * @param bool $has_none Whether the record is known to have no custom fields yet.
	 * @throws Refusal When the user may not write one, or it is not saved.
	 */
	public function write( int $id, Plan $plan, bool $has_none = false ): void {
		$cells = iterator_to_array( self::changed( $plan ), false );
		// Read now, even for a new record: another plugin may have just added a default.
		$stored = Meta_Rows::read( $this->kind, array( $id ), $has_none ? array() : array_column( $cells, 0 ) )[ $id ];

		foreach ( $cells as list( $key, $cell ) ) {
			$this->resolver->check_write( $key, $plan->type, $id );
			$this->set( $id, $key, array_map( array( Meta_Resolver::class, 'filtered' ), Meta_Cell::read( $cell ) ), $stored );
		}
	}

	/**
	 * Gives a key exactly these rows.
	 *
	 * @param list<mixed> $values One per row.
	 * @throws Refusal When a row is not saved.
	 */
	public function set( int $id, string $key, array $values, Meta_Rows $stored ): void {
		$rows = array_keys( $stored->raw( $key ) );
		foreach ( $values as $value ) {
			$row = array_shift( $rows );
			if ( null === $row ) {
				add_metadata( $this->kind, $id, wp_slash( $key ), is_array( $value ) || is_string( $value ) ? wp_slash( $value ) : $value );
			} else {
				update_metadata_by_mid( $this->kind, $row, $value ); // @phpstan-ignore argument.type (core documents a string, and serialises any value)
			}
			// Both return false for a failure, but also when nothing changed or another plugin took the value over.
			if ( '' !== Sql::db()->last_error ) {
				throw Refusal::database( Sql::db()->last_error );
			}
		}
		foreach ( $rows as $row ) {
			delete_metadata_by_mid( $this->kind, $row );
		}
	}

	/**
	 * Puts back the rows of the keys in an intent, byte for byte. Core's functions would sanitise and serialise them
	 * again, so this writes directly, between their hooks. Plugins rely on getting both hooks of a pair.
	 *
	 * @param array<string, string> $intent With Meta_Rows::image() under the name of each field.
	 */
	public function restore( int $id, array $intent ): void {
		$table  = Meta_Rows::table( $this->kind );
		$row_id = Meta_Rows::id_column( $this->kind );
		$stored = Meta_Rows::read( $this->kind, array( $id ), null )[ $id ];

		foreach ( Meta_Keys::among( $intent ) as $key => $image ) {
			if ( $stored->image( $key ) === $image ) {
				continue;
			}
			$removed = array_keys( $stored->raw( $key ) );
			$added   = array();

			// phpcs:disable WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hooks.
			if ( array() !== $removed ) {
				do_action( "delete_{$this->kind}_meta", $removed, $id, $key, '' );
			}
			Sql::execute( "DELETE FROM {$table} WHERE {$row_id} IN (%d)", $removed );
			foreach ( array_filter( explode( '&', $image ) ) as $part ) {
				$row = explode( '=', $part );
				do_action( "add_{$this->kind}_meta", $id, $key, Meta_Cell::unpack( rawurldecode( $row[1] ?? '' ) ) );
				$added += $this->insert( $id, $key, $row );
			}
			wp_cache_delete( $id, $this->kind . '_meta' );

			if ( array() !== $removed ) {
				do_action( "deleted_{$this->kind}_meta", $removed, $id, $key, '' );
			}
			foreach ( $added as $row => $value ) {
				do_action( "added_{$this->kind}_meta", $row, $id, $key, Meta_Cell::unpack( $value ) );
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
	private function insert( int $id, string $key, array $part ): array {
		$table  = Meta_Rows::table( $this->kind );
		$row_id = Meta_Rows::id_column( $this->kind );
		$taken  = Sql::number( "SELECT COUNT(*) FROM {$table} WHERE {$row_id} = %d", (int) $part[0] ) > 0;
		$value  = rawurldecode( $part[1] ?? '' );

		Sql::execute(
			"INSERT INTO {$table} ({$row_id}, {$this->kind}_id, meta_key, meta_value) VALUES (%d, %d, %s, %s)",
			$taken ? array() : (int) $part[0],
			$id,
			$key,
			isset( $part[1] ) ? $value : array()
		);

		return array( $taken ? Sql::db()->insert_id : (int) $part[0] => $value );
	}

	/**
	 * The custom fields that a plan changes, with the row's own cells: core sanitises what it is given, and a
	 * sanitiser need not leave its own output alone.
	 *
	 * @return \Generator<array{string, string}> Key and cell.
	 */
	public static function changed( Plan $plan ): \Generator {
		foreach ( Meta_Keys::among( $plan->values ) as $key => $value ) {
			yield array( $key, $plan->cells[ Meta_Keys::PREFIX . $key ] ?? $value );
		}
	}
}
