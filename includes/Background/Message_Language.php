<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use MO;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Translates Rowferry's messages into another language than the request's.
 *
 * `switch_to_locale()` would also change what is stored: the locale decides whether “Größe” becomes `groesse` or `grose`.
 *
 * @internal
 */
final class Message_Language {

	/** @return Temporary_Hooks Detaching them ends the use of this language. */
	public static function use( string $locale ): Temporary_Hooks {
		$hooks = new Temporary_Hooks();
		if ( determine_locale() === $locale ) {
			return $hooks;
		}

		$pack       = self::load( $locale );
		$singular   = static fn( $given, string $text ) => $pack->translate( $text );
		$in_context = static fn( $given, string $text, string $context ) => $pack->translate( $text, $context );
		$plural     = static fn( $given, string $one, string $many, int $count ) => $pack->translate_plural( $one, $many, $count );
		$hooks->add( 'gettext_rowferry', $singular, PHP_INT_MIN, 2 );
		$hooks->add( 'gettext_with_context_rowferry', $in_context, PHP_INT_MIN, 3 );
		$hooks->add( 'ngettext_rowferry', $plural, PHP_INT_MIN, 4 );

		return $hooks->attach();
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
}
