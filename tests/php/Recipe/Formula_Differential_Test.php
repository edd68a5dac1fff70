<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Site_Case;

/**
 * Gives the same generated formulas and cells to both executors. ROWFERRY_SEED draws others.
 */
final class Formula_Differential_Test extends Site_Case {

	use Runs_Formulas;

	private const HEADERS = array( 'Text', 'Größe | m', 'N', 'M' );

	private const WORDS = array( '', ' ', "\u{A0}", "\n", 'a', 'Éß', 'ΟΣ', 'İ', 'ǆ', "e\u{301}", '🍂', '价', 'de', 'Van', 'Jr.', ',', ';', '|', '>', '\\', "'", '"', '=', '&', '&amp;', '<b>', '</b>', '<br>', '<script>', '</script>', '<!--', '[x]', '2', '-' );

	private const NUMBER = array( array( '', '', '-', '€' ), array( '0', '1', '7', '12', '999', '98765432109876543210' ), array( '', '', '.', ',' ), array( '', '', '5', '05', '250', '999999999999' ), array( '', '', '', '', ',5', 'e9', 'x' ) );

	private const TEXT_STEPS = array( 'upcase', 'downcase', 'capitalize', 'strip', 'strip_html', 'escape', 'slug', 'first_name', 'last_name', 'replace: "a", "<i>"', "replace: ',', größe | M", 'replace: " "', 'split: " " | first', 'split: "," | last', 'split: "" | item: -2', 'truncate: 4', 'truncate: 3, Text', 'default: "<p>|"', 'default: N' );

	private const NUMBER_STEPS = array( 'plus: M', 'minus: M', 'times: M', 'divided_by: M', 'plus: .5', 'minus: 1000', 'times: -1.19', 'divided_by: 3', 'round', 'round: 3', 'round: -2', 'default: 1.250', 'strip' );

	private const LITERALS = array( '', '', ' ', ' > ', '|', ', ', 'x ', '<a b="', '">', '{{', '}}', '\\|' );

	private const TYPOS = array( '', '{', '}', '|', ':', ',', '"', "'", ' ', 'é', '1' );

	private static $dice;

	public function test_both_executors_make_the_same_of_generated_formulas() {
		$seed       = getenv( 'ROWFERRY_SEED' ) ? getenv( 'ROWFERRY_SEED' ) : '1';
		self::$dice = new Dice( $seed );
		$recipes    = array_map( array( self::class, 'generated_recipe' ), range( 1, 200 ) );
		$formulas   = array_map( array( self::class, 'mistyped_formula' ), range( 1, 300 ) );

		$input                     = compact( 'recipes', 'formulas' ) + array( 'headers' => self::HEADERS );
		$script                    = dirname( __DIR__, 2 ) . '/support/run-recipes.cjs';
		list( , $output, $errors ) = ( new Command( array( 'node', $script ), wp_json_encode( $input ) ) )->result();
		$this->assertJson( $output, $errors );
		$typescript = json_decode( $output, true );

		foreach ( $recipes as $index => $recipe ) {
			$about = wp_json_encode( array( $seed, $recipe['template']['computed'], $recipe['file'] ), JSON_UNESCAPED_UNICODE );
			$this->assertSame( $typescript['rows'][ $index ], $this->run_recipe( $recipe )['rows'], $about );
		}
		foreach ( $formulas as $index => $formula ) {
			$this->assertSame( $typescript['mistakes'][ $index ], $this->mistake_of( $formula, self::HEADERS ), "Seed {$seed}: {$formula}" );
		}
	}

	/**
	 * Its readings are closed, since WP-CLI refuses a file where the page would ask.
	 */
	private static function generated_recipe() {
		$dice     = self::$dice;
		$field    = $dice->pick( array( 'meta:text', 'meta:text', 'meta:number', 'post_content', 'tax:category', 'tax:post_tag' ) );
		$computed = array(
			'field'     => $field,
			'formula'   => 'meta:number' === $field ? self::placeholder( 'N', self::NUMBER_STEPS ) : self::formula(),
			'decimal'   => $dice->pick( array( '.', ',', null ) ),
			'separator' => $dice->pick( array( '|', ',', ';' ) ),
		);
		$columns  = array_map( static fn( $header ) => array( 'header' => $header, 'field' => null, 'decimal' => $dice->pick( array( '.', ',', null ) ) ), self::HEADERS );
		$text     = static fn() => self::join( array_fill( 0, $dice->below( 7 ), self::WORDS ) );
		$rows     = array_map( static fn() => array( $text(), $text(), self::join( self::NUMBER ), self::join( self::NUMBER ) ), range( 1, 12 ) );

		return self::recipe( $computed, array( self::HEADERS, ...$rows ), $columns );
	}

	private static function formula() {
		$formula = self::$dice->pick( self::LITERALS );
		foreach ( range( 0, self::$dice->below( 3 ) ) as $unused ) {
			$header   = self::$dice->pick( array( 'Text', 'Größe | m', 'N' ) );
			$formula .= self::placeholder( $header, 'N' === $header ? self::NUMBER_STEPS : self::TEXT_STEPS ) . self::$dice->pick( self::LITERALS );
		}

		return $formula;
	}

	private static function placeholder( $header, array $steps ) {
		$calls = array_map( array( self::$dice, 'pick' ), array_fill( 0, self::$dice->below( 4 ), $steps ) );

		return '{' . implode( ' | ', array( $header, ...$calls ) ) . '}';
	}

	private static function mistyped_formula() {
		$characters = preg_split( '//u', self::formula(), -1, PREG_SPLIT_NO_EMPTY );

		$characters[ self::$dice->below( count( $characters ) ) ] = self::$dice->pick( self::TYPOS );

		return implode( '', $characters );
	}

	private static function join( array $pieces ) {
		return implode( '', array_map( array( self::$dice, 'pick' ), $pieces ) );
	}
}
