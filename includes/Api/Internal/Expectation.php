<?php

declare( strict_types = 1 );

namespace Rowferry\Api\Internal;

use Rowferry\Runtime\Failure;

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

	/** @var array<string, string> The fields that were shown as changing, each with a digest of its old value. */
	private array $shown = array();

	/**
	 * The same for the fields whose cell differed from the record. These are not always the fields that change: `b|a` does not change the
	 * tags `a|b`, and publishing a draft changes its slug although no cell says so.
	 *
	 * @var array<string, string>
	 */
	private array $read = array();

	private function __construct() {}

	/**
	 * @param array<string> $shown The record's values of the fields that change.
	 * @param array<string> $read  Its values of the fields whose cell differs.
	 */
	public static function of_update( string $record_id, array $shown, array $read ): self {
		$expectation         = new self();
		$expectation->record = self::digest( $record_id );
		$expectation->shown  = array_map( array( self::class, 'digest' ), $shown );
		$expectation->read   = array_map( array( self::class, 'digest' ), $read );

		return $expectation;
	}

	/**
	 * Reads what `text()` gave.
	 *
	 * @throws Failure When it is something else.
	 */
	public static function from( string $text ): self {
		$parts = explode( '/', $text );
		if ( 4 !== count( $parts ) || '1' !== $parts[0] ) {
			$message = __( 'A row’s “expect” is not what the review gave for it. Review the file again.', 'rowferry' );
			throw new Failure( 'invalid_request', $message );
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

	public function is_for( ?string $record_id ): bool {
		return null === $record_id ? $this->is_for_new_record() : self::digest( $record_id ) === $this->record;
	}

	/** @return list<string> */
	public function shown_fields(): array {
		return array_map( 'strval', array_keys( $this->shown ) );
	}

	/**
	 * Whether the review showed a value as a field's old one.
	 */
	public function has_shown( string $field, string $value ): bool {
		return self::digest( $value ) === $this->shown[ $field ];
	}

	/**
	 * Whether the review acted on a field's cell, and the record still has the value that it had then.
	 */
	public function covers( string $field, string $value ): bool {
		return isset( $this->read[ $field ] ) && self::digest( $value ) === $this->read[ $field ];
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
	 * Reads what `write_digests()` gave.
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
