<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Recipe\Formula\Header_Index;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Row_Filter;
use Rowferry\Recipe\Row_Filters;
use Rowferry\Recipe\Typed_Cell;
use Rowferry\Recipe\Value_Table;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * Applies `--values`, `--only` and `--as`, as `shaping-flags.ts` does.
 *
 * @internal
 */
final class Shaping_Flags {

	private const MEDIA_TYPES = array( 'image', 'images', 'file' );

	private Mapping $mapping;

	private Header_Index $index;

	/** @param list<string> $headers The file's. */
	public function __construct( Mapping $mapping, array $headers ) {
		$this->mapping = $mapping;
		$this->index   = new Header_Index( $headers );
	}

	/**
	 * The flags for one column add up, and replace a template's table.
	 *
	 * @param list<string> $pairs As they were typed.
	 * @throws Refusal When one names no column, or has no sound table.
	 */
	public function values( array $pairs ): void {
		$keys   = array();
		$values = array();
		foreach ( $pairs as $pair ) {
			list( $column, , $json ) = $this->split( 'values', $pair, '/=/' );
			$header                  = $this->index->headers[ $column ];
			$texts                   = self::read_texts( $json, $header );
			foreach ( array_chunk( $texts, 2 ) as list( $key, $value ) ) {
				$keys[ $column ][]         = $key;
				$values[ $column ][ $key ] = $value;
			}
			Value_Table::refuse_same_keys( $keys[ $column ] ?? array(), $header );
			$this->mapping->choices[ $column ]['values'] = $values[ $column ] ?? null;
		}
	}

	/**
	 * Maps a left-out column whose table gives only the choices of one field, such as statuses or roles.
	 *
	 * @param array<int, true> $named The columns that stay as `--map` has left them.
	 */
	public function map_tables( array $named ): void {
		$mapping = $this->mapping;
		$offered = array_filter( $mapping->fields, static fn( Field $field ): bool => $field->is_for( $mapping->type ) );
		$choices = array_filter( array_column( $offered, 'choices', 'name' ) );
		// Roles are listed only by the option for new users.
		$choices += array_column( $mapping->target->options(), 'choices', 'fills' );
		foreach ( array_diff_key( Headers::left_out( $this->index->headers, $mapping ), $named ) as $column => $header ) {
			$results = array_diff( ( new Input( $mapping->choices[ $column ] ?? array() ) )->texts( 'values' ), array( '' ) );
			$suits   = static fn( array $labels ): bool => array() === array_diff( $results, array_keys( $labels ) );
			$fields  = array_intersect_key( $offered, array_filter( $choices, $suits ) );
			$field   = (string) key( $fields );
			if ( array() !== $results && 1 === count( $fields ) && ! $mapping->has( $field ) ) {
				/* translators: 1: A column's header, 2: The name of a field. */
				Terminal::tell( sprintf( __( '“%1$s” goes into %2$s, as its values suggest. (--map)', 'rowferry' ), $header, $field ) );
				$mapping->set( $column, $field );
			}
		}
	}

