<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

use Closure;
use Rowferry\Api\Refusal;
use WP_Error;

/**
 * What a site must not do while rows are written.
 *
 * Holds mail back, and turns another plugin's `wp_die()` into the failure of one row.
 *
 * @internal
 */
final class Fatal_Guard {

	private const DIE_FILTERS = array( 'wp_die_handler', 'wp_die_json_handler', 'wp_die_ajax_handler' );

	/**
	 * Begins.
	 *
	 * @return Closure(): void Ends it.
	 */
	public static function begin(): Closure {
		// Plugins that share or mail new posts check this. It lasts to the end of the request: see Background\Queue_Run.
		if ( ! defined( 'WP_IMPORTING' ) ) {
			define( 'WP_IMPORTING', true ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedConstantFound -- Core's constant.
		}

		Mail_Hold::begin();
		$allow_die = self::catch_die();

		return static function () use ( $allow_die ): void {
			Mail_Hold::end();
			$allow_die();
		};
	}

	/**
	 * Between `begin()` and its end, lets through the mail that the user has asked for.
	 *
	 * @param callable(): void $send Sends it.
	 */
	public static function let_mail_through( callable $send ): void {
		Mail_Hold::end();
		try {
			$send();
		} finally {
			Mail_Hold::begin();
		}
	}

	/**
	 * Makes `wp_die()` throw.
	 *
	 * @return Closure(): void Ends that.
	 */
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
	public static function last_words(): string {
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
	 * @throws Refusal Unless the caller means to go on.
	 */
	public static function refuse( $message, $title = '', $args = array() ): void {
		if ( ! is_array( $args ) || ( $args['exit'] ?? true ) ) {
			throw Refusal::by_core( $message instanceof WP_Error ? $message : new WP_Error( 'wp_die', is_scalar( $message ) ? (string) $message : '' ) );
		}
	}
}
