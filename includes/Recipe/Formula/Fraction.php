<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

/**
 * An exact number, as in `formula/fraction.ts`. Nothing is rounded between steps, so 10 divided by 3 times 3 is 10.
 *
 * @internal
 */
final class Fraction {

	/** Where a quotient that does not end is cut off. */
	private const QUOTIENT_DECIMALS = 12;

	private bool $is_negative;

	private string $top;

	/** A power of ten, unless there has been a division. */
	private string $bottom;

	private function __construct( bool $is_negative, string $top, string $bottom ) {
		$this->is_negative = $is_negative;
		$this->top         = $top;
		$this->bottom      = $bottom;
	}

	/** @param string $number Digits, perhaps with a minus sign and a point. */
	public static function of( string $number ): self {
		list( $whole, $decimals ) = explode( '.', ltrim( $number, '-' ) ) + array( 1 => '' );

		return new self( '-' === $number[0], Digits::trim( $whole . $decimals ), self::ten( strlen( $decimals ) ) );
	}

	public function is_zero(): bool {
		return '0' === $this->top;
	}

	public function has_too_many_digits(): bool {
		return max( strlen( $this->top ), strlen( $this->bottom ) ) > Syntax::limit( 'digits' );
	}

	/** @param string $step `plus`, `minus`, `times` or `divided_by`. */
	public function apply( string $step, self $other ): self {
		switch ( $step ) {
			case 'plus':
				return $this->plus( $other );
			case 'minus':
				return $this->plus( new self( ! $other->is_negative, $other->top, $other->bottom ) );
			case 'times':
				return $this->times( $other );
			default:
				return $this->times( new self( $other->is_negative, $other->bottom, $other->top ) );
		}
	}

	/**
	 * With exactly that many decimals, a half being rounded away from zero. Below zero, it rounds to tens, hundreds and so on.
	 */
	public function round( int $places ): string {
		$decimals = max( 0, $places );
		$unit     = self::ten( max( 0, -$places ) );
		$divisor  = Digits::multiply( $this->bottom, $unit );
		$doubled  = Digits::multiply( $this->top, '2' . str_repeat( '0', $decimals ) );
		$units    = Digits::divide( Digits::add( $doubled, $divisor ), Digits::multiply( $divisor, '2' ) );
		$digits   = str_pad( Digits::multiply( $units, $unit ), $decimals + 1, '0', STR_PAD_LEFT );
		$sign     = $this->is_negative && '0' !== $units ? '-' : '';

		return $sign . ( $decimals > 0 ? substr_replace( $digits, '.', -$decimals, 0 ) : $digits );
	}

	/**
	 * Without zeros at the end of its decimals.
	 */
	public function write(): string {
		$places = '1' === rtrim( $this->bottom, '0' ) ? strlen( $this->bottom ) : self::QUOTIENT_DECIMALS;

		return rtrim( rtrim( $this->round( $places ), '0' ), '.' );
	}

	private function plus( self $other ): self {
		$own    = Digits::multiply( $this->top, $other->bottom );
		$theirs = Digits::multiply( $other->top, $this->bottom );
		$bottom = Digits::multiply( $this->bottom, $other->bottom );
		$sign   = $this->is_negative === $other->is_negative ? 1 : -1;

		return Digits::compare( $own, $theirs ) >= 0
			? new self( $this->is_negative, Digits::add( $own, $theirs, $sign ), $bottom )
			: new self( $other->is_negative, Digits::add( $theirs, $own, $sign ), $bottom );
	}

	private function times( self $other ): self {
		$top = Digits::multiply( $this->top, $other->top );

		return new self( $this->is_negative !== $other->is_negative, $top, Digits::multiply( $this->bottom, $other->bottom ) );
	}

	private static function ten( int $exponent ): string {
		return '1' . str_repeat( '0', $exponent );
	}
}
