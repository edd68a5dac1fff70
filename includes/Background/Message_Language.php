<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Closure;
use MO;

/**
 * Translates Rowferry's messages into another language than the request's.
 *
 * `switch_to_locale()` would also change what is stored: the locale decides whether “Größe” becomes `groesse` or `grose`.
 *
 * @internal
 */
final class Message_Language {

	/** @return Closure(): void Ends the use of this language. */
	public static function use( string $locale ): Closure {
		$filters = determine_locale() === $locale ? array() : self::filters( self::load( $locale ) );
		foreach ( $filters as $hook => $filter ) {
			add_filter( $hook, $filter, PHP_INT_MIN, 4 );
		}

		return static function () use ( $filters ): void {
			foreach ( $filters as $hook => $filter ) {
				remove_filter( $hook, $filter, PHP_INT_MIN );
			}
		};
	}

	/**
	 * Reads a language pack. Without one, the texts stay in English.
	 */
	private static function load( string $locale ): MO {
		$pack = WP_LANG_DIR . '/plugins/rowferry-' . preg_replace( '/[^\w-]/', '', $locale ) . '.mo';
		$file = apply_filters( 'load_textdomain_mofile', $pack, 'rowferry' ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.

		$translations = new MO();
		if ( is_string( $file ) && is_readable( $file ) ) {
			$translations->import_from_file( $file );
		}

		return $translations;
	}

	/** @return array<string, Closure> The filters that translate from a language pack, by hook. */
	private static function filters( MO $pack ): array {
		$plural = static fn( $given, string $one, string $many, int $count ) => $pack->translate_plural( $one, $many, $count );

		return array(
			'gettext_rowferry'              => static fn( $given, string $text ) => $pack->translate( $text ),
			'gettext_with_context_rowferry' => static fn( $given, string $text, string $context ) => $pack->translate( $text, $context ),
			'ngettext_rowferry'             => $plural,
		);
	}
}
