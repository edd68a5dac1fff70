<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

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
	 * Polylang's current and preferred language, by the name of its property.
	 *
	 * @var array<string, mixed>
	 */
	private array $earlier = array();

	private string $hook = '';

	/**
	 * Makes the default language the current one, and shows the terms of all.
	 *
	 * @param string $hook The action at which the request gets its language back.
	 */
	public function use_default_language_until( string $hook ): void {
		$this->hook = $hook;

		// Not null, which Polylang does not expect once it has had a language.
		foreach ( array( 'curlang', 'pref_lang' ) as $property ) {
			if ( ! empty( PLL()->$property ) ) {
				$this->earlier[ $property ] = PLL()->$property;
				PLL()->$property            = pll_default_language( \OBJECT );
			}
		}
		add_filter( 'get_terms_args', array( $this, 'in_all_languages' ) );
		add_action( $hook, array( $this, 'restore' ), PHP_INT_MAX );
	}

	public function restore(): void {
		foreach ( $this->earlier as $property => $language ) {
			PLL()->$property = $language;
		}
		remove_filter( 'get_terms_args', array( $this, 'in_all_languages' ) );
		remove_action( $this->hook, array( $this, 'restore' ), PHP_INT_MAX );
	}

	/**
	 * Makes a query for terms cover all languages, unless it names one.
	 *
	 * @param mixed $args Its arguments.
	 * @return mixed
	 */
	public function in_all_languages( $args ) {
		return is_array( $args ) ? $args + array( 'lang' => '' ) : $args;
	}
}
