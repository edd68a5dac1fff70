<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Runtime\Text;

/**
 * Words the lists within a summary, in the user's language.
 *
 * @internal
 */
final class Wording {

	/** How many fields or columns a sentence lists. */
	private const LISTED = 12;

	/** @param array<string> $items Already worded. */
	public static function list_of( array $items ): string {
		return implode( wp_get_list_item_separator(), $items );
	}

	/**
	 * @param array<string> $names Users' text.
	 * @param int           $total How many there are in all.
	 */
	public static function some_of( array $names, int $total ): string {
		$listed = self::list_of( array_map( static fn( string $name ): string => Text::brief( $name, 60 ), $names ) );
		$rest   = $total - count( $names );
		if ( $rest <= 0 ) {
			return $listed;
		}
		if ( array() === $names ) {
			return '…';
		}

		/* translators: 1: A list of names, 2: The number of names that are not listed. */
		return sprintf( _n( '%1$s and %2$s more', '%1$s and %2$s more', $rest, 'rowferry' ), $listed, number_format_i18n( $rest ) );
	}

	/**
	 * Lists as many names as suit a sentence.
	 *
	 * @param array<string> $names Of fields or columns.
	 */
	public static function first_of( array $names ): string {
		return self::some_of( array_slice( $names, 0, self::LISTED ), count( $names ) );
	}

	/**
	 * Says how some rows divide: “as drafts” if all are, and otherwise “20 as drafts, 4 published”.
	 *
	 * @param list<array{string, int}>      $details Each with its number of rows.
	 * @param int                           $total   The number of all those rows.
	 * @param callable(string, int): string $word    Words a detail for a number of rows.
	 */
	public static function shares( array $details, int $total, callable $word ): string {
		$shares = array();
		foreach ( $details as list( $detail, $rows ) ) {
			if ( 1 === count( $details ) && $rows === $total ) {
				return $word( $detail, $rows );
			}
			/* translators: 1: A number of records, 2: What they become, such as “as drafts” or “published”. */
			$shares[] = sprintf( _x( '%1$s %2$s', 'share of the rows', 'rowferry' ), number_format_i18n( $rows ), $word( $detail, $rows ) );
		}

		return self::list_of( $shares );
	}
}
