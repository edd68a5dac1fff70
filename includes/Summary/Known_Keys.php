<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Records\Visible_Matches;
use Rowferry\Runtime\Failure;

/**
 * New rows that the site seems to have already.
 *
 * Asks the target what rows would match on other keys than the chosen one, so that the answer is the one that the
 * user gets after switching. Each key costs a fixed number of queries for a batch.
 *
 * @internal
 */
final class Known_Keys {

	/** Looking a custom field up costs a scan, so only those are tried whose name has one of these words. */
	private const KEY_WORDS = '/(?<![a-z])(sku|ref|reference|referenz|referencia|id|uuid|guid|key|code|codigo|barcode|ean|gtin|upc'
		. '|isbn|issn|mpn|asin|vin|mls|serial|no|nr|num|number|numero)(?![a-z])|nummer(?![a-z])/';

	/** Names such as `post_code` have one of those words, but many records share their values. */
	private const SHARED_WORDS = '/post.?code|postal|zip|country|area|colou?r|currency|language|(no|num|number).?of|house|street|haus/';

	private const MAX_CUSTOM_FIELDS = 3;

	/** How many of a row's candidates are tried, to find one that the user may see. */
	private const MAX_CANDIDATES = 5;

	/**
	 * Looks up the rows that match no record. Refused rows count too, since a taken email or slug is why many are.
	 *
	 * @param list<Plan> $plans Complete ones.
	 * @return array<int, list<string>> By row: the fields in which a record has the row's value.
	 */
	public static function of( Settings $settings, array $plans ): array {
		$is_new = static fn( Plan $plan ): bool => null === $plan->record
			&& array() === $plan->candidates
			&& Plan::SKIP !== $plan->outcome();
		$new    = array_filter( $plans, $is_new );
		$known  = array();

		foreach ( self::likely_keys( $settings ) as $field ) {
			foreach ( self::visible( self::candidates( $settings, $field, $new ), $settings, $field ) as $row ) {
				$known[ $row ][] = $field;
			}
		}

		return $known;
	}

	/**
	 * The mapped fields that might identify a record.
	 *
	 * @return list<string>
	 */
	private static function likely_keys( Settings $settings ): array {
		$own    = array();
		$custom = array();
		foreach ( $settings->fields as $field ) {
			// An ID that exists here says nothing about a row from another site.
			if ( ! $field->key || $field->read_only || $field->secret || $field->name === $settings->match || ! $field->may_export() ) {
				continue;
			}
			if ( null === Meta_Keys::of_field( $field->name ) ) {
				$own[] = $field->name;
			} elseif ( self::is_named_like_a_key( $field ) ) {
				$custom[] = $field->name;
			}
		}

		return array_merge( $own, array_slice( $custom, 0, self::MAX_CUSTOM_FIELDS ) );
	}

	private static function is_named_like_a_key( Field $field ): bool {
		// Splits words as in productId.
		$words = strtolower( (string) preg_replace( '/(?<=[a-z])(?=[A-Z])/', ' ', remove_accents( $field->name ) ) );

		return 1 === preg_match( self::KEY_WORDS, $words ) && 0 === preg_match( self::SHARED_WORDS, $words );
	}

	/**
	 * @param array<Plan> $plans The rows.
	 * @return array<int, list<string>> Record IDs by row, for the rows that have any.
	 */
	private static function candidates( Settings $settings, string $field, array $plans ): array {
		$copies = array();
		foreach ( $plans as $plan ) {
			// A cell that was refused for its size or encoding has no value.
			if ( '' !== trim( $plan->cells[ $field ] ?? '' ) && isset( $plan->values[ $field ] ) ) {
				$copies[] = new Plan( $plan->row, $settings->type, $plan->cells );
			}
		}
		if ( array() === $copies ) {
			return array();
		}

		$other        = clone $settings;
		$other->match = $field;
		$other->mode  = Settings::UPDATE;
		try {
			$settings->target->resolver( $other )->match( $copies );
		} catch ( Failure $refusal ) {
			// Rows cannot be matched on this field. It may be only a part of a table's key.
			return array();
		}

		$open = array_filter( $copies, static fn( Plan $copy ): bool => $copy->is_open() );

		return array_filter( array_column( $open, 'candidates', 'row' ) );
	}

	/**
	 * Reads each row's first candidate in one go, then the second of the rows that are left, and so on.
	 *
	 * @param array<int, list<string>> $candidates Record IDs by row.
	 * @return list<int> The rows with a record that the user may know of.
	 */
	private static function visible( array $candidates, Settings $settings, string $field ): array {
		$reader  = $settings->target->reader();
		$matches = new Visible_Matches( $reader, $field );
		$visible = array();

		for ( $place = 0; $place < self::MAX_CANDIDATES; $place++ ) {
			$ids = array_values( array_unique( array_column( $candidates, $place ) ) );
			if ( array() === $ids ) {
				break;
			}
			$records = $reader->read( $ids, array() );
			$matches->remember( $records );
			foreach ( $candidates as $row => $of_row ) {
				$id = $of_row[ $place ] ?? '';
				if ( isset( $records[ $id ] ) && array() !== $matches->among( array( $id ) ) ) {
					$visible[] = $row;
					unset( $candidates[ $row ] );
				}
			}
		}

		return $visible;
	}
}
