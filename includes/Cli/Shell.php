<?php

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;
use Rowferry\Runtime\Failure;
use WP_CLI;
use WP_User;

/**
 * Runs a command as a user, and keeps other code's output out of its own.
 *
 * @internal
 */
final class Shell {

	/** The exit status of a command that ran, and left rows out. */
	public const PARTLY = 1;

	/** The exit status of a command that could not run. */
	public const FAILED = 2;

	/** @param array<string, callable> $commands By name. */
	public static function register( array $commands ): void {
		WP_CLI::add_command( 'rowferry', Commands::class );
		foreach ( $commands as $name => $command ) {
			WP_CLI::add_command( "rowferry {$name}", $command );
		}

		// Now, and not when the command starts: the plugins after this one have yet to load.
		$words = (array) WP_CLI::get_runner()->arguments;
		if ( 'rowferry' === ( $words[0] ?? '' ) && in_array( $words[1] ?? '', array_keys( $commands ), true ) ) {
			self::divert_output();
			add_action( 'shutdown', array( self::class, 'cut_off' ), PHP_INT_MAX );
		}
	}

	/**
	 * Runs a command's work. A refusal ends it with its message.
	 *
	 * @param string                  $capability `import` or `export`.
	 * @param callable(): (bool|void) $work       Gives false if it left rows out. May throw a Refusal.
	 */
	public static function run( string $capability, callable $work ): void {
		Primary_Server::use_for_reads();
		try {
			if ( ! is_user_logged_in() ) {
				wp_set_current_user( self::administrator() );
			}
			if ( ! current_user_can( $capability ) ) {
				/* translators: 1: A login, 2: The name of a capability. */
				$message = __( '%1$s does not have the capability “%2$s” on this site.', 'rowferry' );

				throw Refusal::forbidden( sprintf( $message, wp_get_current_user()->user_login, $capability ) );
			}
			Schema::install();
			$outcome = $work();
		} catch ( Failure $refusal ) {
			$outcome = $refusal;
		}

		remove_action( 'shutdown', array( self::class, 'cut_off' ), PHP_INT_MAX );
		if ( $outcome instanceof Failure ) {
			WP_CLI::error( Terminal::without_controls( $outcome->getMessage() ), self::FAILED );
		} elseif ( false === $outcome ) {
			WP_CLI::halt( self::PARTLY );
		}
	}

	/**
	 * Runs when the process ends before the command has. WP-CLI would exit with 1 for an unknown flag, and a plugin's
	 * `exit` with 0, both of which mean that the work was done.
	 */
	public static function cut_off(): void {
		Terminal::error( __( 'The command did not finish.', 'rowferry' ) );
		// Last of all, since nothing runs after it.
		register_shutdown_function( static fn() => exit( (int) self::FAILED ) );
	}

	/**
	 * Sends whatever is printed from now on, at shutdown too, to standard error.
	 */
	private static function divert_output(): void {
		$divert = static function ( string $printed ): string {
			fwrite( STDERR, Terminal::escape_controls( $printed ) ); // phpcs:ignore WordPress.WP.AlternativeFunctions -- A stream, not a file.

			return '';
		};

		// Not removable, so that it outlasts core's flush at shutdown.
		ob_start( $divert, 1, PHP_OUTPUT_HANDLER_CLEANABLE | PHP_OUTPUT_HANDLER_FLUSHABLE );
		remove_action( 'shutdown', 'wp_ob_end_flush_all', 1 );
	}

	/**
	 * Whoever has the shell has the database too, so a command without `--user` acts as the oldest administrator.
	 */
	private static function administrator(): int {
		$query = is_multisite() ? array( 'blog_id' => 0, 'login__in' => get_super_admins() ) : array( 'role' => 'administrator' ); // phpcs:ignore WordPress.Arrays.ArrayDeclarationSpacing.AssociativeArrayFound -- Short enough.
		$users = get_users(
			$query + array(
				'orderby' => 'ID',
				'number'  => 1,
			)
		);
		if ( ! ( $users[0] ?? null ) instanceof WP_User ) {
			throw Refusal::invalid( __( 'This site has no administrator. Name a user with --user.', 'rowferry' ) );
		}

		return $users[0]->ID;
	}
}
