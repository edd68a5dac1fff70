<?php

declare( strict_types = 1 );

namespace Rowferry\Targets;

use Rowferry\Api\Refusal;
use Rowferry\Api\Target;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Registered;

/**
 * Looks up the targets of this site by name, for the current user.
 *
 * @internal
 */
final class Targets {

	/** @var list<Target> Rowferry's own. */
	private array $built_in;

	public function __construct( Target ...$built_in ) {
		$this->built_in = $built_in;
	}

	/** @return array<string, Target> By name. */
	public function all(): array {
		/**
		 * Filters the targets that can be imported and exported.
		 *
		 * @param array<mixed> $targets Objects that implement Rowferry\Api\Target.
		 */
		$filtered = apply_filters( 'rowferry_targets', $this->built_in );

		$targets = array();
		foreach ( (array) $filtered as $target ) {
			if ( $target instanceof Target ) {
				$targets[ $target->name() ] = $target;
			}
		}

		return $targets;
	}

	/**
	 * The types to choose and guess from. A type that another plugin hides and keeps for itself is left out. `get()` still
	 * accepts such a type, so that an earlier import can be undone and a new one is told why it is refused.
	 *
	 * @param string $purpose `import` or `export`.
	 * @return array<string, string> Labels by name.
	 */
	public static function offered( Target $target, string $purpose ): array {
		$is_offered = static function ( $type ) use ( $target, $purpose ): bool {
			if ( 'table' === $target->name() ) {
				return 'export' === $purpose || ! ( new Change_Check( 'table' ) )->refuses_type( (string) $type );
			}
			if ( 'terms' === $target->name() ) {
				return ! Registered::is_internal_taxonomy( (string) $type );
			}

			return 'posts' !== $target->name()
				|| '' !== $target->list_url( (string) $type )
				|| null === Plugin_Rules::export_refusal( 'posts', (string) $type );
		};

		return array_filter( $target->types( $purpose ), $is_offered, ARRAY_FILTER_USE_KEY );
	}

	/**
	 * Looks up a target of which the current user may use a type.
	 *
	 * @param string $purpose `import` or `export`.
	 * @throws Refusal When there is no such target or type, or the user may not use it.
	 */
	public function get( string $name, string $type, string $purpose ): Target {
		$targets = $this->all();
		if ( ! isset( $targets[ $name ] ) ) {
			/* translators: 1: The name of a target, 2: A list of names. */
			$message = __( 'There is no target “%1$s”. Use one of: %2$s.', 'rowferry' );
			throw new Refusal( 'unknown_target', sprintf( $message, $name, implode( ', ', array_keys( $targets ) ) ) );
		}
		if ( ! isset( $targets[ $name ]->types( $purpose )[ $type ] ) ) {
			/* translators: %s: The name of a post type, taxonomy or table. */
			throw Refusal::forbidden( sprintf( __( '“%s” does not exist here, or you are not allowed to edit it.', 'rowferry' ), $type ) );
		}

		return $targets[ $name ];
	}

	/**
	 * Fills in what a command was not told: the first target with the type, or the target's first type.
	 *
	 * @param string $purpose `import` or `export`.
	 * @return array{target: string, type: string}
	 * @throws Refusal When a table is not named.
	 */
	public function complete( string $target, string $type, string $purpose ): array {
		$types = array_map( static fn( Target $one ): array => array_map( 'strval', array_keys( $one->types( $purpose ) ) ), $this->all() );
		if ( 'table' === $target && '' === $type ) {
			/* translators: %s: A list of names. */
			$message = __( 'Name the table with --type. There are: %s.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, implode( ', ', $types['table'] ?? array() ) ) );
		}
		if ( '' === $target ) {
			$target = key( array_filter( $types, static fn( array $names ): bool => in_array( $type, $names, true ) ) ) ?? 'posts';
		}
		$type = '' === $type ? ( $types[ $target ][0] ?? $target ) : $type;

		return compact( 'target', 'type' );
	}
}
