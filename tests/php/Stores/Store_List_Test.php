<?php
/**
 * Adding to a list that another plugin's store holds, and removing from it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Stores;

use Rowferry\Api\Field;

final class Store_List_Test extends Store_Case {

	/**
	 * @testWith ["add", "r&amp;d|New|NEW", "Zoo|R&D|New"]
	 *           ["remove", "ZOO|Never", "R&D"]
	 *           ["remove", "Never", null]
	 */
	public function test_the_store_gets_the_resulting_list_in_its_own_spelling_and_order( $mode, $cell, $expected ) {
		$this->choose_target( 'posts' );
		$this->put( 'mug', 'Mug', '' );
		$checked = null;
		$this->probe(
			array(
				'fields' => static fn() => array( new Field( 'shelf', 'Shelves', Field::NAMES ) ),
				'read'   => static fn( $records ) => array_map( static fn() => array( 'shelf' => 'Zoo|R&D' ), $records ),
				'check'  => static function ( $plans ) use ( &$checked ) {
					$checked = isset( $plans[0] ) ? $plans[0]->cells['shelf'] : null;
				},
			)
		);

		$this->plan( $this->table_of( array( 'mug', 'Mug', $cell ) ), $this->by_key( array( 'lists' => array( 'shelf' => $mode ) ) ) );

		$this->assertSame( $expected, $checked );
	}
}
