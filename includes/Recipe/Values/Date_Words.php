<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

/**
 * The names of months and weekdays in a locale. English is always understood, but the locale's own words come first.
 *
 * `npm run generate:dates` records them from `values/date-words.ts`, since PHP may lack the intl extension.
 *
 * @internal
 */
final class Date_Words {

	private const WORD = '/[\p{L}\p{M}]+(?:[.׳][\p{L}\p{M}]+)*/u';

	/** Whether the locale writes the year first, as in 24/03/04. */
	public bool $is_year_first;

	/** @var array<string, string> The number of each month, by folded name. */
	private array $months;

	/** @var array<string, int> Weekdays and joining words, which add nothing to a date, as keys. */
	private array $fillers;

	private function __construct() {}

	/** @param string $locale WordPress's, such as `de_DE_formal`. */
	public static function of( string $locale ): self {
		preg_match( '/^([a-z]{2,3})(?:[-_][a-z]{2}(?![a-z]))?(?![a-z])/', strtolower( $locale ), $part );

		$all     = Data::file( 'date-words.generated' );
		$tag     = strtr( $part[0] ?? 'en', '_', '-' );
		$own     = $all->group( $all->has( $tag ) ? $tag : $part[1] ?? 'en' );
		$english = $all->group( 'en' );

		$words                = new self();
		$words->is_year_first = $own->flag( 'isYearFirst' );
		$words->months        = $own->map( 'months' ) + $english->map( 'months' );
		$words->fillers       = array_flip( array_merge( $own->texts( 'fillers' ), $english->texts( 'fillers' ) ) );

		return $words;
	}

	public function remove_fillers( string $text ): string {
		$remove = function ( array $word ): string {
			$folded = Words::fold( $word[0] );

			// “Mar” is Tuesday in Spanish, but between numbers it can only be March.
			return isset( $this->fillers[ $folded ] ) && ! isset( $this->months[ $folded ] ) ? '' : $word[0];
		};

		return rtrim( ltrim( (string) preg_replace_callback( '/[\p{L}\p{M}]+/u', $remove, $text ), ' ,.' ), ' ,.()-' );
	}

	/**
	 * The number of the month that a text names, if all its other words are fillers.
	 */
	public function month_in( string $text ): ?string {
		preg_match_all( self::WORD, $text, $found );
		$names  = array_map( array( Words::class, 'fold' ), $found[0] );
		$others = array_filter( $names, fn( string $name ): bool => ! isset( $this->fillers[ $name ] ) );
		if ( isset( $this->months[ implode( '', $others ) ] ) ) {
			return $this->months[ implode( '', $others ) ];
		}

		// A weekday that is spelled like a month comes before the real month.
		$last = array_key_last( array_filter( $names, fn( string $name ): bool => isset( $this->months[ $name ] ) ) );

		return null !== $last && array() === array_diff_key( $others, array( $last => true ) ) ? $this->months[ $names[ $last ] ] : null;
	}
}
