<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Settings;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;

/**
 * How many rows of a file have each effect.
 *
 * Its memory does not grow with the file: it holds a number and a few names for each effect.
 *
 * @internal
 */
final class Effect_Counts {

	/** How many records a sentence names. */
	private const NAMES = 3;

	/** @var array<int> By effect. */
	private array $rows = array();

	/** @var array<list<string>> The names of the first records, by effect. */
	private array $names = array();

	/** @param list<Input> $counts Each with its `effect`, its number of `rows`, and perhaps some `names`. */
	public static function from( array $counts ): self {
		$read = new self();
		foreach ( $counts as $count ) {
			$effect = Text::valid( $count->text( 'effect' ) );

			$read->rows[ $effect ]  = $count->number( 'rows' );
			$read->names[ $effect ] = array_slice( $count->texts( 'names' ), 0, self::NAMES );
		}

		return $read;
	}

	/** @param array<string, string> $effects One row's, as `Consequences::effects()` gives them. */
	public function add( array $effects ): void {
		foreach ( $effects as $effect => $name ) {
			$this->rows[ $effect ] = $this->rows( $effect ) + 1;
			if ( '' !== $name && count( $this->names[ $effect ] ?? array() ) < self::NAMES ) {
				$this->names[ $effect ][] = $name;
			}
		}
	}

	/**
	 * Stops counting a row that was added without a name.
	 *
	 * @param list<string> $effects The row's.
	 */
	public function remove( array $effects ): void {
		foreach ( $effects as $effect ) {
			--$this->rows[ $effect ];
		}
	}

	public function rows( string $effect ): int {
		return $this->rows[ $effect ] ?? 0;
	}

	/**
	 * The details with which an effect occurs, the most frequent first: the roles, for `new_role`.
	 *
	 * @return list<array{string, int}> Each with its number of rows.
	 */
	public function details( string $effect ): array {
		$details = array();
		foreach ( $this->rows as $full => $rows ) {
			if ( $rows > 0 && 0 === strpos( (string) $full, "{$effect} " ) ) {
				$details[] = array( (string) substr( (string) $full, strlen( $effect ) + 1 ), $rows );
			}
		}
		usort( $details, static fn( array $a, array $b ): int => $a[1] === $b[1] ? strcmp( $a[0], $b[0] ) : $b[1] - $a[1] );

		return $details;
	}

	/**
	 * The first records that have an effect, such as “ann, bob, cy and 47 more”.
	 */
	public function names( string $effect ): string {
		return Wording::some_of( $this->names[ $effect ] ?? array(), $this->rows( $effect ) );
	}

	/**
	 * The sentence about an effect whose details are fields. Its last placeholder lists them.
	 *
	 * @param string ...$more For the placeholders between the number of rows and that list.
	 */
	public function with_fields( string $effect, Settings $settings, string $format, string ...$more ): Sentence {
		$fields = array_column( $this->details( $effect ), 0 );
		$more[] = Wording::first_of( array_map( array( $settings, 'label' ), $fields ) );

		return $this->sentence( $effect, $fields[0] ?? '', $format, ...$more );
	}

	/**
	 * @param string $format With the number of rows as its first placeholder.
	 * @param string ...$more For the other placeholders.
	 */
	public function sentence( string $effect, string $field, string $format, string ...$more ): Sentence {
		$rows = $this->rows( $effect );

		return new Sentence( $effect, $rows, sprintf( $format, number_format_i18n( $rows ), ...$more ), $field );
	}
}
