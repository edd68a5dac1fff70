<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Exception;
use Rowferry\Runtime\Text;

/**
 * Why a text is no formula, in the words of `messages/formulas.ts`. Its code is the byte at which the mistake starts.
 *
 * @internal
 */
final class Mistake extends Exception {

	public static function too_long(): self {
		/* translators: %d: A number of characters. */
		return new self( sprintf( __( 'A formula may have %d characters at most.', 'rowferry' ), Syntax::limit( 'characters' ) ) );
	}

	public static function unclosed( int $start ): self {
		return new self( __( 'This { has no }. Close it, or write {{ for a brace.', 'rowferry' ), $start );
	}

	public static function unclosed_quote( int $start ): self {
		return new self( __( 'This quotation mark is not closed.', 'rowferry' ), $start );
	}

	public static function unexpected( int $start, string $word ): self {
		/* translators: %s: A part of a formula. */
		$message = __( '“%s” does not belong here. Put | between steps, a colon after a step’s name, and commas between its arguments.', 'rowferry' );

		return new self( sprintf( $message, Text::brief( $word ) ), $start );
	}

	/** @param list<string> $headers The file's. */
	public static function unknown_column( int $start, string $word, array $headers ): self {
		$nearest = Nearest::name( $word, $headers );
		$message = null === $nearest
			/* translators: 1: A part of a formula, 2: A list of column headers. */
			? __( 'There is no column “%1$s”. The columns are: %2$s. A step’s text needs quotation marks, and {{ is a brace.', 'rowferry' )
			/* translators: 1: A part of a formula, 2: A column's header. */
			: __( 'There is no column “%1$s”. Did you mean “%2$s”?', 'rowferry' );

		return new self( sprintf( $message, Text::brief( $word ), $nearest ?? Text::brief( implode( ', ', $headers ) ) ), $start );
	}

	public static function unknown_step( int $start, string $word ): self {
		$nearest = Nearest::name( $word, Syntax::step_names() );
		$message = null === $nearest
			/* translators: 1: A part of a formula, 2: A list of steps. */
			? __( 'There is no step “%1$s”. The steps are: %2$s.', 'rowferry' )
			/* translators: 1: A part of a formula, 2: The name of a step, such as upcase. */
			: __( 'There is no step “%1$s”. Did you mean “%2$s”?', 'rowferry' );

		return new self( sprintf( $message, Text::brief( $word ), $nearest ?? implode( ', ', Syntax::step_names() ) ), $start );
	}

	public static function arguments( int $start, string $step ): self {
		/* translators: 1: The name of a step, 2: An example of it. */
		$message = __( '“%1$s” has too few or too many arguments. Write it like this: %2$s', 'rowferry' );

		return new self( sprintf( $message, $step, Syntax::step( $step )->text( 'usage' ) ), $start );
	}

	public static function argument( int $start, string $word, string $step ): self {
		/* translators: 1: The name of a step, 2: A part of a formula, 3: An example of the step. */
		$message = __( '“%1$s” cannot work with %2$s. Write it like this: %3$s', 'rowferry' );

		return new self( sprintf( $message, $step, Text::brief( $word ), Syntax::step( $step )->text( 'usage' ) ), $start );
	}

	public static function split( int $start, string $step ): self {
		/* translators: %s: An example of these steps. Their names are not translated. */
		$message = __( '“split” goes together with “first”, “last” or “item”. Write it like this: %s', 'rowferry' );

		return new self( sprintf( $message, Syntax::step( $step )->text( 'usage' ) ), $start );
	}

	/**
	 * The message with its field and its place.
	 */
	public function at( string $field, string $formula, bool $is_secret ): string {
		if ( $is_secret ) {
			/* translators: %s: The name of a field. */
			$message = __( 'The formula for “%s” has a mistake, which is not shown because the field is secret. Check its columns and steps, and write {{ for a brace.', 'rowferry' );

			return sprintf( $message, $field );
		}
		$place = mb_strlen( substr( $formula, 0, $this->getCode() ), 'UTF-8' ) + 1;

		/* translators: 1: The name of a field, 2: A place in a text, counted from 1, 3: A sentence that says what is wrong. */
		return sprintf( __( 'The formula for “%1$s”, at character %2$d: %3$s', 'rowferry' ), $field, $place, $this->getMessage() );
	}
}