	/**
	 * Adds to a template's filters.
	 *
	 * @throws Refusal When it names no column, or no operator.
	 */
	public function only( string $flag ): void {
		// All the signs of a run, so that `==` or `!~` is not taken for an operator with a stray sign beside it.
		list( $column, $operator, $value ) = $this->split( 'only', $flag, '/[!=<>~]*[=<>~]/' );
		if ( ! in_array( $operator, Row_Filter::OPERATORS, true ) ) {
			/* translators: 1: A list of operators, 2: What the user typed. */
			$message = __( '--only knows %1$s, and not “%2$s”. Put a space before a value that starts with such a sign.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, implode( ' ', Row_Filter::OPERATORS ), $operator ) );
		}
		$header                = $this->index->headers[ $column ];
		$value                 = Spaces::trim( $value );
		$this->mapping->only[] = new Input( compact( 'header', 'operator', 'value' ) );
	}

	/**
	 * @param callable(string): string $to_field Gives the field that the word before the equals sign stands for.
	 * @throws Refusal When it names no type, or no field that is written.
	 */
	public function store_as( string $pair, callable $to_field ): void {
		$at   = (int) strrpos( $pair, '=' );
		$type = trim( (string) substr( $pair, $at + 1 ) );
		if ( 0 === $at ) {
			throw Refusal::invalid( __( '--as takes \'field=type\', as in --as=meta:price=number.', 'rowferry' ) );
		}
		if ( in_array( $type, self::MEDIA_TYPES, true ) ) {
			/* translators: 1: What the user typed, 2: A type such as image. */
			$message = __( '--as=%1$s: storing a custom field as “%2$s” is not available yet.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $pair, $type ) );
		}
		if ( ! isset( Typed_Cell::READ_LIKE[ $type ] ) ) {
			throw Flags::not_among( 'as', $type, array_keys( Typed_Cell::READ_LIKE ) );
		}

		$field = $to_field( trim( substr( $pair, 0, $at ) ) );
		$place = $this->mapping->column_of( $field );
		if ( null === $place || ! ( isset( $this->index->headers[ $place ] ) || isset( $this->mapping->choices[ $place ]['formula'] ) ) ) {
			/* translators: %s: The name of a field. */
			$message = __( '--as: no column or formula fills %1$s. Add --map=\'Header=%1$s\'.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field ) );
		}
		$this->mapping->choices[ $place ]['as'] = $type;
	}

	/**
	 * Takes the keys and values from the text, since `json_decode()` would keep only the last of two equal keys.
	 *
	 * @return list<string> Each key, and then its value.
	 */
	private static function read_texts( string $json, string $header ): array {
		$table = json_decode( $json, true );
		if ( ! is_array( $table ) || '{' !== ltrim( $json )[0] || array_filter( $table, 'is_string' ) !== $table ) {
			/* translators: 1: A column's header, 2: An example in JSON. */
			$message = __( '--values for “%1$s” is not a JSON object of texts. Write it like %2$s, with double quotes around each key and value.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $header, '{"Gold":"author","*":"subscriber"}' ) );
		}
		preg_match_all( '/("(?:[^"\\\\]++|\\\\.)*+")\s*:\s*((?1))/', $json, $entries, PREG_SET_ORDER );
		$pairs = array_map( static fn( array $entry ): string => "{$entry[1]},{$entry[2]}", $entries );

		return Input::from_json( '{"texts":[' . implode( ',', $pairs ) . ']}' )->texts( 'texts' );
	}

	/**
	 * A header may contain the signs that follow it, so the longest one wins.
	 *
	 * @return array{int, string, string} The column, the signs and the rest.
	 */
	private function split( string $flag, string $pair, string $signs ): array {
		$pair = Text::valid( $pair );
		if ( 0 === preg_match_all( $signs, $pair, $found, PREG_OFFSET_CAPTURE ) ) {
			/* translators: 1: The name of a flag, 2: An example, 3: What the user typed. */
			$message = __( '--%1$s takes a header and more, as in \'%2$s\', not “%3$s”.', 'rowferry' );
			$example = 'only' === $flag ? 'State!=sold' : 'Level={"Gold":"author"}';

			throw Refusal::invalid( sprintf( $message, $flag, $example, Text::brief( $pair ) ) );
		}
		$word_at = static fn( int $at ): string => Spaces::trim( substr( $pair, 0, $at ) );
		$known   = array_filter( $found[0], fn( array $match ): bool => null !== $this->index->find( $word_at( $match[1] ) ) );

		list( $sign, $at ) = array_pop( $known ) ?? $found[0][0];

		return array( Row_Filters::column_of( $word_at( $at ), $this->index ), $sign, (string) substr( $pair, $at + strlen( $sign ) ) );
	}
}
