<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

/**
 * Filters and actions that are in place for one call, and are removed even when that call throws.
 *
 * @internal
 */
final class Temporary_Hooks {

	/** @var list<array{string, callable, int, int}> Each hook with its callback, priority and number of arguments. */
	private array $hooks = array();

	public function add( string $hook, callable $callback, int $priority = 10, int $arguments = 1 ): self {
		$this->hooks[] = array( $hook, $callback, $priority, $arguments );

		return $this;
	}

	/**
	 * Adds a filter that acts only the first time, so that it leaves alone what a plugin saves from inside the call.
	 */
	public function once( string $hook, callable $filter, int $priority = 10, int $arguments = 1 ): self {
		$is_used  = false;
		$callback = static function ( $value, ...$more ) use ( &$is_used, $filter ) {
			if ( $is_used ) {
				return $value;
			}
			$is_used = true;

			return $filter( $value, ...$more );
		};

		return $this->add( $hook, $callback, $priority, $arguments );
	}

	/**
	 * Puts the hooks in place until `detach()`, for code that cannot be passed to `around()`.
	 */
	public function attach(): self {
		foreach ( $this->hooks as $hook ) {
			add_filter( ...$hook );
		}

		return $this;
	}

	public function detach(): void {
		foreach ( $this->hooks as list( $name, $callback, $priority ) ) {
			remove_filter( $name, $callback, $priority );
		}
	}

	/**
	 * @template Result
	 * @param callable(): Result $call
	 * @return Result
	 */
	public function around( callable $call ) {
		$this->attach();
		try {
			return $call();
		} finally {
			$this->detach();
		}
	}
}
