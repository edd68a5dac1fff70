<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Refusal;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * What the user demands of a column, as in `recipe/rules.ts`. Only `required` applies to a blank cell, and uniqueness
 * is left to the review, which sees every row.
 *
 * @internal
 */
final class Rules {

	private const ALLOWED_SHOWN = 10;

	private Input $rules;

	/** @var list<string> */
	private array $allowed;

	private ?string $pcre = null;

	private function __construct() {}

	/** @throws Refusal When PCRE would not check the pattern as the page does. */
	public static function of( Input $rules, string $header ): self {
		$made          = new self();
		$made->rules   = $rules;
		$made->allowed = $rules->texts( 'allowed' );
		$pattern       = $rules->text( 'pattern', '' );
		if ( '' !== $pattern ) {
			$made->pcre = Pattern::for_pcre( $pattern );
		}
		if ( '' !== $pattern && null === $made->pcre ) {
			/* translators: 1: A column's header, 2: A regular expression. */
			$message = __( 'The pattern for “%1$s” is invalid, or has syntax that only the import page can check: %2$s. Correct it on the page (Tools → Import CSV), and save the template again.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $header, Text::brief( $pattern ) ) );
		}

		return $made;
	}

	public function has_range(): bool {
		return $this->rules->has( 'min' ) || $this->rules->has( 'max' );
	}

	/** @return array{0: string, 1?: int|float|string, 2?: float}|null The code of the first broken rule, and what its message needs. */
	public function breach( string $cell, ?string $decimal ): ?array {
		$trimmed = Spaces::trim( $cell );
		if ( '' === $trimmed ) {
			return $this->rules->flag( 'required' ) ? array( 'rule_required' ) : null;
		}

		$max_length = $this->limit( 'maxLength', INF );
		if ( strlen( $cell ) > $max_length && mb_strlen( $cell, 'UTF-8' ) > $max_length ) {
			return array( 'rule_length', mb_strlen( $cell, 'UTF-8' ), $max_length );
		}
		if ( array() !== $this->allowed && ! in_array( $trimmed, $this->allowed, true ) ) {
			$more = count( $this->allowed ) > self::ALLOWED_SHOWN ? ', …' : '';

			return array( 'rule_allowed', implode( ', ', array_slice( $this->allowed, 0, self::ALLOWED_SHOWN ) ) . $more );
		}
		// False means that PCRE gave up, as at its backtrack limit.
		$matches = null === $this->pcre ? 1 : preg_match( $this->pcre, $trimmed );
		if ( 1 !== $matches ) {
			return array( false === $matches ? 'rule_pattern_slow' : 'rule_pattern', $this->rules->text( 'pattern' ) );
		}
		if ( ! $this->has_range() ) {
			return null;
		}

		$number = Numbers::read( $trimmed, $decimal );
		if ( null === $number ) {
			return array( 'rule_number' );
		}
		if ( (float) $number < $this->limit( 'min', -INF ) ) {
			return array( 'rule_min', $this->limit( 'min', -INF ) );
		}

		return (float) $number > $this->limit( 'max', INF ) ? array( 'rule_max', $this->limit( 'max', INF ) ) : null;
	}

	private function limit( string $name, float $fallback ): float {
		$limit = $this->rules->jsonSerialize()[ $name ] ?? null;

		return is_numeric( $limit ) ? (float) $limit : $fallback;
	}
}
