<?php
/**
 * What the summary says about a custom table, which supplies no sentences of its own.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Summary;

use Rowferry\Tests\Tables\Table_Case;

final class Tables_Test extends Table_Case {

	use Summaries;

	public function test_it_counts_rows_and_offers_only_keys_that_are_mapped_in_full() {
		$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(9), shelf int, bin int, n int, UNIQUE KEY sku (sku), UNIQUE KEY place (shelf, bin)' );
		$this->sql( "INSERT INTO @table VALUES (1, 'a', 1, 1, 1), (2, 'b', 1, 2, 1)" );
		$file = array( array( 'id', 'sku', 'shelf', 'n' ), array( 1, 'a', 1, 2 ), array( '', 'b', 1, 2 ), array( '', 'c', 1, 2 ) );

		$this->assertSame(
			array( "1 new record in “{$this->table}”.", '1 update, matched by id.', '1 new row has the same “sku” as a record on the site. (--match=sku)' ),
			$this->summary( $file, $this->into( array( 'match' => 'id' ) ) )
		);
	}
}
