<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Plugin;
use Rowferry\Tests\Support\Site_Case;

final class Other_Target_Test extends Site_Case {

	/**
	 * @testWith [null]
	 *           [7]
	 *           [["a"]]
	 */
	public function test_an_intent_with_a_value_that_is_no_string_fails_the_row_before_it_is_written( $value ) {
		$writer = $this->createMock( Writer::class );
		$writer->method( 'intent' )->willReturn( array( 'before' => $value ) );
		$writer->expects( $this->never() )->method( 'write' );

		$posts  = Plugin::targets()->all()['posts'];
		$target = $this->createMock( Target::class );
		$target->method( 'name' )->willReturn( 'notes' );
		$target->method( 'writer' )->willReturn( $writer );
		foreach ( array_diff( get_class_methods( Target::class ), array( 'name', 'writer' ) ) as $method ) {
			$target->method( $method )->willReturnCallback( array( $posts, $method ) );
		}
		add_filter( 'rowferry_targets', static fn( $targets ) => array( ...$targets, $target ) );

		$results = $this->import( array( array( 'post_title' ), array( 'Jam' ) ), array( 'target' => 'notes' ) );

		$this->assertSame( array( 'error not_saved' ), $results->summary() );
		$this->assertStringContainsString( 'the target “notes”', $results->message( 0 ) );
	}
}
