<?php
/**
 * What a program can rely on in a class or an interface.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

use ReflectionClass;
use ReflectionMethod;
use ReflectionParameter;
use ReflectionProperty;

/**
 * Describes the released types for the recording, and today's for the comparison. Types go by their released names.
 */
final class Public_Type {

	public const NAMES = array(
		'Rowferry\Export\Condition',
		'Rowferry\Export\Filters',
		'Rowferry\Export\Selection',
		'Rowferry\Fields\Field',
		'Rowferry\Fields\Fields',
		'Rowferry\Import\Plan',
		'Rowferry\Import\Problem',
		'Rowferry\Import\Settings',
		'Rowferry\Jobs\Entry',
		'Rowferry\Refusal',
		'Rowferry\Targets\Bulk_Writer',
		'Rowferry\Targets\Meta\Meta_Keys',
		'Rowferry\Targets\Reader',
		'Rowferry\Targets\Record',
		'Rowferry\Targets\Resolver',
		'Rowferry\Targets\Target',
		'Rowferry\Targets\Writer',
	);

	/** Stands for any of Rowferry's classes that was not public. */
	public const INTERNAL = 'internal';

	public static function describe( $name ) {
		$class     = new ReflectionClass( $name );
		$ancestors = array_map( array( self::class, 'released_name' ), array_values( class_parents( $name ) + class_implements( $name ) ) );
		$is_own    = static fn( $member ) => 0 === strpos( $member->class, 'Rowferry\\' );
		$type      = array(
			'is_interface' => $class->isInterface(),
			// PHP 8 adds Stringable by itself.
			'ancestors'    => array_values( array_diff( $ancestors, array( 'Stringable' ) ) ),
			'constants'    => array(),
			'properties'   => array(),
			'methods'      => array(),
		);

		foreach ( $class->getReflectionConstants() as $constant ) {
			if ( $constant->isPublic() ) {
				$type['constants'][ $constant->name ] = $constant->getValue();
			}
		}
		foreach ( $class->getProperties( ReflectionProperty::IS_PUBLIC ) as $property ) {
			$type['properties'][ $property->name ] = self::type( $property->getType(), $property->class );
		}
		foreach ( $class->getMethods( ReflectionMethod::IS_PUBLIC ) as $method ) {
			if ( $class->isInterface() || $is_own( $method ) ) {
				$type['methods'][ $method->name ] = array(
					'is_static'  => $method->isStatic(),
					'parameters' => array_map( array( self::class, 'parameter' ), $method->getParameters() ),
					'returns'    => self::type( $method->getReturnType(), $method->class ),
				);
			}
		}

		return $type;
	}

	/**
	 * Such as `int $status = 400`. The name counts, since PHP 8 can pass an argument by it.
	 */
	private static function parameter( ReflectionParameter $parameter ) {
		$type    = self::type( $parameter->getType(), $parameter->getDeclaringClass()->name );
		$marks   = ( $parameter->isPassedByReference() ? '&' : '' ) . ( $parameter->isVariadic() ? '...' : '' );
		$default = $parameter->isDefaultValueAvailable() ? ' = ' . json_encode( $parameter->getDefaultValue() ) : '';

		return "{$type} {$marks}\${$parameter->name}{$default}";
	}

	private static function type( $type, $owner ) {
		if ( null === $type ) {
			return '';
		}
		$name = 'self' === $type->getName() ? $owner : $type->getName();

		return ( $type->allowsNull() ? '?' : '' ) . ( $type->isBuiltin() ? $name : self::released_name( $name ) );
	}

	private static function released_name( $name ) {
		$real_name = ( new ReflectionClass( $name ) )->name;
		foreach ( self::NAMES as $released ) {
			if ( ( new ReflectionClass( $released ) )->name === $real_name ) {
				return $released;
			}
		}

		return 0 === strpos( $real_name, 'Rowferry\\' ) ? self::INTERNAL : $real_name;
	}
}
