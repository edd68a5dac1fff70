<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Terminal;

use Closure;
use Rowferry\Runtime\Text;
use WP_CLI;

use function WP_CLI\Utils\make_progress_bar;

// phpcs:disable WordPress.WP.AlternativeFunctions -- Streams, not files.

/**
 * Results go to standard output, and everything else to standard error.
 *
 * @internal
 */
final class Terminal {

	/** Control characters steer a terminal, and the marks of direction reorder its line. */
	private const CONTROL = '[\x00-\x1F\x7F-\x9F\x{202A}-\x{202E}\x{2066}-\x{2069}]';

	/**
	 * Gives a notice, unless `--quiet` is set.
	 */
	public static function tell( string $notice ): void {
		if ( ! WP_CLI::get_config( 'quiet' ) ) {
			self::error( $notice );
		}
	}

	public static function error( string $problem ): void {
		fwrite( STDERR, self::without_controls( $problem ) . "\n" );
	}

	/**
	 * Messages quote cells, which must not steer the terminal.
	 */
	public static function without_controls( string $text ): string {
		return (string) preg_replace( '/' . self::CONTROL . '+/u', ' ', Text::valid( $text ) );
	}

	/**
	 * Spells control characters as `\u001b`, except for tabs and line ends. JSON keeps its meaning.
	 */
	public static function escape_controls( string $text ): string {
		$escape = static fn( array $control ): string => ord( $control[0] ) < 0x80
			? sprintf( '\u%04x', ord( $control[0] ) )
			: trim( (string) wp_json_encode( $control[0] ), '"' );

		return (string) preg_replace_callback( '/(?![\t\n]|\r\n)' . self::CONTROL . '/u', $escape, Text::valid( $text ) );
	}

	public static function write( string $result ): void {
		fwrite( STDOUT, $result );
	}

	/**
	 * Prints items in one of WP-CLI's formats.
	 *
	 * @param list<array<string, mixed>>|list<int> $items   IDs for the format `ids`.
	 * @param array<string, mixed>                 $choices `format`, and `fields` or `field`.
	 */
	public static function items( array $items, array $choices ): void {
		// The formatter echoes, and Shell sends what is echoed to standard error.
		ob_start();
		( new WP_CLI\Formatter( $choices ) )->display_items( $items );
		$printed = (string) ob_get_clean();

		self::write( '' === $printed ? '' : rtrim( $printed, "\n" ) . "\n" );
	}

	/**
	 * Shows a progress bar, if there is a terminal to show it on.
	 *
	 * @return Closure(int): void Takes how much is done. The bar ends at the total.
	 */
	public static function progress( string $label, int $total ): Closure {
		$bar   = $total > 0 && ! WP_CLI::get_config( 'quiet' ) ? make_progress_bar( $label, $total ) : null;
		$shown = 0;

		return static function ( int $done ) use ( $bar, $total, &$shown ): void {
			if ( $bar instanceof \cli\progress\Bar && $done > $shown && $shown < $total ) {
				$done < $total ? $bar->tick( $done - $shown ) : $bar->finish();
				$shown = $done;
			}
		};
	}
}
