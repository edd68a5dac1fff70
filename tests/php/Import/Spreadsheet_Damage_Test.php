<?php
/**
 * Cells that a spreadsheet has altered.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Site_Case;

final class Spreadsheet_Damage_Test extends Site_Case {

	/**
	 * @testWith ["meta:code", "00420", "420", "update lost_digits"]
	 *           ["meta:code", "+4930123", "4930123", "update lost_digits"]
	 *           ["meta:code", "1.50", "1.5", "update lost_digits"]
	 *           ["meta:code", "1234567890123456789", "1234567890123450000", "update lost_digits"]
	 *           ["post_title", "007", "7", "update lost_digits"]
	 *           ["post_date", "2024-03-01 10:20:54", "2024-03-01 10:20:00", "update lost_seconds"]
	 *           ["meta:code", "420", "00420", "update"]
	 *           ["meta:code", "00420", "421", "update"]
	 *           ["meta:code", "1234567890123456789", "1234567890123456788", "update"]
	 *           ["post_date", "2024-03-01 10:20:54", "2024-03-01 10:21:00", "update"]
	 */
	public function test_it_is_pointed_out( $field, $old, $cell, $summary ) {
		$this->import( array( array( 'post_name', 'post_content', $field ), array( 'a', 'Text', $old ) ) );

		$this->assertSame( array( $summary ), $this->plan( array( array( 'post_name', $field ), array( 'a', $cell ) ), array( 'match' => 'post_name' ) )->summary() );
	}
}
