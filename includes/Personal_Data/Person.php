<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use JsonSerializable;
use Rowferry\Runtime\Input;

/**
 * The person whose data is looked for: digests of their addresses, login and source IDs, and the IDs of their records.
 *
 * It holds no readable address, so it can be stored with a job that has to skip the person's rows.
 *
 * @internal
 */
final class Person implements JsonSerializable {

	/** Kinds of record, of which the ID is kept. */
	public const USER    = 'user';
	public const COMMENT = 'comment';

	/** Addresses, logins and source IDs, each as its `digest()`. */
	public const NAME = 'name';

	/** Records that had one of the addresses before an import changed it, as `user:12`. */
	public const FORMER = 'former';

	/** The rows of jobs that turned out to be the person's, as `JOB:ROW`. */
	public const ROW = 'row';

	private const KINDS = array( self::USER, self::COMMENT, self::NAME, self::FORMER, self::ROW );

	/** @var array<string, array<true>> By kind, then by value. */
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
	 * Digests a name into a number of 18 digits, which fits an integer column. The site's salts play no part, so that an
	 * erased person is still recognised after they have been changed.
	 *
	 * @param string $field `address`, a field such as `user_login`, or `user:source_id`.
	 */
	public static function digest( string $field, string $value ): string {
		$hex = hash( 'sha256', $field . ' ' . ( 'address' === $field ? Addresses::normal( $value ) : $value ) );

		return sprintf( '1%09d%08d', hexdec( substr( $hex, 0, 7 ) ), hexdec( (string) substr( $hex, 7, 7 ) ) % 100000000 );
	}

	/** @param array<int|string> $values */
	public function add( string $kind, array $values ): void {
		$this->known[ $kind ] ??= array();
		$this->known[ $kind ]  += array_fill_keys( $values, true );
	}

	public function has( string $kind, string $value ): bool {
		return isset( $this->known[ $kind ][ $value ] );
	}

	public function add_row( int $job_id, int $row ): void {
		$this->add( self::ROW, array( "{$job_id}:{$row}" ) );
	}

	/** @return list<string> */
	public function all( string $kind ): array {
		return array_map( 'strval', array_keys( $this->known[ $kind ] ?? array() ) );
	}

	public function has_name( string $field, string $value ): bool {
		return '' !== $value && $this->has( self::NAME, self::digest( $field, $value ) );
	}

	public function has_address( string $address ): bool {
		return false !== strpos( $address, '@' ) && $this->has_name( 'address', $address );
	}

	public function is_someone_else( string $address ): bool {
		return ! $this->is_mentioned_in( $address ) && false !== is_email( $address );
	}

	/**
	 * The first of the person's addresses in a text, or an empty string.
	 */
	public function address_in( string $text ): string {
		return Addresses::find( $text, array( $this, 'has_address' ) );
	}

	public function is_mentioned_in( string $text ): bool {
		return '' !== $this->address_in( $text );
	}

	public function redact( string $text ): string {
		return Addresses::replace( $text, array( $this, 'has_address' ) );
	}

	/** @return array<string, list<string>> */
	public function jsonSerialize(): array {
		return array_filter( array_combine( self::KINDS, array_map( array( $this, 'all' ), self::KINDS ) ) );
	}
}
