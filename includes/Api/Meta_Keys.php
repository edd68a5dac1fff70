<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Runtime\Text;

/**
 * Which custom fields can be used at all.
 *
 * The keys of one kind of record that no file may write and no export may read.
 *
 * @since 0.1.0
 */
final class Meta_Keys {

	public const PREFIX = 'meta:';

	/** Letters of other scripts, which no collation ignores or takes for Latin ones. */
	private const FOREIGN = '/(?=[\p{Lo}\p{Lu}\p{Ll}])[\x{0370}-\x{1CBF}\x{3041}-\x{30FF}\x{4E00}-\x{9FFF}\x{AC00}-\x{D7A3}]/u';

	/** `post`, `user`, `term` or `comment`. */
	public string $kind;

	private string $forbidden;

	private ?string $unlisted = null;

	/** @var list<string> Names that are forbidden under any prefix. */
	private array $endings;

	private ?string $secret;

	/** @var array<bool> Whether each key that was asked about is protected. */
	private array $protected = array();

	/**
	 * @param string       $forbidden A regular expression for keys in their plain spelling.
	 * @param list<string> $endings   Names in lower case that carry rights, and with which no key may end.
	 * @param string|null  $secret    A regular expression for keys that are protected although they have no underscore.
	 */
	public function __construct( string $kind, string $forbidden, array $endings = array(), ?string $secret = null ) {
		$this->kind      = $kind;
		$this->forbidden = $forbidden;
		$this->endings   = $endings;
		$this->secret    = $secret;
	}

	/**
	 * The key that a field's name stands for, or null when it is not a custom field.
	 */
	public static function of_field( string $name ): ?string {
		return 0 === strncmp( $name, self::PREFIX, 5 ) ? (string) substr( $name, 5 ) : null;
	}

	/**
	 * @internal
	 *
	 * @param list<string> $fields Names of any fields.
	 * @return array<int, string> The keys of the custom fields among them, by their position.
	 */
	public static function of_fields( array $fields ): array {
		return array_filter( array_map( array( self::class, 'of_field' ), $fields ), 'is_string' );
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

	/**
	 * Sets the keys that an export has only when they are asked for by name.
	 *
	 * @param string $pattern A regular expression.
	 */
	public function unlist( string $pattern ): self {
		$this->unlisted = $pattern;

		return $this;
	}

	public function is_listed( string $key ): bool {
		return null === $this->unlisted || 0 === preg_match( $this->unlisted, $key );
	}

	public function is_allowed( string $key ): bool {
		return '' !== trim( $key ) && '0' !== $key && mb_strlen( $key, 'UTF-8' ) <= 255
			&& 0 === preg_match( $this->forbidden, self::plain( $key ) )
			&& array() === array_filter( $this->endings, static fn( string $name ): bool => self::may_end_with( $key, $name ) );
	}

	public function is_protected( string $key ): bool {
		$this->protected[ $key ] ??= is_protected_meta( $key, $this->kind )
			|| ( '_' === substr( self::plain( $key ), 0, 1 ) && 1 !== preg_match( '/^[\p{L}\p{N}]/u', $key ) )
			|| ( null !== $this->secret && 1 === preg_match( $this->secret, self::plain( $key ) ) );

		return $this->protected[ $key ];
	}

	/** @throws Refusal With the key. */
	public function check( string $key ): void {
		if ( ! $this->is_allowed( $key ) ) {
			/* translators: %s: The key of a custom field. */
			$message = __( '“%s” cannot be a custom field: WordPress keeps that name for itself, or it is blank, 0 or too long. Leave the column out.', 'rowferry' );
			throw new Refusal( 'forbidden_meta', sprintf( $message, Text::brief( $key ) ), 403 );
		}
	}

	/**
	 * Refuses a key whose values the current user may not read in bulk.
	 *
	 * @throws Refusal With the key.
	 */
	public function check_export( string $key ): void {
		$this->check( $key );
		if ( $this->is_protected( $key ) && ! current_user_can( 'manage_options' ) ) {
			/* translators: %s: The key of a custom field. */
			$message = __( '“%s” is a protected custom field, which only an administrator can export.', 'rowferry' );
			throw Refusal::forbidden( sprintf( $message, Text::brief( $key ) ) );
		}
	}

	/**
	 * Whether some collation could read a name at the end of a key. They take ß for ss, ⓒ for c and ℡ for tel, and
	 * differ in that, so an unusual character counts as whichever letters would fit, from none to three. An accented
	 * Latin letter is at most two.
	 */
	private static function may_end_with( string $key, string $name ): bool {
		$characters = preg_split( '//u', $key, -1, PREG_SPLIT_NO_EMPTY );
		if ( false === $characters ) {
			return true;
		}

		// How many letters of the name may still be unmatched.
		$left = array( strlen( $name ) );
		foreach ( array_reverse( $characters ) as $character ) {
			$is_plain = 1 === preg_match( '/[\x21-\x7e]/', $character ) || 1 === preg_match( self::FOREIGN, $character );
			$most     = 1 === preg_match( '/[\x{C0}-\x{17F}]/u', $character ) ? 2 : 3;
			$next     = array();
			foreach ( $left as $count ) {
				if ( ! $is_plain ) {
					array_push( $next, ...range( $count, $count - ( strlen( $character ) > 1 ? $most : 0 ) ) );
				} elseif ( strtolower( $character ) === $name[ $count - 1 ] ) {
					$next[] = $count - 1;
				}
			}
			if ( array() === $next || min( $next ) <= 0 ) {
				return array() !== $next;
			}
			$left = array_unique( $next );
		}

		return false;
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
