<?php
/**
 * Values that CSV tools tend to damage.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

final class Awkward_Values {

	// phpcs:disable WordPress.Arrays.ArrayDeclarationSpacing -- A line for each kind.
	public const TEXTS = array(
		'{"q":"say \"hi\""}', 'D:\tmp\\', '\\"', '\\\\', 'C:\new', '"', '""', "it's",
		"one\r\ntwo", "one\ntwo", "one\rtwo", "\r\nlead", "trail\n", "\ttab", ' padded ', ' ',
		'🍋', '👩‍👩‍👧', 'Smørbrød', '日本語', "e\u{301}", "\u{A0}", "\u{FEFF}", "\u{2028}",
		'Salt & Oil', '&amp;', '&#150;', '<b>bold</b>', '1 < 2', 'a|b', 'a > b', 'Nuts, Bolts', 'a;b', '100%', '%s', 'a::b',
		'-12.5', '=1+1', "'=x", "''=x", "'-12.5", '+44 20', '@x', '-', "'",
		'0', '00420', '4.01E+12', 'NULL', 'json:[1]', 'list:', 'a:1:{i:0;s:1:"S";}', 'i:5;', 'O:8:"stdClass":0:{}',
	);

	public const NAMES = array(
		'Salt & Oil', 'R&D', 'a|b', 'a > b', '>', 'Nuts, Bolts', 'a;b', 'a/b', 'back\\', '\\|', 'say \"hi\"', "it's", '1 < 2',
		'C', 'C++', '🍋', '🍊', 'Smørbrød', 'cafe', 'café', '日本語', '-12.5', '=1+1', "'=x", '@x', '7', '2024', 'Shoes', 'Shoes',
	);

	private const KEYS = array( 'colour', 'Colour', 'größe 🍋', 'a,b', 'say "hi"', 'a\\b', '=sum', '12', 'meta:x', 'colour ' );
	// phpcs:enable

	private $dice;

	private $decks = array();

	public function __construct( Dice $dice ) {
		$this->dice = $dice;
	}

	/**
	 * One of the choices. None comes twice from a deck before all have come once, whatever the seed.
	 */
	public function deal( $deck, array $choices ) {
		$this->decks[ $deck ] = ( $this->decks[ $deck ] ?? array() ) ? $this->decks[ $deck ] : $choices;

		return array_splice( $this->decks[ $deck ], $this->dice->below( count( $this->decks[ $deck ] ) ), 1 )[0];
	}

	public function text() {
		$text = $this->deal( 'text', self::TEXTS );
		while ( 0 === $this->dice->below( 4 ) ) {
			$text .= $this->dice->pick( self::TEXTS );
		}

		return $text;
	}

	public function name() {
		return $this->deal( 'name', self::NAMES );
	}

	public function date( $year = 2000 ) {
		// Early hours are the day before in UTC, and a day up to the twelfth could be a month.
		return sprintf( '%d-%02d-%02d %02d:%02d:%02d', $year + $this->dice->below( 20 ), 1 + $this->dice->below( 12 ), 1 + $this->dice->below( 28 ), $this->dice->below( 24 ), $this->dice->below( 60 ), $this->dice->below( 60 ) );
	}

	/**
	 * A record's rows of meta, each a key and a value. Keys repeat, and sometimes whole rows.
	 */
	public function meta() {
		$rows = array();
		for ( $keys = $this->dice->below( 4 ); $keys > 0; $keys-- ) {
			$key    = $this->deal( 'key', self::KEYS );
			$rows[] = array( $key, $this->value( 2 ) );
			while ( 0 === $this->dice->below( 4 ) ) {
				$rows[] = $this->dice->pick( array( array( $key, $this->value( 2 ) ), end( $rows ) ) );
			}
		}

		return $rows;
	}

	private function value( $depth ) {
		if ( 0 === $depth || $this->dice->below( 3 ) > 0 ) {
			return $this->text();
		}
		$scalar = $this->deal( 'scalar', array( 0, -7, PHP_INT_MAX, -12.5, 1.0, 0.1, true, false, null, '', '5' ) );

		return $this->deal(
			'array',
			array(
				array(),
				array( $this->value( $depth - 1 ), $scalar ),
				array( $this->text() => $this->value( $depth - 1 ), 'n' => $scalar ),
				array( 3 => $scalar, 0 => $this->text() ),
			)
		);
	}
}
