<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Writer;
use Rowferry\Cells\List_Cell;
use Rowferry\Runtime\Text;

/**
 * Remembers what a row was to write, so that recovery can tell a half-written record from an edited one.
 *
 * The journal entry gets short digests of the row's new and earlier cells, as `NEW/EARLIER` by field. Unlike a fingerprint
 * after each row, that takes no query. A list has a digest for each item, since it is written item by item.
 *
 * @internal
 */
final class Planned_Cells {

	/** The key for the digest of the fields that an update does not change. No field has an empty name. */
	private const OTHERS = '';

	/** Stands for a cell that cannot be known beforehand. */
	private const ANY = '*';

	/** @return array<string, string> The digests for the plan's journal entry. */
	public static function of( Plan $plan, Writer $writer ): array {
		if ( ! $writer instanceof Checked_Writer || ! $plan->writes() ) {
			return array();
		}
		$check = $writer->recovery_check();
		$salt  = wp_salt();

		$digests = array();
		foreach ( $check->planned_cells( $plan ) as $field => $cell ) {
			if ( null === $cell ) {
				$digests[ $field ] = self::ANY;
				continue;
			}
			$earlier           = null === $plan->record ? array() : self::digests( $field, $plan->before( $field ), $salt );
			$digests[ $field ] = implode( ',', self::digests( $field, $cell, $salt ) ) . '/' . implode( ',', $earlier );
		}
		if ( null !== $plan->record ) {
			$digests[ self::OTHERS ] = self::others( $check, $plan->record, array_keys( $plan->values ) );
		}

		return $digests;
	}

	/**
	 * Whether a record has anything that its row cannot account for, so that someone else must have edited it.
	 *
	 * @param bool $is_whole Whether the row was written to its end, and no revert has begun.
	 */
	public static function differ( Entry $entry, Record $record, Recovery_Check $check, bool $is_whole ): bool {
		if ( self::differ_in_planned_fields( $entry, $record, $is_whole ) ) {
			return true;
		}
		$others = $entry->digests[ self::OTHERS ] ?? null;
		if ( null !== $others && self::others( $check, $record, $entry->fields ) !== $others ) {
			return true;
		}
		$planned_fields = array() === $entry->digests ? null : array_keys( self::by_field( $entry ) );

		return $check->has_additions( $entry, $record, $planned_fields );
	}

	/**
	 * Like `differ()`, but looks only at the fields that the row writes.
	 */
	public static function differ_in_planned_fields( Entry $entry, Record $record, bool $is_whole ): bool {
		$salt = wp_salt();
		foreach ( array_diff( self::by_field( $entry ), array( self::ANY ) ) as $field => $digests ) {
			list( $new, $earlier ) = array_map( 'wp_parse_list', explode( '/', $digests ) );

			$cell = $record->value( $field );
			$now  = self::digests( $field, $cell, $salt );
			$fits = $is_whole
				? $now === $new
				: self::lies_between( $field, $now, $earlier, $new ) || self::may_be_unwritten( $entry, $field, $cell );
			if ( ! $fits ) {
				return true;
			}
		}

		return false;
	}

	/**
	 * Whether a row was to write a cell to a field.
	 */
	public static function is_planned( Entry $entry, string $field, string $cell ): bool {
		return 0 === strpos( $entry->digests[ $field ] ?? '', implode( ',', self::digests( $field, $cell, wp_salt() ) ) . '/' );
	}

	/** @return array<string, string> The entry's digests of cells. */
	private static function by_field( Entry $entry ): array {
		return array_diff_key( $entry->digests, array( self::OTHERS => true ) );
	}

	/**
	 * Whether a field could be on its way from its earlier value to its new one. Core adds and removes terms one by
	 * one, and never touches those that both lists have.
	 *
	 * @param array<string> $now     The digests of the field's items now.
	 * @param array<string> $earlier Those before the row.
	 * @param array<string> $new     Those after it.
	 */
	private static function lies_between( string $field, array $now, array $earlier, array $new ): bool {
		$staying = 0 === strpos( $field, 'tax:' ) ? array_intersect( $earlier, $new ) : array();

		return array() === array_diff( $now, $earlier, $new ) && array() === array_diff( $staying, $now );
	}

	/**
	 * A new record's fields are blank until they are written. A revert deletes a custom field before it puts it back.
	 */
	private static function may_be_unwritten( Entry $entry, string $field, string $cell ): bool {
		if ( Plan::CREATE === $entry->outcome ) {
			return '' === $cell || ( 'sticky' === $field && '0' === $cell );
		}

		return '' === $cell && 0 === strpos( $field, 'meta:' ) && $entry->tries > 0;
	}

	/**
	 * The digests of a cell's items. The site's salt keeps anyone from guessing a short cell from its digest.
	 *
	 * @return list<string> Sorted.
	 */
	private static function digests( string $field, string $cell, string $salt ): array {
		if ( 'roles' !== $field && 0 !== strpos( $field, 'tax:' ) ) {
			// A name is stored with `&amp;`, and read with `&`.
			return array( substr( md5( $salt . html_entity_decode( $cell, ENT_QUOTES, 'UTF-8' ) ), 0, 8 ) );
		}

		if ( 'roles' === $field && 'none' === $cell ) {
			// The cell of a user without a role.
			return array();
		}

		$digests = array();
		foreach ( List_Cell::read( $cell, true ) as $path ) {
			$digests[] = substr( md5( $salt . Text::comparable( implode( '>', $path ) ) ), 0, 8 );
		}
		sort( $digests, SORT_STRING );

		return array_values( array_unique( $digests ) );
	}

	/**
	 * The digest of the fields that an update does not change.
	 *
	 * @param list<string> $fields Those that it changes.
	 */
	private static function others( Recovery_Check $check, Record $record, array $fields ): string {
		return substr( md5( wp_salt() . implode( "\0", $check->other_values( $record, $fields ) ) ), 0, 8 );
	}
}
