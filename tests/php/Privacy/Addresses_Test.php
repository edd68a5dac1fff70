<?php
/**
 * Finding an address in text.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use PHPUnit\Framework\TestCase;
use Rowferry\Personal_Data\Person;

final class Addresses_Test extends TestCase {

	private static function ann() {
		$ann = new Person();
		$ann->add( Person::NAME, array( Person::digest( 'address', 'Ann@a.example' ) ) );

		return $ann;
	}

	public static function mentions() {
		return array(
			array( 'ANN@A.Example', 'X' ),
			array( 'Write to ann@a.example.', 'Write to X.' ),
			array( "'ann@a.example', “ann@a.example”", "'X', “X”" ),
			array( '<a href="mailto:ann@a.example?subject=Hi">', '<a href="mailto:X?subject=Hi">' ),
			array( 'https://b.example/?to=ann@a.example&x=1', 'https://b.example/?to=X&x=1' ),
			array( 'bob@b.example|ann@a.example|joann@a.example', 'bob@b.example|X|joann@a.example' ),
			array( 'json:["Hi\nann@a.example"]', 'json:["Hi\nX"]' ),
			array( '連絡はann@a.exampleまで', '連絡はXまで' ),
			array( 'See https://b.example/?to=ann%40a.example now', 'See X now' ),
			array( '<b>&#97;nn&#64;a.example</b>', '<b>X</b>' ),
			array( 'ann\u0040a.example', 'X' ),
		);
	}

	/**
	 * @dataProvider mentions
	 */
	public function test_the_address_is_replaced_and_little_else( $text, $expected ) {
		$this->assertSame( $expected, str_replace( 'erased@rowferry.invalid', 'X', self::ann()->redact( $text ) ) );
	}

	/**
	 * @testWith ["joann@a.example"]
	 *           ["jo.ann@a.example"]
	 *           ["jo+ann@a.example"]
	 *           ["jo-ann@a.example"]
	 *           ["jo_ann@a.example"]
	 *           ["o'ann@a.example"]
	 *           ["o&#039;ann@a.example"]
	 *           ["joséann@a.example"]
	 *           ["jo%2Bann%40a.example"]
	 *           ["ann@a.example.org"]
	 *           ["ann@a.examples"]
	 *           ["ann@aa.example"]
	 */
	public function test_a_longer_address_is_someone_elses( $text ) {
		$this->assertSame( '', self::ann()->address_in( $text ) );
	}

	public function test_the_address_is_found_after_megabytes_without_a_space() {
		$text = str_repeat( 'aé', 1000000 ) . ' ' . str_repeat( 'QUJD+/', 500000 ) . ' ann@a.example';

		$this->assertSame( 'ann@a.example', self::ann()->address_in( $text ) );
	}
}
