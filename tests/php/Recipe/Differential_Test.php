<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Recipe\Pattern;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Site_Case;

/**
 * Gives the same generated cells, files and patterns to both executors. ROWFERRY_SEED draws others.
 */
final class Differential_Test extends Site_Case {

	use Runs_Recipes;

	private const NOISE = array( '', ' ', "\u{A0}", "\u{200E}", "\u{FEFF}", "\n", "\t", "'", '-', '.', ',', '0', '１', '٣', 'é', '🍂', '(', '\\', '|' );

	/** For each kind of cell, the choices for each of its pieces. */
	private const SHAPES = array(
		'day'     => array( array( '', '', 'Mon, ', 'Tue ' ), array( '1', '04', '13', '29', '31', '99', '2024', '0999' ), array( '/', '-', '.', '. ', ' ' ), array( '2', '03', '12', '23', 'Mar', 'sept.', 'März', 'mai', 'мая' ), array( '/', '-', '.', '. ', ' ', ', ' ), array( '4', '24', '31', '70', '2023', '2024' ), array( '', '', '', ' 9:05', 'T23:59:60', ' 14.30', ' 2pm', ' 12:00:01,5 a.m.', ' 7h15', ' 午後3:00' ), array( '', '', '', 'Z', ' CEST', '+05:30', ' -8', ' GMT+0100 (x)' ) ),
		'numeric' => array( array( '1', '04', '13', '31', '2024' ), array( '/', '-', '.' ), array( '2', '03', '23' ), array( '/', '-', '.' ), array( '4', '24', '2024' ) ),
		'count'   => array( array( '4', '17', '19', '20', '09' ), array( '5355', '240304', '09562600', '09562600000', '991231T2359' ), array( '', '', '.5', ',99999', 'Z', '+01' ) ),
		'number'  => array( array( '', '', '-', '+', '(', '$', '−€ ' ), array( '', '0', '1', '12', '007', '9007199254740' ), array( '', ',', '.', ' ', '’' ), array( '', '0', '34', '000', '991', '992' ), array( '', '', ',', '.' ), array( '', '00', '567' ), array( '', '', '', 'E+12', 'e-3', ')', '-', ' £' ) ),
		'word'    => array( array( 'Yes', 'NEIN', 'Sí', 'hayır', 'İGEN', 'ΌΧΙ', 'ΑΛΗΘΈΣ', '예', 'ไม่', '✔', '1', '0,0', 'Published', 'ENTWURF', 'veroffentlicht', 'a@b.c', '-1' ) ),
		'list'    => array( array( 'a', '&amp;', '\\', '=', '\n' ), array( ',', ';', '|', '>', '::', '\\,' ), array( 'b', 'k=>v', '\\\\n', '"' ), array( '', ';', '::é=>/' ) ),
		'array'   => array( array( 'a:1:{', 'a:2:{i:0;N;', 'a:2:{s:1:"k";b:0;' ), array( 'i:0;', 'i:1;', 's:1:"0";', 'N;' ), array( 's:2:"é";', 's:1:"é";', 'd:1;', 'd:1.5E+3;', 'i:-07;', 'a:0:{}', 'E:1:"x";', "s:3:\"\u{2028}\";" ), array( '}' ) ),
		'case'    => array( array( 'straße', 'STRASSE', 'ΟΔΟΣ', 'οδος', 'İz', 'IZ', 'µ', 'ǅ', "E\u{301}", '*', '01', 'a>b', 'x' ), array( '', '', '', ',', '|', ' > ' ), array( '', '', 'X', 'é' ) ),
		'text'    => array( array( '', 'a', 'B', '1', 'é' ), array( '', 'a', '-', ' ', "\u{85}", "\u{3000}", "\n", '🍂' ), array( 'a', '_', '٣', ']' ) ),
	);

	private const PATTERN_PIECES = array( 'a', 'a', '.', '.*', '\d', '\w', '\W', '\s', '\S', '\b', '\B', '\p{L}', '\P{Nd}', '\-', '[a-z]', '[^\s\d]', '[\S-]', '[^\W1]', '[\]é]', '🍂', '*', '+', '?', '{2}', '{0,2}?', '|', '^', '$', '(a|\S)', '(?:.\w?)', '(?=\w)', '(?!a)', '(?<=a|\s.)', '(?<!\d)', '(', ')', '[', ']', '-', '{' );

