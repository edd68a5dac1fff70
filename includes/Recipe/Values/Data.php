<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Values;

use Rowferry\Runtime\Input;

/**
 * The JSON files in data/, which the TypeScript reads too. Each is loaded when it is first needed.
 *
 * @internal
 */
final class Data {

	/** @var array<string, Input> */
	private static array $files = array();

	public static function file( string $name ): Input {
		if ( ! isset( self::$files[ $name ] ) ) {
			// phpcs:ignore WordPress.WP.AlternativeFunctions -- A file of the plugin.
			self::$files[ $name ] = Input::from_json( (string) file_get_contents( dirname( __DIR__, 3 ) . "/data/{$name}.json" ) );
		}

		return self::$files[ $name ];
	}
}
