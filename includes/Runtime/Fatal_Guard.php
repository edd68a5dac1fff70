<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use ArrayObject;
use WP_Error;

/**
 * Turns another plugin's `wp_die()` into an exception, and tells why a request ended early.
 *
 * @internal
 */
final class Fatal_Guard {

	private const DIE_FILTERS = array( 'wp_die_handler', 'wp_die_json_handler', 'wp_die_ajax_handler' );

	/** @return Temporary_Hooks Detaching them makes `wp_die()` stop throwing. */
	public static function catch_die(): Temporary_Hooks {
		$hooks = new Temporary_Hooks();
		foreach ( self::DIE_FILTERS as $filter ) {
			$hooks->add( $filter, static fn(): array => array( self::class, 'refuse' ), PHP_INT_MAX );
		}

		return $hooks->attach();
	}

	/**
	 * Calls a handler if `exit` or a fatal error ends the request before the hooks are detached.
	 */
	public static function on_exit( callable $handler ): Temporary_Hooks {
		// When memory has run out, the work at shutdown needs this reserve. PHP claims memory 2 MB at a time.
		$reserve = new ArrayObject( array( str_repeat( ' ', 4 * MB_IN_BYTES ) ) );
		$hooks   = ( new Temporary_Hooks() )->add( 'shutdown', static fn() => $reserve->offsetUnset( 0 ), PHP_INT_MIN );

		// The priority in between is for a batch, which first notes the cause and unlocks its job.
		return $hooks->add( 'shutdown', $handler, PHP_INT_MIN + 2 )->attach();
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
