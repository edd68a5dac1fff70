<?php
/**
 * Which custom fields can be used at all.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Refusal;
use Rowferry\Text;

/**
 * The keys of one kind of record that no file may write and no export may read.
 */
final class Meta_Keys {

	public const PREFIX = 'meta:';

	/** `post`, `user`, `term` or `comment`. */
	public string $kind;

	private string $forbidden;

	/**
	 * Sets the rule.
	 *
	 * @param string $forbidden A regular expression for keys in their plain spelling.
	 */
	public function __construct( string $kind, string $forbidden ) {
		$this->kind      = $kind;
		$this->forbidden = $forbidden;
	}

	/**
	 * The key that a field's name stands for, or null when it is not a custom field.
	 */
	public static function of_field( string $name ): ?string {
		return 0 === strncmp( $name, self::PREFIX, 5 ) ? (string) substr( $name, 5 ) : null;
	}

	/**
	 * Keeps the custom fields among some values.
	 *
	 * @param array<string, string> $values By field.
	 * @return iterable<string, string> By key. A generator, because an array would turn the key `12` into a number.
	 */
	public static function among( array $values ): iterable {
		foreach ( $values as $name => $value ) {
			$key = self::of_field( $name );
			if ( null !== $key ) {
				yield $key => $value;
			}
		}
	}

	public function is_allowed( string $key ): bool {
		return '' !== trim( $key ) && '0' !== $key && mb_strlen( $key, 'UTF-8' ) <= 255 && 0 === preg_match( $this->forbidden, self::plain( $key ) );
	}

	public function is_protected( string $key ): bool {
		return is_protected_meta( $key, $this->kind ) || ( '_' === substr( self::plain( $key ), 0, 1 ) && 1 !== preg_match( '/^[\p{L}\p{N}]/u', $key ) );
	}

	/**
	 * Refuses a key that is off limits.
	 *
	 * @throws Refusal With the key.
	 */
	public function check( string $key ): void {
		if ( ! $this->is_allowed( $key ) ) {
			/* translators: %s: The key of a custom field. */
			throw new Refusal( 'forbidden_meta', sprintf( __( '“%s” cannot be a custom field: WordPress keeps that name for itself, or it is blank, 0 or too long. Leave the column out.', 'rowferry' ), Text::brief( $key ) ), 403 );
		}
	}

	/**
	 * The database ignores case, accents, width and invisible characters when it compares keys, and so must we.
	 */
	private static function plain( string $key ): string {
		$narrow = preg_replace_callback(
			'/[\x{FF01}-\x{FF5E}]/u',
			static fn( array $wide ): string => chr( ( ( ord( $wide[0][1] ) & 1 ) << 6 | ord( $wide[0][2] ) & 63 ) + 32 ),
			$key
		);

		return (string) preg_replace( '/[^\x21-\x7e]/', '', strtolower( remove_accents( (string) $narrow, 'en_US' ) ) );
	}
}
