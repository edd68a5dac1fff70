<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Runtime\Temporary_Hooks;

/**
 * The language of the request in which a background step runs.
 *
 * A step can run in a request that has a language: a visitor's, or the one chosen in an administrator's toolbar.
 * Polylang would give that language to new records, and hide the terms of all others from core.
 *
 * @internal
 */
final class Polylang_Request {

	/**
	 * Makes the default language the current one, and shows the terms of all.
	 *
	 * @param string $hook The action at which the request gets its language back.
	 */
	public static function use_default_language_until( string $hook ): void {
		$earlier = array();

		// Not null, which Polylang does not expect once it has had a language.
		foreach ( array( 'curlang', 'pref_lang' ) as $property ) {
			if ( ! empty( PLL()->$property ) ) {
				$earlier[ $property ] = PLL()->$property;
				PLL()->$property      = pll_default_language( \OBJECT );
			}
		}

		$hooks   = new Temporary_Hooks();
		$restore = static function () use ( $earlier, $hooks ): void {
			foreach ( $earlier as $property => $language ) {
				PLL()->$property = $language;
			}
			$hooks->detach();
		};
		// A query for terms covers all languages, unless it names one.
		$hooks->add( 'get_terms_args', static fn( $args ) => is_array( $args ) ? $args + array( 'lang' => '' ) : $args );
		$hooks->add( $hook, $restore, PHP_INT_MAX )->attach();
	}
}
