<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use WP_Error;
use WP_Http;

/**
 * Requests from the site to itself.
 *
 * They go to wp-cron.php by way of the filter `cron_request`, so that whatever a site has set up for WP-Cron holds for
 * them too. A signed header says what a request is for. A request without that header is an ordinary run of WP-Cron.
 *
 * @internal
 */
final class Loopback {

	/** Asks for the next step that is due. */
	public const STEP = 'step';

	/** Asks to watch a running step, and to start another if that step's process is killed. */
	public const WATCH = 'watch';

	/** Holds the last check's result, which is empty if requests arrive. */
	public const TRANSIENT = 'rowferry_loopback';

	private const VALID_SECONDS = 5 * MINUTE_IN_SECONDS;

	private const CHECK_SECONDS = 4;

	/** @param string $purpose self::STEP or self::WATCH. */
	public static function is_allowed( string $purpose ): bool {
		$allowed = ! self::is_cron_disabled();
		if ( ! $allowed && self::STEP === $purpose && Queue::has_scheduler() ) {
			// Action Scheduler sends such requests itself, whatever the constant says.
			$allowed = apply_filters( 'action_scheduler_allow_async_request_runner', true ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Its hook.
		}

		/**
		 * Filters whether the site sends a request to itself to keep background work going.
		 *
		 * @param mixed  $allowed False where `DISABLE_WP_CRON` is set, except for a step beside Action Scheduler.
		 * @param string $purpose `step` to run the next step, or `watch` to wait beside one in case it is killed.
		 */
		return (bool) apply_filters( 'rowferry_loopback', $allowed, $purpose );
	}

	public static function is_cron_disabled(): bool {
		return defined( 'DISABLE_WP_CRON' ) && constant( 'DISABLE_WP_CRON' );
	}

	/**
	 * Sends a request, and does not wait for the answer.
	 *
	 * @param string $lock_token The token of the step to watch.
	 */
	public static function send( string $purpose, string $lock_token = '' ): void {
		$message = implode( '.', array( $purpose, $lock_token, time() + self::VALID_SECONDS ) );

		self::post( array(), array( 'X-Rowferry-Wake' => $message . '.' . self::signature( $message ) ) );
	}

	/**
	 * Reads the current request's header.
	 *
	 * @return array{string, string}|null What `send()` was given; null unless this site has sent it a moment ago.
	 */
	public static function received(): ?array {
		$header = $_SERVER['HTTP_X_ROWFERRY_WAKE'] ?? ''; // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- Matched below.
		if ( ! is_string( $header ) || 1 !== preg_match( '/^((\w+)\.(\w*)\.(\d+))\.(\w+)$/D', $header, $part ) ) {
			return null;
		}
		list( , $message, $purpose, $lock_token, $expires, $signature ) = $part;
		$is_valid = hash_equals( self::signature( $message ), $signature ) && (int) $expires >= time();

		return $is_valid ? array( $purpose, $lock_token ) : null;
	}

	/**
	 * Why requests did not arrive at the last check; empty if they did, and null without a recent check.
	 */
	public static function known_problem(): ?string {
		$known = get_transient( self::TRANSIENT );

		return is_string( $known ) ? $known : null;
	}

	/**
	 * Sends a request, waits for the answer, and remembers the result.
	 *
	 * @return string Why it did not arrive; empty if it did.
	 */
	public static function check(): string {
		// wp-cron.php answers a request that has a body without running anything.
		$response = self::post(
			array(
				'blocking' => true,
				'timeout'  => self::CHECK_SECONDS,
				'body'     => array( 'rowferry' => 'check' ),
			)
		);

		if ( $response instanceof WP_Error ) {
			$problem = trim( wp_strip_all_tags( $response->get_error_message() ) );
			$problem = '' === $problem ? (string) $response->get_error_code() : $problem;
		} else {
			$status = (int) wp_remote_retrieve_response_code( $response );
			// A redirect is a problem too, since a request that does not wait for the answer cannot follow it.
			$problem = 2 === intdiv( $status, 100 ) ? '' : trim( "HTTP {$status} " . get_status_header_desc( $status ) );
		}
		self::remember( $problem );

		return $problem;
	}

	/**
	 * Stores the result of a check. A problem expires sooner, so that it is checked again.
	 */
	public static function remember( string $problem ): void {
		set_transient( self::TRANSIENT, $problem, ( '' === $problem ? 5 : 1 ) * MINUTE_IN_SECONDS );
	}

	/**
	 * Sends a request as `spawn_cron()` does.
	 *
	 * @param array<string, mixed>  $args    These override the arguments that `cron_request` gives.
	 * @param array<string, string> $headers These are added to the headers that it gives.
	 * @return array<mixed>|WP_Error
	 */
	private static function post( array $args, array $headers = array() ) {
		$own_url = site_url( 'wp-cron.php' );
		$key     = sprintf( '%.22F', microtime( true ) );
		// phpcs:disable WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hooks.
		$request = array(
			'url'  => $own_url,
			'key'  => $key,
			'args' => array(
				'timeout'   => 0.01,
				'blocking'  => false,
				'sslverify' => apply_filters( 'https_local_ssl_verify', false, $own_url ),
			),
		);
		$request = (array) apply_filters( 'cron_request', $request, $key );
		// phpcs:enable

		$url   = is_string( $request['url'] ?? null ) ? $request['url'] : '';
		$args += (array) ( $request['args'] ?? array() ) + array( 'redirection' => 0 );
		$given = $args['headers'] ?? array();
		// @phpstan-ignore offsetAccess.notFound (misnamed in core's docblock)
		$given = is_string( $given ) ? WP_Http::processHeaders( $given )['headers'] : (array) $given;

		$args['headers'] = $headers + $given;
		if ( strtok( $url, '?' ) === $own_url && ! isset( array_change_key_case( $given )['authorization'] ) ) {
			$args['headers'] += self::server_login();
		}

		return wp_remote_post( $url, $args ); // @phpstan-ignore argument.type (the filter's arguments, as core passes them on)
	}

	/**
	 * Passes on the login of a web server that asks for one in front of the site, as Site Health's requests do.
	 *
	 * @return array<string, string> Headers.
	 */
	private static function server_login(): array {
		// phpcs:disable WordPress.Security.ValidatedSanitizedInput -- A password has to stay as it is.
		$user     = wp_unslash( $_SERVER['PHP_AUTH_USER'] ?? null );
		$password = wp_unslash( $_SERVER['PHP_AUTH_PW'] ?? null );
		// phpcs:enable
		if ( ! is_string( $user ) || ! is_string( $password ) || null !== rest_get_authenticated_app_password() ) {
			return array();
		}

		return array( 'Authorization' => 'Basic ' . base64_encode( "{$user}:{$password}" ) ); // phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- The header's format.
	}

	private static function signature( string $message ): string {
		return hash_hmac( 'sha256', 'rowferry_loopback ' . get_current_blog_id() . " {$message}", wp_salt( 'nonce' ) );
	}
}
