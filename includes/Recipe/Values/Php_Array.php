<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Rowferry\Cells\Meta_Cell;
use Rowferry\Runtime\Spaces;
use UnexpectedValueException;

/**
 * Respells a serialised array as JSON, as `values/php-array.ts` does. Nothing is unserialised, so no cell can make an
 * object, and keys and numbers stay as they are written.
 *
 * @internal
 */
final class Php_Array {

	/** The limit on the values in a cell's JSON. */
	public const MAX_VALUES = 100000;

	private const HEAD = '/\G(?:N;|(?<scalar>[bid]):(?<digits>[^;]{1,400});|(?<sized>[sa]):(?<size>\d{1,9}):["{])/';

	private string $text;

	private int $at = 0;

	private int $values = 0;

	private function __construct( string $text ) {
		$this->text = $text;
	}

	public static function looks_serialised( string $cell ): bool {
		return 1 === preg_match( '/^(?:a:\d+:\{|[OC]:\d+:")/', $cell );
	}

	/** @throws UnexpectedValueException With the problem's code as its message. */
	public static function to_json( string $cell ): string {
		$reader = new self( Spaces::trim( $cell ) );
		$json   = $reader->read_value( 0 );
		self::expect( strlen( $reader->text ) === $reader->at );

		return $json;
	}

	/** @param string|list<string> $value Spelled as JavaScript's `JSON.stringify()` does. */
	public static function json( $value ): string {
		return (string) wp_json_encode( $value, JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_LINE_TERMINATORS );
	}

	private function read_value( int $depth ): string {
		self::expect( 1 !== preg_match( '/\G[OCE]:/', $this->text, $head, 0, $this->at ), 'php_object' );
		if ( 1 !== preg_match( self::HEAD, $this->text, $head, PREG_UNMATCHED_AS_NULL, $this->at ) ) {
			throw new UnexpectedValueException( 'php_damaged' );
		}
		$this->at += strlen( $head[0] );
		$size      = (int) $head['size'];
		if ( null !== $head['sized'] ) {
			return 's' === $head['sized'] ? $this->read_string( $size ) : $this->read_array( $size, $depth + 1 );
		}
		if ( null === $head['digits'] ) {
			return 'null';
		}

		$digits = $head['digits'];
		self::expect( 1 === preg_match( '/^-?(?:0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/iD', $digits, $part ) );
		if ( 'b' === $head['scalar'] ) {
			return '0' === $digits ? 'false' : 'true';
		}

		return 'd' === $head['scalar'] && ! isset( $part[1] ) ? "{$digits}.0" : $digits;
	}

	private function read_string( int $bytes ): string {
		$content   = (string) substr( $this->text, $this->at, $bytes );
		$this->at += $bytes;
		$this->skip( '";' );

		return self::json( $content );
	}

	private function read_array( int $count, int $depth ): string {
		self::expect( $depth <= Meta_Cell::MAX_DEPTH );
		$items   = array();
		$pairs   = array();
		$is_list = true;
		for ( $index = 0; $index < $count; $index++ ) {
			self::expect( ++$this->values <= self::MAX_VALUES, 'too_many_values' );
			// At the greatest depth, so that a key cannot be an array.
			$key = $this->read_value( Meta_Cell::MAX_DEPTH );
			self::expect( 1 === preg_match( '/^["\d-]/', $key ) );

			$is_list = $is_list && (string) $index === $key;
			$items[] = $this->read_value( $depth );
			$pairs[] = ( '"' === $key[0] ? $key : "\"{$key}\"" ) . ':' . end( $items );
		}
		$this->skip( '}' );

		return $is_list ? '[' . implode( ',', $items ) . ']' : '{' . implode( ',', $pairs ) . '}';
	}

	private function skip( string $expected ): void {
		self::expect( substr( $this->text, $this->at, strlen( $expected ) ) === $expected );
		$this->at += strlen( $expected );
	}

	private static function expect( bool $condition, string $code = 'php_damaged' ): void {
		if ( ! $condition ) {
			throw new UnexpectedValueException( $code );
		}
	}
}
