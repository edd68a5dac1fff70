<?php
/**
 * Loads each class of the Rowferry namespace from the file of the same name.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

defined( 'ABSPATH' ) || exit;

spl_autoload_register(
	static function ( string $name ): void {
		if ( 0 !== strpos( $name, 'Rowferry\\' ) ) {
			return;
		}
		$file = __DIR__ . strtr( substr( $name, strlen( 'Rowferry' ) ), '\\', '/' ) . '.php';
		if ( is_file( $file ) ) {
			require $file;
		}
	}
);
