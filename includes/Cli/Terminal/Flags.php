<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Terminal;

use Rowferry\Api\Refusal;
use WP_CLI;

/**
 * The flags of a command. WP-CLI keeps only the last of a repeated flag, and drops a flag that lacks its value, so this
 * class also reads the words of the command line.
 *
 * @internal
 */
final class Flags {

	/** @var array<string, mixed> From WP-CLI. */
	private array $flags;

	/** @var array<string> The command line. */
	private array $words;

	/**
	 * @param array<string, mixed> $flags From WP-CLI.
	 * @param array<string>        $words As they were typed.
	 */
	public function __construct( array $flags, array $words = array() ) {
		$this->flags = $flags;
		$this->words = $words;
	}

	/** @param array<string, mixed> $flags From WP-CLI. */
	public static function of_command( array $flags ): self {
		// Another command may have called ours, and then the words are its own.
		$is_typed = 'rowferry' === ( ( (array) WP_CLI::get_runner()->arguments )[0] ?? '' );

		return new self( $flags, $is_typed ? array_filter( (array) ( $GLOBALS['argv'] ?? array() ), 'is_string' ) : array() );
	}

	public function text( string $name ): ?string {
		$values = $this->all( $name );

		return array_pop( $values );
	}

	/**
	 * Every value of a repeatable flag. In wp-cli.yml it may be a list.
	 *
	 * @return list<string>
	 * @throws Refusal When the flag is given without a value.
	 */
	public function all( string $name ): array {
		$typed  = preg_filter( '/^--' . preg_quote( $name, '/' ) . '(?:=|$)/D', '', $this->words );
		$values = array();
		foreach ( array() === $typed ? (array) ( $this->flags[ $name ] ?? array() ) : $typed as $value ) {
			if ( ! is_scalar( $value ) || is_bool( $value ) || '' === $value ) {
				/* translators: %s: The name of a flag. */
				throw Refusal::invalid( sprintf( __( '--%1$s needs a value, as in --%1$s=VALUE.', 'rowferry' ), $name ) );
			}
			$values[] = (string) $value;
		}

		return $values;
	}

	/**
	 * @param array<string> $words The allowed values.
	 * @throws Refusal When the flag has another value.
	 */
	public function one_of( string $name, array $words ): ?string {
		$value = $this->text( $name );
		if ( null !== $value && ! in_array( $value, $words, true ) ) {
			throw self::not_among( $name, $value, $words );
		}

		return $value;
	}

	public function is_set( string $name ): bool {
		$value = $this->flags[ $name ] ?? false;
		if ( ! is_bool( $value ) ) {
			/* translators: %s: The name of a flag. */
			throw Refusal::invalid( sprintf( __( '--%s takes no value.', 'rowferry' ), $name ) );
		}

		return $value;
	}

	/** @param array<string> $words The allowed values. */
	public static function not_among( string $name, string $value, array $words ): Refusal {
		/* translators: 1: The name of a flag, 2: A list of values, 3: What the user typed. */
		$message = __( '--%1$s takes one of %2$s, not “%3$s”.', 'rowferry' );

		return Refusal::invalid( sprintf( $message, $name, implode( ' ', $words ), $value ) );
	}
}