	private static $dice;

	public function test_both_executors_make_the_same_of_generated_input() {
		$seed       = getenv( 'ROWFERRY_SEED' ) ? getenv( 'ROWFERRY_SEED' ) : '1';
		self::$dice = new Dice( $seed );

		$patterns = array_map( static fn() => self::join( array_fill( 0, self::pick( array( 1, 2, 3, 4 ) ), self::PATTERN_PIECES ) ), range( 1, 150 ) );
		$shared   = array_filter( $patterns, static fn( $pattern ) => null !== Pattern::for_pcre( $pattern ) );
		$recipes  = array( ...self::columns(), ...array_map( array( self::class, 'file' ), range( 1, 40 ) ) );
		foreach ( $shared as $pattern ) {
			$recipes[] = self::one_column( array( 'field' => 'meta:text', 'rules' => compact( 'pattern' ) ), self::cells( 'text', 20 ) );
		}

		$script                    = dirname( __DIR__, 2 ) . '/support/run-recipes.cjs';
		list( , $output, $errors ) = ( new Command( array( 'node', $script ), wp_json_encode( compact( 'recipes', 'patterns' ) ) ) )->result();
		$this->assertJson( $output, $errors );
		$typescript = json_decode( $output, true );

		$refused_here = array_diff( array_intersect_key( $patterns, array_filter( $typescript['shared'] ) ), $shared );
		$this->assertSame( array(), $refused_here, "Seed {$seed}: the page would save these patterns." );
		foreach ( $recipes as $index => $recipe ) {
			$rows = $this->run_recipe( $recipe )['rows'];
			foreach ( $typescript['rows'][ $index ] as $at => $row ) {
				$about = wp_json_encode( array( $seed, $recipe['template'], $recipe['cells'][ $at ] ?? $recipe['file'] ), JSON_UNESCAPED_UNICODE );
				$this->assertSame( $row, $rows[ $at ] ?? null, $about );
			}
			$this->assertSameSize( $typescript['rows'][ $index ], $rows );
		}
	}

	private static function columns() {
		$kinds = array();
		foreach ( array( null, 'dmy', 'mdy', 'ymd' ) as $order ) {
			foreach ( array( 'day', 'numeric', 'count' ) as $shape ) {
				$kinds[] = array( $shape, array( 'field' => 'meta:date', 'dateOrder' => $order ) );
			}
		}
		foreach ( array( null, '.', ',' ) as $decimal ) {
			$kinds[] = array( 'number', array( 'field' => 'meta:number', 'decimal' => $decimal ) );
			$kinds[] = array( 'number', array( 'field' => 'meta:integer', 'decimal' => $decimal ) );
			$kinds[] = array( 'number', array( 'field' => 'meta:text', 'decimal' => $decimal, 'rules' => array( 'min' => 0.5, 'max' => 1000, 'maxLength' => 9 ) ) );
		}
		foreach ( array( 'boolean', 'choice', 'email' ) as $type ) {
			$kinds[] = array( 'word', array( 'field' => "meta:{$type}" ) );
		}
		foreach ( array( ',', ';' ) as $separator ) {
			$kinds[] = array( 'list', array( 'field' => 'tax:category', 'separator' => $separator ) );
		}
		foreach ( array( 'woo-text', 'colon-array' ) as $convention ) {
			$kinds[] = array( 'list', array( 'field' => 'meta:plain', 'convention' => $convention ) );
		}
		$kinds[] = array( 'array', array( 'field' => 'meta:plain' ) );
		$kinds[] = array( 'text', array( 'field' => 'meta:text', 'rules' => array( 'unique' => true ) ) );
		$values  = array( 'Straße' => 'a|b', 'οδός' => '', 'ΟΔΟΣ' => 'c, d', 'iz' => 'e > f', 'Μ' => 'g', 'ǆ' => 'h', 'é' => 'i', ' *' => 'j', '1' => 'k', 'a > b' => 'l' );
		foreach ( array( 'meta:text', 'tax:post_tag', 'tax:category' ) as $field ) {
			$kinds[] = array( 'case', compact( 'field', 'values' ) + array( 'separator' => '|' ) );
			$kinds[] = array( 'case', array( 'field' => $field, 'values' => $values + array( '*' => 'other' ), 'separator' => ',' ) );
		}
		foreach ( array( 'number' => 'number', 'day' => 'date', 'count' => 'date', 'word' => 'boolean', 'list' => 'list', 'array' => 'list' ) as $shape => $as ) {
			$kinds[] = array( $shape, array( 'field' => 'meta:plain', 'as' => $as, 'dateOrder' => 'dmy', 'decimal' => ',' ) );
		}
		foreach ( array( '=', '!=', '~' ) as $operator ) {
			$kinds[] = array( 'case', array( 'field' => 'meta:text' ), $operator, self::pick( array( 'strasse', 'οδος', 'É' ) ) );
		}
		foreach ( array( '<', '<=', '>', '>=' ) as $operator ) {
			$read    = array( 'field' => 'meta:text', 'dateOrder' => 'mdy', 'decimal' => self::pick( array( '.', ',' ) ) );
			$kinds[] = array( 'number', $read, $operator, self::pick( array( '12', '-1,0', '1.000' ) ) );
			$kinds[] = array( 'day', $read, $operator, self::pick( array( '04/03/2024', '2024-03-04 12:00+01:00' ) ) );
		}

		$recipes = array();
		foreach ( $kinds as $kind ) {
			list( $shape, $column, $operator, $value ) = array_pad( $kind, 4, null );

			$cells  = self::cells( $shape, 200 );
			$locale = self::pick( array( 'en_US', 'de_DE', 'fr_FR', 'ru_RU', 'ja' ) );
			$recipe = self::one_column( $column, $cells ) + compact( 'cells', 'locale' );
			if ( null !== $operator ) {
				$recipe['template']['only'] = array( array( 'header' => 'Title' ) + compact( 'operator', 'value' ) );
			}
			$recipes[] = $recipe;
		}

		return $recipes;
	}

