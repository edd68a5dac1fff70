<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Linking_Store;
use Rowferry\Api\Store;
use Rowferry\Records\Intent;

/**
 * The keys that another plugin's store has in an intent. Journals hold them, so they must keep their meaning.
 *
 * - `store:NAME`: the store was registered when the record was created, so what it holds counts in the fingerprint.
 * - `store:NAME:new`: the row wrote to the store for a new record.
 * - `store:NAME:was:FIELD`, `store:NAME:null:FIELD`: the snapshot of an update, and the fields in which nothing was stored.
 * - `store:NAME:other:KEY`: the snapshot of other records.
 *
 * @internal
 */
final class Store_Intent {

	/** @return array<string, string> */
	public static function of_create( string $store, bool $writes ): array {
		return array_fill_keys( $writes ? array( "store:{$store}", "store:{$store}:new" ) : array( "store:{$store}" ), '1' );
	}

	/**
	 * @param array<string, string> $snapshot By field.
	 * @param list<string>          $fields   All that the update changes in the store.
	 * @return array<string, string>
	 */
	public static function of_update( string $store, array $snapshot, array $fields ): array {
		$unstored = array_diff_key( array_fill_keys( $fields, '' ), $snapshot );

		return Intent::with_prefix( "store:{$store}:was:", $snapshot ) + Intent::with_prefix( "store:{$store}:null:", $unstored );
	}

	/**
	 * @param array<string, string> $others From `Linking_Store::snapshot_others()`.
	 * @return array<string, string>
	 */
	public static function of_others( string $store, array $others ): array {
		return Intent::with_prefix( "store:{$store}:other:", $others );
	}

	/**
	 * @param array<string, string> $intent From the journal.
	 * @return array<string, string|null> As `Store::restore()` takes it.
	 */
	public static function snapshot( string $store, array $intent ): array {
		$unstored = array_keys( Intent::part( $intent, "store:{$store}:null:" ) );

		return Intent::part( $intent, "store:{$store}:was:" ) + array_fill_keys( $unstored, null );
	}

	/**
	 * @param array<string, string> $intent From the journal.
	 * @return array<string, string>
	 */
	public static function others( string $store, array $intent ): array {
		return Intent::part( $intent, "store:{$store}:other:" );
	}

	/**
	 * @param array<string, string> $intent From the journal.
	 * @return array<string> The names of the stores to which the row wrote.
	 */
	public static function written_stores( array $intent ): array {
		return array_unique( preg_filter( '/^store:([^:]+):.*/s', '$1', array_keys( $intent ) ) );
	}

	/**
	 * @param array<string, string> $intent From the journal.
	 * @return array<string> The names of the stores that were registered when the row created its record.
	 */
	public static function watched_stores( array $intent ): array {
		return preg_filter( '/^store:([^:]+)$/D', '$1', array_keys( $intent ) );
	}

	public static function inactive_reason( string $store ): string {
		/* translators: %s: The name of a store. */
		$message = __( 'The import wrote to the store “%s”, whose plugin is not active. Activate it to take this back.', 'rowferry' );

		return sprintf( $message, $store );
	}
}
