<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

/**
 * Emoji as entities, for tables that have no room for them.
 *
 * In a `utf8` table, WordPress stores the title `Cake 🎂` as `Cake &#x1f382;`. It stays so when the table is converted.
 *
 * @internal
 */
final class Emoji {

	/**
	 * What core makes of each character so far.
	 *
	 * @var array<string, string>
	 */
	private static array $encoded = array();

	/**
	 * The same as `wp_encode_emoji()`, which goes through its whole list for every text.
	 */
	public static function encode( string $text ): string {
		$encode = static function ( array $character ): string {
			self::$encoded[ $character[0] ] ??= wp_encode_emoji( $character[0] );

			return self::$encoded[ $character[0] ];
		};

		// No emoji is among the tens of thousands of letters that have no case.
		return preg_replace_callback( '/[^\x00-\x7f\p{Lo}]/u', $encode, $text ) ?? $text;
	}
}