	/**
	 * A sound file in any layout.
	 */
	private static function file() {
		$layout = array(
			'encoding'            => 'utf-8',
			'delimiter'           => self::pick( array( ',', ';', "\t", ' ' ) ),
			'quote'               => self::pick( array( '"', "'" ) ),
			'escape'              => self::pick( array( 'double', 'backslash' ) ),
			'spacing'             => self::pick( array( 'none', 'after' ) ),
			'headerRow'           => 2,
			'firstRow'            => 3,
			'omitsTrailingBlanks' => self::pick( array( true, false ) ),
		);
		$quote  = $layout['quote'];
		$escape = 'double' === $layout['escape'] ? array( $quote => $quote . $quote ) : array( $quote => "\\{$quote}", '\\' => '\\\\' );
		$gap    = $layout['delimiter'] . ( 'after' === $layout['spacing'] ? ' ' : '' );
		$file   = "Title\nA{$gap}B\n";
		foreach ( self::cells( 'list', 15 ) as $cell ) {
			$rest  = self::pick( array( '', $gap, "{$gap}x", "{$gap}x\\y", "{$gap}x{$gap}", "{$gap}x{$gap}y" ) );
			$file .= $quote . strtr( $cell, $escape ) . $quote . $rest . self::pick( array( "\n", "\r\n", "\r", "\n\n" ) );
		}
		$columns = array( array( 'header' => 'A', 'field' => 'meta:text' ), array( 'header' => 'B', 'field' => 'meta:plain' ) );

		return array( 'template' => compact( 'layout', 'columns' ), 'file' => $file );
	}

	/**
	 * A quarter of the cells get a stray character.
	 */
	private static function cells( $shape, $count ) {
		$cells = array();
		while ( count( $cells ) < $count ) { // phpcs:ignore Squiz.PHP.DisallowSizeFunctionsInLoops -- The list grows.
			$pieces = self::SHAPES[ $shape ];
			if ( 0 === self::pick( range( 0, 3 ) ) ) {
				array_splice( $pieces, self::pick( range( 0, count( $pieces ) ) ), 0, array( self::NOISE ) );
			}
			$cells[] = self::join( $pieces );
		}

		return $cells;
	}

	private static function join( array $pieces ) {
		return implode( '', array_map( array( self::class, 'pick' ), $pieces ) );
	}

	private static function pick( array $choices ) {
		return self::$dice->pick( $choices );
	}
}
