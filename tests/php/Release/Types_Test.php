<?php
/**
 * The public classes and interfaces of release 0.1.0.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

use PHPUnit\Framework\TestCase;
use ReflectionClass;

final class Types_Test extends TestCase {

	public function types() {
		foreach ( Released_Site::recorded( 'types' ) as $name => $type ) {
			yield $name => array( $name, $type );
		}
	}

	/**
	 * @dataProvider types
	 */
	public function test_a_type_keeps_its_ancestors_constants_and_properties( $name, array $released ) {
		$today = Public_Type::describe( $name );

		$this->assertSame( $released['is_interface'], $today['is_interface'] );
		$this->assertSame( array(), array_diff( $released['ancestors'], $today['ancestors'] ), 'Missing ancestors' );
		foreach ( $released['constants'] as $constant => $value ) {
			$this->assertArrayHasKey( $constant, $today['constants'] );
			// A list may grow at its end.
			$now = is_array( $value ) ? array_slice( $today['constants'][ $constant ], 0, count( $value ) ) : $today['constants'][ $constant ];
			$this->assertSame( $value, $now, $constant );
		}
		foreach ( $released['properties'] as $property => $type ) {
			if ( Public_Type::INTERNAL !== $type ) {
				$this->assertSame( $type, $today['properties'][ $property ] ?? 'missing', "\${$property}" );
			}
		}
	}

	/**
	 * @dataProvider types
	 */
	public function test_an_interface_keeps_exactly_its_methods_and_a_class_at_least_its_own( $name, array $released ) {
		$today = Public_Type::describe( $name )['methods'];
		if ( $released['is_interface'] ) {
			ksort( $released['methods'] );
			ksort( $today );
			$this->assertSame( array_keys( $released['methods'] ), array_keys( $today ), 'Other plugins implement this interface.' );
			$this->assertSame( $released['methods'], $today );

			return;
		}

		foreach ( $released['methods'] as $method => $signature ) {
			// Nobody outside could call a method that takes an internal class.
			if ( array() !== preg_grep( '/^' . Public_Type::INTERNAL . ' /', $signature['parameters'] ) ) {
				continue;
			}
			$this->assertArrayHasKey( $method, $today );
			$added = array_splice( $today[ $method ]['parameters'], count( $signature['parameters'] ) );
			$this->assertSame( $signature, $today[ $method ], "{$method}()" );
			$this->assertSame( array(), preg_grep( '/ = |\.\.\./', $added, PREG_GREP_INVERT ), "{$method}() has a new parameter that is not optional." );
		}
	}

	/**
	 * PHP does not autoload for `instanceof`, `catch` or a parameter's type. So where a released name is an alias, it has
	 * to be declared as soon as the class is loaded under its real name.
	 */
	public function test_a_released_name_is_declared_whenever_its_class_is_loaded() {
		$code = 'require ' . var_export( ABSPATH . 'wp-load.php', true ) . ';';
		foreach ( Public_Type::NAMES as $name ) {
			$real_name = ( new ReflectionClass( $name ) )->name;
			$code     .= "new ReflectionClass( '{$real_name}' );";
			$code     .= "echo class_exists( '{$name}', false ) || interface_exists( '{$name}', false ) ? '{$name} ' : '';";
		}

		$program = ( new Program( array( PHP_BINARY, '-r', $code ) ) )->finish();

		$this->assertSame( Public_Type::NAMES, explode( ' ', trim( $program->output ) ), $program->errors );
	}
}
