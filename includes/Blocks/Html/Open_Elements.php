<?php

declare( strict_types = 1 );

namespace Rowferry\Blocks\Html;

/**
 * The elements that have started and not yet ended, from the root inwards.
 *
 * @internal
 */
final class Open_Elements {

	/** Browsers flatten what is nested deeper than 512, which the editor would report as invalid. */
	private const MAX_DEPTH = 200;

	/** @var non-empty-list<Element> */
	private array $stack;

	/** @var array<string, Element> By tag, formatting that was cut off by another element's end. It goes on with the next text. */
	private array $interrupted = array();

	private Budget $budget;

	public function __construct( Element $root, Budget $budget ) {
		$this->stack  = array( $root );
		$this->budget = $budget;
	}

	public function current(): Element {
		return $this->stack[ count( $this->stack ) - 1 ];
	}

	/**
	 * The depth of the innermost open element with one of some tags.
	 *
	 * @param list<string> $tags
	 * @param list<string> $stops The search ends at any of these.
	 */
	public function find( array $tags, array $stops = Tags::SCOPES ): ?int {
		for ( $depth = count( $this->stack ) - 1; $depth > 0; $depth-- ) {
			if ( in_array( $this->stack[ $depth ]->tag, $tags, true ) ) {
				return $depth;
			}
			if ( in_array( $this->stack[ $depth ]->tag, $stops, true ) ) {
				break;
			}
		}

		return null;
	}

	/** Adds an element to the current one, and leaves it open unless it is complete. */
	public function add( Element $element, bool $is_complete = false ): void {
		$parent               = $this->current();
		$parent->children[]   = $element;
		$element->is_verbatim = $parent->is_verbatim || $element->is( ...Tags::VERBATIM );
		$element->is_foreign  = $element->is( 'svg', 'math' ) || ( $parent->is_foreign && ! $element->is( 'foreignobject' ) );
		if ( $element->is( ...Tags::BLOCKS ) || isset( Tags::TABLE_PARENTS[ $element->tag ] ) ) {
			foreach ( array( ...$this->stack, $element ) as $holder ) {
				$holder->is_block = true;
			}
		}
		if ( $element->is( ...Tags::SCOPES ) ) {
			$this->interrupted = array();
		}
		if ( $is_complete || $element->is( ...Tags::VOID ) ) {
			return;
		}
		$this->stack[] = $element;
		if ( count( $this->stack ) > self::MAX_DEPTH ) {
			throw new Unconvertible();
		}
	}

	/** Puts text in front of the innermost table. */
	public function add_before_table( string $html ): void {
		$parent = $this->stack[ (int) $this->find( array( 'table' ) ) - 1 ];
		$table  = array_splice( $parent->children, -1, 1, array( $html ) );

		array_push( $parent->children, ...$table );
	}

	/**
	 * Ends the innermost element with one of some tags, and all that is open inside it.
	 *
	 * @param list<string> $tags
	 * @param list<string> $stops As for `find()`.
	 * @return bool Whether there was one.
	 */
	public function close( array $tags, array $stops = Tags::SCOPES ): bool {
		$depth = $this->find( $tags, $stops );
		if ( null === $depth ) {
			return false;
		}
		$this->close_inside( $depth );
		if ( $this->pop()->is( ...Tags::SCOPES, ...Tags::TABLE_FRAME ) ) {
			$this->interrupted = array();
		}

		return true;
	}

	public function close_inside( int $depth ): void {
		for ( $left = count( $this->stack ) - 1 - $depth; $left > 0; $left-- ) {
			$element = $this->pop();
			if ( $element->is( ...Tags::FORMATTING ) && ! $element->is( 'span' ) && ! $element->is_foreign ) {
				$this->interrupted = array( $element->tag => $element ) + $this->interrupted;
			}
		}
	}

	/** Opens the formatting again that was cut off, as the `<b>` of `<p><b>One<p>Two`. */
	public function resume_formatting(): void {
		if ( array() === $this->interrupted || $this->current()->is_verbatim ) {
			return;
		}
		foreach ( $this->interrupted as $element ) {
			$this->add( $this->budget->copy( $element, array() ) );
		}
		$this->interrupted = array();
	}

	/** @return bool Whether such formatting was waiting to go on. */
	public function forget_formatting( string $tag ): bool {
		$was_waiting = isset( $this->interrupted[ $tag ] );
		unset( $this->interrupted[ $tag ] );

		return $was_waiting;
	}

	private function pop(): Element {
		$element = $this->current();
		array_pop( $this->stack ); // @phpstan-ignore assign.propertyType (The root is never closed.)

		return $element;
	}
}
