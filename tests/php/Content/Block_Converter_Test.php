<?php
/**
 * Which blocks HTML becomes. That the editor accepts them is tested in a browser, with the same cases.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Content;

use PHPUnit\Framework\TestCase;
use Rowferry\Blocks\Block_Converter;

final class Block_Converter_Test extends TestCase {

	public function cases() {
		$cases = json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/content/blocks.json' ), true );

		return array_map( static fn( $case ) => array( $case['html'], $case['blocks'], $case['has'] ), array_column( $cases, null, 'name' ) );
	}

	/**
	 * @dataProvider cases
	 */
	public function test_html_becomes_these_blocks( $html, $outline, $parts ) {
		$blocks = Block_Converter::convert( $html );

		$this->assertSame( $outline, self::outline( parse_blocks( $blocks ) ), $blocks );
		foreach ( $parts as $part ) {
			$this->assertStringContainsString( $part, $blocks );
		}
		$this->assertSame( $blocks, Block_Converter::convert( $blocks ), 'Blocks stay as they are.' );
	}

	public function test_merged_cells_need_a_table_block_that_has_them() {
		$blocks = Block_Converter::convert( '<table><tr><td colspan="2" rowspan="3">A</td></tr></table>' );

		$this->assertSame( version_compare( $GLOBALS['wp_version'], '6.2', '<' ) ? 'html' : 'table', self::outline( parse_blocks( $blocks ) ) );
		$this->assertStringContainsString( '<td colspan="2" rowspan="3">A</td>', $blocks );
	}

	public function test_a_shortcode_gets_what_it_got_from_classic_content() {
		$html = "[box tone=\"warm\"]One\ntwo\n\nThree[/box]";
		add_shortcode( 'box', static fn( $attributes, $inner ) => "{{$attributes['tone']}:{$inner}}" );
		$classic = apply_filters( 'the_content', $html );
		$blocks  = apply_filters( 'the_content', Block_Converter::convert( $html ) );
		remove_shortcode( 'box' );

		$this->assertStringContainsString( '{warm:One', $blocks );
		$this->assertSame( trim( $classic ), trim( $blocks ) );
	}

	public function test_no_word_of_jumbled_html_is_lost() {
		$tags = array( 'p', 'b', 'a href="/"', 'div', 'ul', 'li', 'h2', 'blockquote', 'pre', 'code', 'figure', 'cite', 'span', 'td' );
		mt_srand( 1 );
		for ( $run = 0; $run < 300; $run++ ) {
			$html = '';
			for ( $word = 0; $word < 20; $word++ ) {
				$tag   = $tags[ mt_rand( 0, count( $tags ) - 1 ) ];
				$marks = array( "<{$tag}>", "<{$tag}>", "</{$tag}>", "\n\n", '<br>', '<img src="/a.png">' );
				$html .= $marks[ mt_rand( 0, 5 ) ] . ( mt_rand( 0, 1 ) ? "w{$word}w" : '' );
			}
			preg_match_all( '/w\d+w|a\.png/', $html, $before );
			preg_match_all( '/w\d+w|a\.png/', Block_Converter::convert( $html ), $after );

			$this->assertSame( $before, $after, $html );
		}
		mt_srand();
	}

	public function unconvertible() {
		return array(
			'deep'                      => array( '<div>', 100000 ),
			'many tags'                 => array( '<b>a</b>', 100000 ),
			'many paragraphs'           => array( "a\n\n", 1000000 ),
			'a long link, repeated'     => array( '<p><a href="' . str_repeat( 'a', 100000 ) . '">' . str_repeat( '<p>a', 10000 ), 1 ),
			'a script without its end'  => array( '<script>', 1 ),
			'a comment without its end' => array( '<!-- a ', 1 ),
			'a form between rows'       => array( '<table><form><tr><td>A</td></tr></form></table>', 1 ),
			'a shortcode between rows'  => array( '<table>[rows]</table>', 1 ),
		);
	}

	/**
	 * @dataProvider unconvertible
	 */
	public function test_it_gives_up_on_what_it_cannot_repair_or_afford( $html, $times ) {
		$this->assertNull( Block_Converter::convert( str_repeat( $html, $times ) ) );
	}

	/**
	 * @testWith ["<a "]
	 *           ["<a b=\"c>"]
	 *           ["[a "]
	 *           ["&a"]
	 *           ["\n "]
	 *           ["  "]
	 *           ["\nhttp://a"]
	 *           ["</b>                                        "]
	 */
	public function test_a_megabyte_of_one_awkward_thing_takes_little_time( $piece ) {
		$start = microtime( true );
		Block_Converter::convert( 'a' . str_repeat( $piece, intdiv( MB_IN_BYTES, strlen( $piece ) ) ) . 'a' );

		$this->assertLessThan( 10, microtime( true ) - $start );
	}

	private static function outline( array $blocks ) {
		$names = array();
		foreach ( $blocks as $block ) {
			if ( '' !== trim( $block['innerHTML'] ) || null !== $block['blockName'] ) {
				$inner   = self::outline( $block['innerBlocks'] );
				$names[] = substr( $block['blockName'] ?? 'core/freeform', 5 ) . ( '' === $inner ? '' : "({$inner})" );
			}
		}

		return implode( ' ', $names );
	}
}
