<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use Closure;
use WP_Error;

/**
 * Turns another plugin's `wp_die()` into an exception, and tells why a request ended early.
 *
 * @internal
 */
final class Fatal_Guard {

	private const DIE_FILTERS = array( 'wp_die_handler', 'wp_die_json_handler', 'wp_die_ajax_handler' );

	/** @return Closure(): void Makes `wp_die()` stop throwing. */
	public static function catch_die(): Closure {
		$handler = static fn(): array => array( self::class, 'refuse' );
		foreach ( self::DIE_FILTERS as $filter ) {
			add_filter( $filter, $handler, PHP_INT_MAX );
		}

		return static function () use ( $handler ): void {
			foreach ( self::DIE_FILTERS as $filter ) {
				remove_filter( $filter, $handler, PHP_INT_MAX );
			}
		};
	}

	/**
	 * During shutdown, why the request ended early: the fatal error, or what was printed before `exit`.
	 */
	public static function cause_of_end(): string {
		return self::fatal_error() ?? wp_strip_all_tags( (string) ob_get_contents() );
	}

	/**
	 * During shutdown, the message of the error that ended the request; null without one.
	 */
	public static function fatal_error(): ?string {
		$error = error_get_last();
		$fatal = null !== $error && 0 !== ( $error['type'] & ( E_ERROR | E_PARSE | E_COMPILE_ERROR | E_USER_ERROR ) );

		return $fatal ? $error['message'] : null;
	}

	/**
	 * Stands in for core's handler of `wp_die()`.
	 *
	 * @param mixed $message Text or an error.
	 * @param mixed $title   Unused.
	 * @param mixed $args    Core's fatal error handler passes `exit => false`; throwing there would end the shutdown.
	 * @throws Failure Unless the caller means to continue.
	 */
	public static function refuse( $message, $title = '', $args = array() ): void {
		if ( ! is_array( $args ) || ( $args['exit'] ?? true ) ) {
			$text = is_scalar( $message ) ? (string) $message : '';

			throw Failure::of_core( $message instanceof WP_Error ? $message : new WP_Error( 'wp_die', $text ) );
		}
	}
}
