<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;

/**
 * What a review showed of one row.
 *
 * A dry run gives it to the client as text, which comes back with the row. It holds digests and no values, and they
 * are keyed, since an old value may be a password.
 *
 * @internal
 */
final class Expectation {

	/** The text for every row that creates a record. */
	public const NEW_RECORD = '1///';

	/** Digest of the record that the row updates, or an empty string for a new record. */
	private string $record = '';

	/**
	 * The fields that were shown as changing, each with a digest of its old value.
	 *
	 * @var array<string, string>
	 */
	private array $shown = array();

	/**
	 * Likewise the fields whose cell differed from the record. The two are not the same: `b|a` does not change the
	 * tags `a|b`, and publishing a draft changes its slug although no cell says so.
	 *
	 * @var array<string, string>
	 */
	private array $read = array();

	private function __construct() {}

	/**
	 * Describes a finished plan that writes.
	 */
	public static function of( Plan $plan ): self {
		$expectation = new self();
		if ( null === $plan->record ) {
			return $expectation;
		}

		$expectation->record = self::digest( $plan->record->id() );
		foreach ( array_keys( $plan->values ) as $field ) {
			$expectation->shown[ $field ] = self::digest( $plan->before( (string) $field ) );
		}
		foreach ( $plan->review->read as $field ) {
			$expectation->read[ $field ] = self::digest( $plan->before( $field ) );
		}

		return $expectation;
	}

	/**
	 * Reads what `text()` gave.
	 *
	 * @throws Refusal When it is something else.
	 */
	public static function from( string $text ): self {
		$parts = explode( '/', $text );
		if ( 4 !== count( $parts ) || '1' !== $parts[0] ) {
			throw Refusal::invalid( __( 'A row’s “expect” is not what the review gave for it. Review the file again.', 'rowferry' ) );
		}

		$expectation         = new self();
		$expectation->record = $parts[1];
		$expectation->shown  = self::read_digests( $parts[2] );
		$expectation->read   = self::read_digests( $parts[3] );

		return $expectation;
	}

	public function text(): string {
		return implode( '/', array( '1', $this->record, self::write_digests( $this->shown ), self::write_digests( $this->read ) ) );
	}

	public function is_for_new_record(): bool {
		return '' === $this->record;
	}

	public function is_for( ?Record $record ): bool {
		return null === $record ? $this->is_for_new_record() : self::digest( $record->id() ) === $this->record;
	}

	/**
	 * The fields that were shown as changing.
	 *
	 * @return list<string>
	 */
	public function shown_fields(): array {
		return array_map( 'strval', array_keys( $this->shown ) );
	}

	/**
	 * The shown fields whose old value is another by now.
	 *
	 * @return list<string>
	 */
	public function outdated_fields( Record $record ): array {
		$is_outdated = fn( string $field ): bool => self::digest( $record->value( $field ) ) !== $this->shown[ $field ];

		return array_values( array_filter( $this->shown_fields(), $is_outdated ) );
	}

	/**
	 * Whether the review acted on a field's cell, and the record still has the value that it had then.
	 */
	public function covers( string $field, Record $record ): bool {
		return isset( $this->read[ $field ] ) && self::digest( $record->value( $field ) ) === $this->read[ $field ];
	}

	private static function digest( string $value ): string {
		return substr( wp_hash( "rowferry review {$value}" ), 0, 12 );
	}

	/**
	 * Spells digests as `post_title:0a1b,meta%3Aprice:2c3d`.
	 *
	 * @param array<string, string> $digests By field.
	 */
	private static function write_digests( array $digests ): string {
		$pairs = array();
		foreach ( $digests as $field => $digest ) {
			$pairs[] = rawurlencode( (string) $field ) . ':' . $digest;
		}

		return implode( ',', $pairs );
	}

	/**
	 * Reads them back.
	 *
	 * @return array<string, string> By field.
	 */
	private static function read_digests( string $text ): array {
		$digests = array();
		foreach ( array_filter( explode( ',', $text ) ) as $pair ) {
			$parts = explode( ':', $pair, 2 );

			$digests[ rawurldecode( $parts[0] ) ] = $parts[1] ?? '';
		}

		return $digests;
	}
}
