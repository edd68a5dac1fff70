<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use JsonSerializable;
use Rowferry\Runtime\Input;

/**
 * Whose data is looked for.
 *
 * What identifies a person: digests of their addresses, login and source IDs, and the IDs of their records. It holds
 * no readable address, so it can be stored with a job whose rows have to be kept out.
 *
 * @internal
 */
final class Person implements JsonSerializable {

	/** Kinds of record, of which the ID is kept. */
	public const USER    = 'user';
	public const COMMENT = 'comment';

	/** Digests, from `digest()`. */
	public const NAME = 'name';

	/** Records that had one of the addresses before an import changed it, as `user:12`. */
	public const FORMER = 'former';

	/** The rows of jobs that turned out to be the person's, as `JOB:ROW`. */
	public const ROW = 'row';

	private const KINDS = array( self::USER, self::COMMENT, self::NAME, self::FORMER, self::ROW );

	/**
	 * By kind, then by value.
	 *
	 * @var array<string, array<true>>
	 */
	private array $known = array();

	/**
	 * Reads what `jsonSerialize()` gave.
	 */
	public static function from( Input $input ): self {
		$person = new self();
		foreach ( self::KINDS as $kind ) {
			$person->add( $kind, $input->texts( $kind ) );
		}

		return $person;
	}

	/**
	 * Digests a name. It is a number of 18 digits, to fit an integer column, and does not depend on the site's salts, so
	 * that changing those lets nobody back in.
	 *
	 * @param string $field `address`, a field such as `user_login`, or `user:source_id`.
	 */
	public static function digest( string $field, string $value ): string {
		$hex = hash( 'sha256', $field . ' ' . ( 'address' === $field ? Addresses::normal( $value ) : $value ) );

		return sprintf( '1%09d%08d', hexdec( substr( $hex, 0, 7 ) ), hexdec( (string) substr( $hex, 7, 7 ) ) % 100000000 );
	}

	/**
	 * Adds to what is known.
	 *
	 * @param array<int|string> $values Of one kind.
	 */
	public function add( string $kind, array $values ): void {
		$this->known[ $kind ] ??= array();
		$this->known[ $kind ]  += array_fill_keys( $values, true );
	}

	public function has( string $kind, string $value ): bool {
		return isset( $this->known[ $kind ][ $value ] );
	}

	/**
	 * What is known of one kind.
	 *
	 * @return list<string>
	 */
	public function all( string $kind ): array {
		return array_map( 'strval', array_keys( $this->known[ $kind ] ?? array() ) );
	}

	public function has_name( string $field, string $value ): bool {
		return '' !== $value && $this->has( self::NAME, self::digest( $field, $value ) );
	}

	public function has_address( string $address ): bool {
		return false !== strpos( $address, '@' ) && $this->has_name( 'address', $address );
	}

	/**
	 * Whether an address is someone else's.
	 */
	public function is_stranger( string $address ): bool {
		return '' === $this->address_in( $address ) && false !== is_email( $address );
	}

	/**
	 * The first of the person's addresses in a text, or an empty string.
	 */
	public function address_in( string $text ): string {
		return Addresses::find( $text, array( $this, 'has_address' ) );
	}

	/**
	 * A text without the person's addresses.
	 */
	public function redact( string $text ): string {
		return Addresses::replace( $text, array( $this, 'has_address' ) );
	}

	/**
	 * The person as JSON has it.
	 *
	 * @return array<string, list<string>>
	 */
	public function jsonSerialize(): array {
		return array_filter( array_combine( self::KINDS, array_map( array( $this, 'all' ), self::KINDS ) ) );
	}
}
