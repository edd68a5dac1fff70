<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Closure;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Spaces;

/**
 * Takes the cells of one row through a formula's steps, as `formula/evaluate.ts` does.
 *
 * @internal
 */
final class Evaluation {

	/** @var array<int, Value> By column. */
	private array $cells;

	/** @var Closure(string, int): ?string Reads a text from a column as a number with a point. */
	private Closure $read_number;

	/** Whether the result is HTML, as the formula's own texts then are. */
	private bool $is_html;

	/** That of the present placeholder. */
	private int $column = -1;

	/** @var list<string> What `split` has left for the next step. */
	private array $pieces = array();

	/**
	 * @param array<int, Value>             $cells       As the property.
	 * @param Closure(string, int): ?string $read_number As the property.
	 */
	public function __construct( array $cells, Closure $read_number, bool $is_html ) {
		$this->cells       = $cells;
		$this->read_number = $read_number;
		$this->is_html     = $is_html;
	}

	/** @throws Fault When a step cannot work with its cell. */
	public function run( Placeholder $placeholder ): Value {
		$this->column = $placeholder->column;
		$value        = $this->value_of( $placeholder->column );
		foreach ( $placeholder->calls as list( $step, $arguments ) ) {
			$value = $this->checked( $this->apply( $value, $step, ...array_map( array( $this, 'value_of' ), $arguments ) ) );
		}

		return $value;
	}

	/** @param int|string $argument A column or a literal. */
	private function value_of( $argument ): Value {
		if ( is_int( $argument ) ) {
			return $this->checked( $this->cells[ $argument ] );
		}

		return new Value( $argument, null, $this->is_html && false !== strpbrk( $argument, '<&' ) ? Value::HTML : null );
	}

	private function apply( Value $value, string $step, ?Value $first = null, ?Value $second = null ): Value {
		$text     = $value->text;
		$argument = $first ?? new Value( '' );
		switch ( $step ) {
			case 'upcase':
				return $value->to( Letter_Case::up( $text ) );
			case 'downcase':
				return $value->to( Letter_Case::down( $text ) );
			case 'capitalize':
				return $value->to( Letter_Case::capitalize( $text ) );
			case 'strip':
				return $value->to( Spaces::trim( $text ) );
			case 'strip_html':
				return $value->to( Html::strip( $text ), Value::ENTITIES );
			case 'escape':
				return $value->to( Html::escape( $text, Html::AS_LIQUID ), Value::HTML );
			case 'replace':
				return $this->replace( $value, $argument->text, $second ?? new Value( '' ) );
			case 'split':
				$this->pieces = Text_Steps::split( $text, $argument->text );

				return $value;
			case 'first':
			case 'last':
			case 'item':
				$position = $this->count( 'position', $first, 'last' === $step ? -1 : 1 );

				return $value->to( $this->pieces[ $position > 0 ? $position - 1 : count( $this->pieces ) + $position ] ?? '' );
			case 'truncate':
				$ending = null === $second ? '...' : $this->within( $value, $second );

				return $value->to( Text_Steps::truncate( $text, $this->count( 'length', $first, 50 ), $ending ) );
			case 'default':
				return $value->is_blank() ? $argument : $value;
			case 'slug':
				return new Value( Text_Steps::slug( $text ), $value->column );
			case 'first_name':
				return $value->to( Text_Steps::split_name( $text )[0] );
			case 'last_name':
				return $value->to( Text_Steps::split_name( $text )[1] );
			default:
				// A blank cell is not 0: it stays blank, and so keeps a record's value.
				return $value->is_blank() ? $value->to( '' ) : $this->calculate( $value, $step, $first );
		}
	}

	private function replace( Value $value, string $from, Value $to ): Value {
		if ( '' === $from || false === strpos( $value->text, $from ) ) {
			return $value;
		}
		$glue   = $this->within( $value, $to );
		$growth = substr_count( $value->text, $from ) * ( strlen( $glue ) - strlen( $from ) );
		if ( strlen( $value->text ) + $growth > Syntax::limit( 'bytes' ) ) {
			throw $this->fault( 'formula_size', $value );
		}
		if ( ! $this->is_html || Value::HTML !== $to->markup || Value::HTML === $value->markup ) {
			return $value->to( str_replace( $from, $glue, $value->text ) );
		}

		// Markup goes into a text, as in `replace: ";", "<br>"`. The text around it is escaped now.
		$escape = static fn( string $piece ): string => Html::escape( $piece, Html::IN_TAG, Value::ENTITIES === $value->markup );

		return $value->to( implode( $glue, array_map( $escape, explode( $from, $value->text ) ) ), Value::HTML );
	}

	/**
	 * An argument's text for putting into a value. HTML is not escaped later, so another column's text is escaped now.
	 */
	private function within( Value $value, Value $argument ): string {
		$needs_escape = $this->is_html && Value::HTML === $value->markup && null !== $argument->column && null === $argument->markup;

		return $needs_escape ? Html::escape( $argument->text, Html::IN_TAG ) : $argument->text;
	}

	private function calculate( Value $value, string $step, ?Value $argument ): Value {
		$left = $this->number( $value );
		if ( 'round' === $step || null === $argument ) {
			return new Value( $left->round( $this->count( 'places', $argument, 0 ) ) );
		}

		$adds_nothing = ( 'plus' === $step || 'minus' === $step ) && $argument->is_blank();
		$right        = $adds_nothing ? Fraction::of( '0' ) : $this->number( $argument );
		if ( 'divided_by' === $step && $right->is_zero() ) {
			throw $this->fault( 'formula_zero', $argument );
		}
		$fraction = $left->apply( $step, $right );
		if ( $fraction->has_too_many_digits() ) {
			throw $this->fault( 'formula_digits', $value );
		}
		$result           = new Value( $fraction->write() );
		$result->fraction = $fraction;

		return $result;
	}

	private function number( Value $value ): Fraction {
		if ( null !== $value->fraction ) {
			return $value->fraction;
		}
		$number = null === $value->column ? Numbers::read( $value->text, '.' ) : ( $this->read_number )( $value->text, $value->column );
		if ( null === $number ) {
			throw $this->fault( 'formula_number', $value );
		}
		$fraction = Fraction::of( $number );
		if ( $fraction->has_too_many_digits() ) {
			throw $this->fault( 'formula_digits', $value );
		}

		return $fraction;
	}

	/**
	 * A whole number, which a column may lack.
	 */
	private function count( string $kind, ?Value $value, int $usual ): int {
		if ( null === $value ) {
			return $usual;
		}
		$text = Spaces::trim( $value->text );
		if ( ! Syntax::suits( $kind, $text ) ) {
			throw $this->fault( 'formula_number', $value );
		}

		return (int) $text;
	}

	private function checked( Value $value ): Value {
		if ( strlen( $value->text ) > Syntax::limit( 'bytes' ) ) {
			throw $this->fault( 'formula_size', $value );
		}

		return $value;
	}

	private function fault( string $code, Value $value ): Fault {
		return new Fault( $code, $value->text, $value->column ?? $this->column );
	}
}
