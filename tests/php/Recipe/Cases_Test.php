<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Api\Refusal;
use Rowferry\Cli\Guess\Headers;
use Rowferry\Plugin;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Pattern;
use Rowferry\Tests\Support\Site_Case;

/**
 * The cases in tests/fixtures/recipes/, which the TypeScript runs too, and what only PHP has to refuse.
 */
final class Cases_Test extends Site_Case {

	use Runs_Recipes;

	/**
	 * In one test, since setting the site up for each case would take longer than all of them.
	 */
	public function test_each_case_gives_its_rows_and_settings() {
		foreach ( glob( dirname( __DIR__, 2 ) . '/fixtures/recipes/cases/*.json' ) as $path ) {
			foreach ( self::fixture( 'cases/' . basename( $path ) ) as $case ) {
				$case += isset( $case['column'] ) ? self::as_file_case( $case ) : array();
				if ( isset( $case['refusedInPhp'] ) ) {
					$this->assertStringContainsString( $case['refusedInPhp'], $this->refusal_of( $case ), $case['name'] );
					continue;
				}
				$made = $this->run_recipe( $case );

				$this->assertSame( $case['rows'], $made['rows'], $case['name'] );
				foreach ( $case['settings'] ?? array() as $name => $value ) {
					$this->assertSame( $value, $made['settings'][ $name ], "{$case['name']}: {$name}" );
				}
			}
		}
	}

	private function refusal_of( array $case ) {
		try {
			$this->run_recipe( $case );
		} catch ( Refusal $refusal ) {
			return $refusal->getMessage();
		}

		return '';
	}

	public function test_headers_reach_the_fields_that_they_reach_on_the_page() {
		foreach ( self::fixture( 'headers.json' ) as $case ) {
			$post = $this->post( array() );
			foreach ( $case['siteKeys'] as $key ) {
				add_post_meta( $post, $key, 'x' );
			}
			$headers = self::open( $case['header'] . "\n1" . str_repeat( ',1', count( $case['fields'] ) - 1 ) )->headers;
			$mapping = Mapping::blank( Plugin::targets()->get( 'posts', 'post', 'import' ), 'post' );

			$mapping->columns = Headers::guess( $headers, $mapping );
			Headers::restore_key_case( $mapping, $headers );
			wp_delete_post( $post, true );

			$this->assertSame( array_filter( $case['fields'] ), $mapping->columns, $case['name'] );
		}
	}

	public function test_a_pattern_that_javascript_does_not_share_is_not_used() {
		foreach ( self::fixture( 'unshared-patterns.json' ) as $pattern ) {
			$this->assertNull( Pattern::for_pcre( $pattern ), $pattern );
		}
	}

	public function test_a_cell_on_which_pcre_gives_up_does_not_pass() {
		$column = array( 'field' => 'meta:text', 'rules' => array( 'pattern' => '(?!(\w+ ?)+\d$).*' ) );
		$rows   = $this->run_recipe( self::one_column( $column, array( str_repeat( 'word ', 40 ) . ', 1' ) ) )['rows'];

		$this->assertSame( array( 'rule_pattern_slow' ), $rows[0]['problems'] );
	}

	public function test_an_array_with_too_many_values_fails_its_row() {
		$cells = array( str_repeat( '::', 100000 ), 'a:100001:{' . str_repeat( 'i:0;N;', 100001 ) . '}' );
		$rows  = $this->run_recipe( self::one_column( array( 'field' => 'meta:plain', 'convention' => 'colon-array' ), $cells ) )['rows'];

		$this->assertSame( array( array( 'too_many_values' ), array( 'too_many_values' ) ), array_column( $rows, 'problems' ) );
	}

	public function test_utf8_that_starts_after_the_first_megabyte_outweighs_the_templates_code_page() {
		$case = array_column( self::fixture( 'cases/files.json' ), null, 'name' )['a code page'];
		// The first piece ends in the middle of the first letter.
		$file = str_pad( "A,B\na,", MB_IN_BYTES - 2, 'x' ) . "\nсоль,x\n";

		$this->assertSame( array( 'соль', 'x' ), $this->run_recipe( compact( 'file' ) + $case )['rows'][1]['cells'] );
	}

	/**
	 * @testWith [{"version": 3}, "has version 3"]
	 *           [{"rowferry": "other"}, "not a Rowferry template"]
	 *           [{"except": []}, "except is not a valid property"]
	 *           [{"columns": [{"header": "A", "field": null, "formula": "{B}"}]}, "formula is not a valid property"]
	 *           [{"columns": [{"header": "A", "field": null, "convention": "new"}]}, "[convention] is not one of"]
	 *           [{"columns": [{"header": "A", "field": "meta:a", "rules": {"pattern": "(a)\\1"}}]}, "pattern for “A” is invalid, or"]
	 *           [{"columns": [{"header": "A", "field": "meta:a", "rules": {"max": "5000"}}]}, "template[columns][0][rules][max]"]
	 *           [{"unescape": 1}, "template[unescape]"]
	 *           [{"columns": [{"header": "B", "field": "meta:a"}]}, "lacks: B. Its header was read as: A, C"]
	 *           [{"columns": [{"header": "A", "field": "meta:number"}]}, "“1.234” can be read as two numbers"]
	 */
	public function test_a_template_that_cannot_be_run_whole_is_refused_by_name( $template, $message ) {
		$this->expectException( Refusal::class );
		$this->expectExceptionMessage( $message );
		$this->run_recipe( array( 'template' => $template, 'file' => "A;C\n1.234;1\n" ) );
	}

	private static function as_file_case( array $case ) {
		$rows = array();
		foreach ( array_column( $case['cells'], 1 ) as $index => $result ) {
			$result = is_string( $result ) ? array( 'value' => $result ) : $result;
			$rows[] = array(
				'row'      => $index + 2,
				'cells'    => isset( $result['error'] ) ? null : array( $result['value'] ),
				'problems' => (array) ( $result['error'] ?? $result['warning'] ?? array() ),
			);
		}

		return self::one_column( $case['column'], array_column( $case['cells'], 0 ) ) + compact( 'rows' );
	}
}
