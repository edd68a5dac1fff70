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

		// The names that the public types had in release 0.1.0, which other plugins still use.
		$released_names = array(
			'Rowferry\Api\Condition'   => 'Rowferry\Export\Condition',
			'Rowferry\Api\Filters'     => 'Rowferry\Export\Filters',
			'Rowferry\Api\Selection'   => 'Rowferry\Export\Selection',
			'Rowferry\Api\Field'       => 'Rowferry\Fields\Field',
			'Rowferry\Api\Fields'      => 'Rowferry\Fields\Fields',
			'Rowferry\Api\Plan'        => 'Rowferry\Import\Plan',
			'Rowferry\Api\Problem'     => 'Rowferry\Import\Problem',
			'Rowferry\Api\Settings'    => 'Rowferry\Import\Settings',
			'Rowferry\Api\Entry'       => 'Rowferry\Jobs\Entry',
			'Rowferry\Api\Refusal'     => 'Rowferry\Refusal',
			'Rowferry\Api\Bulk_Writer' => 'Rowferry\Targets\Bulk_Writer',
			'Rowferry\Api\Meta_Keys'   => 'Rowferry\Targets\Meta\Meta_Keys',
			'Rowferry\Api\Reader'      => 'Rowferry\Targets\Reader',
			'Rowferry\Api\Record'      => 'Rowferry\Targets\Record',
			'Rowferry\Api\Resolver'    => 'Rowferry\Targets\Resolver',
			'Rowferry\Api\Target'      => 'Rowferry\Targets\Target',
			'Rowferry\Api\Writer'      => 'Rowferry\Targets\Writer',
		);

		$current_name = array_flip( $released_names )[ $name ] ?? $name;
		$file         = __DIR__ . strtr( substr( $current_name, strlen( 'Rowferry' ) ), '\\', '/' ) . '.php';
		if ( ! is_file( $file ) ) {
			return;
		}
		require_once $file;

		// PHP does not autoload for `instanceof`, `catch` or a parameter's type, so the alias cannot wait until it is used.
		if ( isset( $released_names[ $current_name ] ) ) {
			class_alias( $current_name, $released_names[ $current_name ] );
		}
	}
);
