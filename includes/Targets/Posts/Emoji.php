<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

/**
 * Writes emoji as entities, for tables that cannot store them. In a `utf8` table, WordPress stores the title `Cake 🎂` as
 * `Cake &#x1f382;`, and it stays so when the table is converted.
 *
 * @internal
 */
final class Emoji {

	/** @var array<string, string> Core's result for each character that has been asked about. */
	private static array $encoded = array();

	/**
	 * The same as `wp_encode_emoji()`, which goes through its whole list for every text.
	 */
	public static function encode( string $text ): string {
		$encode = static fn( array $match ): string => self::$encoded[ $match[0] ] ??= wp_encode_emoji( $match[0] );

		// No emoji is among the tens of thousands of letters that have no case.
		return preg_replace_callback( '/[^\x00-\x7f\p{Lo}]/u', $encode, $text ) ?? $text;
	}
}
