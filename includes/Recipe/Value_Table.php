<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Values\Comparison;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Runtime\Text;

/**
 * What a column's cells become, by what the file has, as in `recipe/value-table.ts`.
 *
 * @internal
 */
final class Value_Table {

	/** The key for every cell that has no key of its own and is not blank. */
	private const OTHERS = '*';

	/** @var array<string> By the comparable form of the key. */
	private array $entries = array();

	private ?string $others = null;

	private function __construct() {}

	/**
	 * @param array<string> $values As a template has them.
	 * @throws Refusal When two keys mean the same cells.
	 */
	public static function of( array $values, string $header ): self {
		self::refuse_same_keys( array_map( 'strval', array_keys( $values ) ), $header );

		$table         = new self();
		$table->others = $values[ self::OTHERS ] ?? null;
		unset( $values[ self::OTHERS ] );
		foreach ( $values as $key => $value ) {
			$table->entries[ Comparison::form( (string) $key ) ] = $value;
		}

		return $table;
	}

	/**
	 * @param array<string> $keys A table's.
	 * @throws Refusal When two of them mean the same cells.
	 */
	public static function refuse_same_keys( array $keys, string $header ): void {
		$seen = array();
		foreach ( $keys as $key ) {
			// No comparable text is a space.
			$identity = self::OTHERS === $key ? ' ' : Comparison::form( $key );
			if ( isset( $seen[ $identity ] ) ) {
				/* translators: 1: A column's header, 2: The text of a cell, 3: The same text, written otherwise. */
				$message = __( 'The value table for “%1$s” has both “%2$s” and “%3$s”, which mean the same cells. Remove one.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $header, Text::brief( $seen[ $identity ] ), Text::brief( $key ) ) );
			}
			$seen[ $identity ] = $key;
		}
	}

	/** @return string|null Null if the table says nothing about the cell. */
	public function translate( string $cell ): ?string {
		return $this->whole( $cell ) ?? $this->others( $cell );
	}

	/**
	 * Translates name by name. The result is spelled as the column's cells are, so that it can be read like one.
	 *
	 * @param bool $nested Whether `>` separates the levels of a path.
	 * @return string|null Null if the table says nothing about the cell.
	 */
	public function translate_list( string $cell, string $separator, bool $nested ): ?string {
		$whole = $this->whole( $cell );
		if ( null !== $whole ) {
			return Lists::from_own( $whole, $separator );
		}

		$items      = array();
		$is_changed = false;
		foreach ( List_Cell::read( Lists::to_own( $cell, $separator ), $nested ) as $path ) {
			$translated = $this->translate_path( $path );
			$is_changed = $is_changed || null !== $translated;
			$items[]    = $translated ?? Lists::write_path( $path );
		}
		$distinct = array_diff( array_unique( $items ), array( '' ) );

		return $is_changed ? Lists::from_own( implode( '|', $distinct ), $separator ) : null;
	}

	/**
	 * A key for the whole path comes first, then the keys for its names, and last all others.
	 *
	 * @param list<string> $path Names from the top level down.
	 */
	private function translate_path( array $path ): ?string {
		$text  = implode( ' > ', $path );
		$whole = $this->entry( $text );
		$names = array_map( array( $this, 'entry' ), $path );
		if ( null !== $whole || array() === array_filter( $names, 'is_string' ) ) {
			return $whole ?? $this->others( $text );
		}

		$levels = array();
		foreach ( $path as $at => $name ) {
			$levels[] = $names[ $at ] ?? Lists::write_path( array( $name ) );
		}

		return implode( ' > ', array_diff( $levels, array( '' ) ) );
	}

	/**
	 * A file of failed rows has an apostrophe before a cell such as +1.
	 */
	private function whole( string $cell ): ?string {
		return $this->entry( $cell ) ?? $this->entry( Line::unguard( $cell ) );
	}

	private function entry( string $cell ): ?string {
		return $this->entries[ Comparison::form( $cell ) ] ?? null;
	}

	private function others( string $cell ): ?string {
		return '' === Comparison::form( $cell ) ? null : $this->others;
	}
}
