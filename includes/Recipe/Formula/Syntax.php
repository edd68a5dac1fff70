<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Recipe\Values\Data;
use Rowferry\Runtime\Input;

/**
 * The steps, limits and word lists of formulas, from data/formulas.json.
 *
 * @internal
 */
final class Syntax {

	/** @param string $name `characters` of a formula, `bytes` of a text or `digits` of a number. */
	public static function limit( string $name ): int {
		return self::data()->group( 'limits' )->number( $name );
	}

	/** @return list<string> */
	public static function step_names(): array {
		return array_map( 'strval', array_keys( self::data()->group( 'steps' )->jsonSerialize() ) );
	}

	/**
	 * The kinds of argument that a step `takes`, how many of them it `needs`, and an example of its `usage`.
	 */
	public static function step( string $name ): Input {
		return self::data()->group( 'steps' )->group( $name );
	}

	/**
	 * Whether a text suits a kind of argument, such as `number`.
	 */
	public static function suits( string $kind, string $text ): bool {
		$patterns = self::data()->group( 'arguments' );

		return ! $patterns->has( $kind ) || 1 === preg_match( "/^(?:{$patterns->text( $kind )})$/D", $text );
	}

	/**
	 * Whether WordPress shows a field's value as HTML.
	 */
	public static function is_html_field( string $target, string $field ): bool {
		return in_array( $field, self::data()->group( 'htmlFields' )->texts( $target ), true );
	}

	public static function data(): Input {
		return Data::file( 'formulas' );
	}
}
