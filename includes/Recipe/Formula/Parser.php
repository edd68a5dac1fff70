<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Runtime\Spaces;

/**
 * Reads a formula, as `formula/parse.ts` does.
 *
 * @internal
 */
final class Parser {

	private const PICKS_A_PIECE = array( 'first', 'last', 'item' );

	/** A header may hold the marks that end a name, such as | and }, up to this many. */
	private const MARKS_IN_HEADER = 20;

	private const SPACE = '[' . Spaces::JAVASCRIPT . ']';

	private string $text;

	private Header_Index $index;

	private int $at = 0;

	/** Where the present placeholder starts. */
	private int $opened = 0;

	private function __construct( string $text, Header_Index $index ) {
		$this->text  = $text;
		$this->index = $index;
	}

	/**
	 * @param string $formula In valid UTF-8.
	 * @return list<string|Placeholder> Its literal texts and placeholders in their order.
	 * @throws Mistake With the first.
	 */
	public static function parse( string $formula, Header_Index $index ): array {
		if ( mb_strlen( $formula, 'UTF-8' ) > Syntax::limit( 'characters' ) ) {
			throw Mistake::too_long();
		}
		$parser = new self( $formula, $index );
		$parts  = array();
		while ( isset( $formula[ $parser->at ] ) ) {
			$parts[] = $parser->take( '(?:[^{]++|\{\{)++' ) ?? $parser->placeholder();
		}

		// `{{` is a brace. So is `}}` where the formula doubles its closing braces too, as in `{{name}}`.
		$own    = implode( '', array_filter( $parts, 'is_string' ) );
		$opened = substr_count( $own, '{' );
		$braces = array( '{{' => '{' );
		if ( $opened > 0 && substr_count( $own, '}' ) >= $opened ) {
			$braces['}}'] = '}';
		}

		return array_map( static fn( $part ) => is_string( $part ) ? strtr( $part, $braces ) : $part, $parts );
	}

	private function placeholder(): Placeholder {
		$this->opened = $this->at++;

		$column = $this->column( '|}' );
		$calls  = array();
		$split  = null;
		while ( $this->skip( '|' ) ) {
			$start = $this->skip_spaces();
			$call  = $this->call( $start, (string) $this->take( '[^' . Spaces::JAVASCRIPT . ':|},\'"]*+' ) );
			if ( in_array( $call[0], self::PICKS_A_PIECE, true ) !== ( null !== $split ) ) {
				throw Mistake::split( $split ?? $start, null === $split ? $call[0] : 'split' );
			}
			$split   = 'split' === $call[0] ? $start : null;
			$calls[] = $call;
		}
		$this->close();
		if ( null !== $split ) {
			throw Mistake::split( $split, 'split' );
		}

		return new Placeholder( $column, $calls );
	}

	/** @return array{string, list<int|string>} */
	private function call( int $start, string $word ): array {
		$step = strtolower( $word );
		if ( ! in_array( $step, Syntax::step_names(), true ) ) {
			throw Mistake::unknown_step( $start, $word );
		}

		$takes     = Syntax::step( $step )->texts( 'takes' );
		$arguments = array();
		while ( $this->skip( array() === $arguments ? ':' : ',' ) ) {
			$from = $this->skip_spaces();
			$kind = $takes[ count( $arguments ) ] ?? null;
			if ( null === $kind || null !== $this->take( '[|},]' ) ) {
				throw Mistake::arguments( $start, $step );
			}
			$argument = $this->argument();
			if ( is_string( $argument ) && ! Syntax::suits( $kind, $argument ) ) {
				throw Mistake::argument( $from, substr( $this->text, $from, $this->at - $from ), $step );
			}
			$arguments[] = $argument;
		}
		if ( count( $arguments ) < Syntax::step( $step )->number( 'needs' ) ) {
			throw Mistake::arguments( $start, $step );
		}

		return array( $step, $arguments );
	}

	/** @return int|string A column or a literal. */
	private function argument() {
		$quote = $this->text[ $this->at ] ?? '';
		if ( '"' === $quote || "'" === $quote ) {
			$quoted = $this->take( "{$quote}(?:[^{$quote}]++|{$quote}{$quote})*+{$quote}" );
			if ( null === $quoted ) {
				throw Mistake::unclosed_quote( $this->at );
			}

			return str_replace( $quote . $quote, $quote, substr( $quoted, 1, -1 ) );
		}
		if ( $this->skip( '{' ) ) {
			$column = $this->column( '}' );
			$this->close();

			return $column;
		}

		return $this->take( '[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?=' . self::SPACE . '*[|},])' ) ?? $this->column( '|},' );
	}

	/**
	 * The longest text before one of the marks that is a header.
	 */
	private function column( string $marks ): int {
		$start = $this->skip_spaces();
		$ends  = array();
		$end   = $start + strcspn( $this->text, $marks, $start );
		while ( isset( $this->text[ $end ] ) && array_unshift( $ends, $end ) <= self::MARKS_IN_HEADER ) {
			$end += 1 + strcspn( $this->text, $marks, $end + 1 );
		}

		$word = null;
		foreach ( $ends as $end ) {
			$this->at = $end;
			$word     = Spaces::trim( substr( $this->text, $start, $end - $start ) );
			$column   = $this->index->find( $word );
			if ( null !== $column ) {
				return $column;
			}
		}
		if ( null === $word || false !== strpos( $word, '{' ) ) {
			throw Mistake::unclosed( $this->opened );
		}
		$column = $this->index->find_loosely( $word );
		if ( null === $column ) {
			throw Mistake::unknown_column( $start, $word, $this->index->headers );
		}

		return $column;
	}

	private function close(): void {
		if ( $this->skip( '}' ) ) {
			return;
		}
		if ( null === $this->take( '(?=[^{}]*+\})' ) ) {
			throw Mistake::unclosed( $this->opened );
		}

		throw Mistake::unexpected( $this->at, (string) $this->take( '[^' . Spaces::JAVASCRIPT . '|}]++' ) );
	}

	/**
	 * Passes over spaces, and then over the mark if it is next.
	 *
	 * @phpstan-impure
	 */
	private function skip( string $mark ): bool {
		$is_next   = ( $this->text[ $this->skip_spaces() ] ?? '' ) === $mark;
		$this->at += (int) $is_next;

		return $is_next;
	}

	/** @return int The place after them. */
	private function skip_spaces(): int {
		$this->take( self::SPACE . '*+' );

		return $this->at;
	}

	/** @phpstan-impure */
	private function take( string $pattern ): ?string {
		if ( 1 !== preg_match( "/\\G{$pattern}/u", $this->text, $found, 0, $this->at ) ) {
			return null;
		}
		$this->at += strlen( $found[0] );

		return $found[0];
	}
}
