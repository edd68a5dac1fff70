<?php
/**
 * The part of Polylang's API that the plugin calls, for PHPStan.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.NamingConventions.ValidFunctionName

/** @return stdClass&object{curlang: mixed, pref_lang: mixed, options: ArrayAccess<string, mixed>} */
function PLL() {}

/** @return ($field is 'slug' ? string|false : object|false) */
function pll_default_language( string $field = 'slug' ) {}

function pll_is_translated_post_type( string $type ): bool {}

function pll_is_translated_taxonomy( string $taxonomy ): bool {}

/** @return string|false */
function pll_get_post_language( int $id ) {}

/** @return string|false */
function pll_get_term_language( int $id ) {}

/** @return array<string, int> */
function pll_get_post_translations( int $id ): array {}

/** @return array<string, int> */
function pll_get_term_translations( int $id ): array {}

/** @return int|false|null */
function pll_get_term( int $id, string $language ) {}
