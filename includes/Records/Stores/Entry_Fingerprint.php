<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Record;
use Rowferry\Records\Core_Record;

/**
 * The fingerprint that an entry keeps of its record. Of other plugins' stores, only those that its intent names count, so
 * a plugin that is activated later does not make the record look edited.
 *
 * @internal
 */
final class Entry_Fingerprint {

	/** Followed by the entry's state, in place of a fingerprint that a store has prevented. */
	private const MISSED = 'missed:';

	public static function of( Entry $entry, Record $record ): string {
		$fingerprint = $record->fingerprint( $entry->at_stake() );
		if ( ! $record instanceof Record_With_Stores ) {
			return $fingerprint;
		}
		if ( null !== self::obstacle( $entry, $record ) ) {
			return self::MISSED . $entry->state;
		}

		$held = self::held( $entry, $record );

		return array() === $held ? $fingerprint : md5( $fingerprint . http_build_query( $held, '', '&' ) );
	}

	/** An entry that names no store does not say which release sealed it, so either way of taking a fingerprint may fit. */
	public static function fits( Entry $entry, Record $record ): bool {
		if ( self::of( $entry, $record ) === $entry->fingerprint ) {
			return true;
		}

		return $record instanceof Core_Record
			&& array() === Store_Intent::watched_stores( $entry->intent )
			&& $record->first_release_fingerprint( $entry->at_stake() ) === $entry->fingerprint;
	}

	/** The state in which an entry went without a fingerprint, or null. Its record has to be compared with its row instead. */
	public static function missed_in_state( Entry $entry ): ?string {
		return explode( self::MISSED, $entry->fingerprint )[1] ?? null;
	}

	/**
	 * Why a store keeps a record from being checked for edits or taken back: it is not registered, or has failed.
	 *
	 * @param Record $record With all its fields.
	 */
	public static function obstacle( Entry $entry, Record $record ): ?string {
		if ( ! $record instanceof Record_With_Stores ) {
			return null;
		}

		$written = Store_Intent::written_stores( $entry->intent );
		foreach ( $record->store_errors as $name => $error ) {
			if ( in_array( $name, array_merge( $written, Store_Intent::watched_stores( $entry->intent ) ), true ) ) {
				return $error;
			}
		}
		$inactive = array_diff( $written, array_keys( $record->snapshots ) );

		return array() === $inactive ? null : Store_Intent::inactive_reason( reset( $inactive ) );
	}

	/** Why a created record cannot be checked for edits, if a store that was registered at its creation is inactive now. */
	public static function doubt( Entry $entry, Record $record ): ?string {
		$active   = $record instanceof Record_With_Stores ? array_keys( $record->snapshots ) : array();
		$inactive = array_diff( Store_Intent::watched_stores( $entry->intent ), $active );
		if ( array() === $inactive ) {
			return null;
		}
		/* translators: %s: The name of a store. */
		$message = __( 'It cannot be checked for edits: it may have data in the store “%s”, whose plugin is not active.', 'rowferry' );

		return sprintf( $message, reset( $inactive ) );
	}

	/**
	 * What the stores that were registered at its creation hold for a record.
	 *
	 * @return array<string, string> Snapshots by field, sorted.
	 */
	public static function held( Entry $entry, Record_With_Stores $record ): array {
		if ( array() === $record->snapshots ) {
			return array();
		}
		$held = array();
		foreach ( Store_Intent::watched_stores( $entry->intent ) as $name ) {
			$held += $record->snapshots[ $name ] ?? array();
		}
		ksort( $held, SORT_STRING );

		return $held;
	}
}
