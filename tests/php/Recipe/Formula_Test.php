<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Recipe\Formula\Letter_Case;
use Rowferry\Tests\Support\Site_Case;

/**
 * The formulas in tests/fixtures/recipes/formulas.json, which the TypeScript runs too.
 */
final class Formula_Test extends Site_Case {

	use Runs_Formulas;

	public function test_each_formula_gives_its_result() {
		foreach ( self::fixture( 'formulas.json' )['results'] as $case ) {
			foreach ( $case['formulas'] as list( $formula, $result ) ) {
				$recipe = self::recipe( array( 'field' => $case['field'], 'formula' => $formula ), array( array_keys( $case['cells'] ), $case['cells'] ) );
				$row    = $this->run_recipe( $recipe )['rows'][0];

				$this->assertSame( $result, $row['cells'][0] ?? array( 'error' => $row['problems'][0] ), $formula );
			}
		}
	}

	public function test_each_mistake_is_named_at_its_place() {
		$cases = self::fixture( 'formulas.json' );
		foreach ( $cases['mistakes'] as list( $formula, $place, $message ) ) {
			$this->assertStringContainsString( "at character {$place}: {$message}", (string) $this->mistake_of( $formula, $cases['headers'] ) );
		}
	}

	public function test_a_formula_may_have_10000_characters() {
		$this->assertNull( $this->mistake_of( str_repeat( '🍂{{', 3333 ) . 'a', array( 'A', 'B' ) ) );
		$this->assertStringContainsString( '10000 characters at most', $this->mistake_of( str_repeat( 'a', 10001 ), array( 'A', 'B' ) ) );
	}

	public function test_a_long_script_is_stripped_whole() {
		$cell   = 'a<script>' . str_repeat( '<', 1000000 ) . '</script>b';
		$recipe = self::recipe( array( 'field' => 'meta:text', 'formula' => '{A | strip_html}' ), array( array( 'A', 'B' ), array( $cell, '' ) ) );

		$this->assertSame( array( 'ab' ), $this->run_recipe( $recipe )['rows'][0]['cells'] );
	}

	public function test_capitals_need_no_mbstring() {
		$this->assertSame( 'STRASSE É IK Ÿ ΟΔΟΣ МАЙ 价', Letter_Case::up_without_mbstring( 'straße é ık ÿ οδος май 价' ) );
	}
}
