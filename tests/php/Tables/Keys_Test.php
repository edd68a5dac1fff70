<?php
/**
 * Matching, unique keys and undo.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Dice;

// phpcs:disable PHPCompatibility.Miscellaneous.ValidIntegers -- Binary cells are hexadecimal text.
final class Keys_Test extends Table_Case {

	private function make_stock() {
		$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(9) NOT NULL, ean varchar(9), n int, UNIQUE KEY sku (sku), UNIQUE KEY ean (ean)' );
		$this->sql( "INSERT INTO @table VALUES (1, 'a', 'ea', 1), (2, 'b', 'eb', 1)" );
	}

	public function test_a_unique_key_matches_and_the_primary_key_never_changes() {
		$this->make_stock();
		$file = array( array( 'sku', 'id', 'n' ), array( 'A', '', 2 ), array( 'b', 9, 2 ), array( 'c', '', 2 ), array( 'd', 3, 2 ), array( 'e', 0, 2 ) );

		$this->assert_import( array( 'update', 'error key_change', 'create', 'create', 'error out_of_range' ), $file, array( 'match' => 'sku' ) );
		$this->assertSame( array( array( 'A', '2' ), array( 'b', '1' ), array( 'd', '2' ), array( 'c', '2' ) ), $this->sql( 'SELECT sku, n FROM @table ORDER BY id' ) );
	}

	public function test_matching_on_one_column_of_a_key_means_the_whole_key() {
		$this->make( "item int NOT NULL, lang varchar(5) NOT NULL DEFAULT 'en', name text, PRIMARY KEY (item, lang)" );
		$this->sql( "INSERT INTO @table VALUES (1, 'de', 'alt'), (1, 'fr', 'vieux')" );
		$file = array( array( 'item', 'lang', 'name' ), array( 1, 'DE', 'neu' ), array( 1, '', 'new' ) );

		$this->assert_import( array( 'update', 'create' ), $file, array( 'match' => 'item' ) );
		$this->assert_import( array( 'unchanged', 'unchanged' ), $file, array( 'match' => 'lang' ) );
		$this->assertSame( array( array( 'de', 'neu' ), array( 'en', 'new' ), array( 'fr', 'vieux' ) ), $this->stored( 'lang, name' ) );
	}

	public function test_an_undo_leaves_a_row_whose_key_has_changed_in_case() {
		$this->make( 'sku varchar(9) NOT NULL, n int, PRIMARY KEY (sku)' );
		$job = $this->import( array( array( 'sku', 'n' ), array( 'abc', 1 ) ), $this->into() )->job;
		$this->sql( "UPDATE @table SET sku = 'ABC', n = 2" );

		$this->undo( $job );

		$this->assertSame( array( array( 'ABC', '2' ) ), $this->stored() );
	}

	public function test_collisions_with_the_table_and_within_the_file_are_foreseen() {
		$this->make_stock();
		$file = array(
			array( 'sku', 'ean' ),
			array( 'a', 'EB' ),
			array( 'c', 'ea' ),
			array( 'd', 'x' ),
			array( 'e', 'X' ),
			array( 'b', 'x' ),
			array( 'f', '' ),
			array( 'g', '' ),
		);

		$this->assert_import( array( 'error not_unique', 'error not_unique', 'create', 'error duplicate_key', 'error duplicate_key', 'create', 'create' ), $file, array( 'match' => 'sku' ) );
	}

	public function test_rows_of_different_batches_reserve_each_unique_value() {
		$this->make_stock();
		$reserves = fn( ...$row ) => array_column( $this->plan( array( array( 'sku', 'ean' ), $row ), $this->into( array( 'match' => 'sku' ) ) )->all[0]['reserves'], 1, 0 );

		$this->assertSame( $reserves( 'a', 'x' )['ean'], $reserves( 'new', 'X' )['ean'] );
		$this->assertNotSame( $reserves( 'a', 'x' )['ean'], $reserves( 'new', 'y' )['ean'] );
	}

	public function test_the_collation_and_the_prefix_of_an_index_decide_what_collides() {
		$this->make( 'id int NOT NULL PRIMARY KEY, a varchar(20) COLLATE utf8mb4_unicode_ci, UNIQUE KEY a (a(4))' );
		$this->sql( "INSERT INTO @table VALUES (1, 'teapot')" );
		$file = array( array( 'id', 'a' ), array( 2, 'cafe' ), array( 3, 'café' ), array( 4, 'teaparty' ) );

		$this->assert_import( Sql::is_sqlite() ? array( 'create', 'create', 'create' ) : array( 'create', 'error duplicate_key', 'error not_unique' ), $file );
	}

	public function test_a_key_that_the_journal_cannot_hold_is_refused() {
		$this->make( 'url varchar(190) NOT NULL PRIMARY KEY' );

		$this->assert_import( array( 'error too_long' ), array( array( 'url' ), array( str_repeat( 'a', 190 ) ) ) );
	}

	public function test_an_undo_leaves_rows_that_were_edited_or_are_referred_to() {
		$parent = $this->make( 'id int NOT NULL PRIMARY KEY, note text' );
		$job    = $this->import( array( array( 'id' ), array( 1 ), array( 2 ), array( 3 ) ), $this->into() )->job;
		$this->sql( "UPDATE @table SET note = '' WHERE id = 1" );
		$this->make( "id int NOT NULL PRIMARY KEY, item int, FOREIGN KEY (item) REFERENCES {$parent} (id) ON DELETE CASCADE", 'orders' );
		$this->sql( 'INSERT INTO @table VALUES (1, 2)' );

		$this->assertSame( array( 'undone' => 1, 'kept' => 2 ), $this->undo( $job ) );
		$this->assertEquals( array( 2 => 'undo_edited', 3 => 'undo_in_use' ), $this->kept( $job ) );
		$this->assertCount( 1, $this->stored() );
	}

	/**
	 * @testWith [1]
	 *           [2]
	 *           [3]
	 */
	public function test_import_then_undo_leaves_the_table_exactly_as_it_was( $seed ) {
		$dice = new Dice( $seed );
		$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(9) NOT NULL, ean varchar(9), note text, price decimal(6,2) DEFAULT 1, f double, raw blob, touched timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP, UNIQUE KEY sku (sku), UNIQUE KEY ean (ean)' );
		foreach ( range( 1, 12 ) as $n ) {
			$this->sql( "INSERT INTO @table VALUES ({$n}, 's{$n}', 'e{$n}', {$dice->pick( array( 'NULL', "''", "'100%'" ) )}, {$dice->pick( array( 'NULL', '2.5' ) )}, {$n}e0 / 7, X'00ff', '2020-01-02 03:04:05')" );
		}
		$dump   = fn() => $this->stored( 'id, sku, ean, note, price, f - id / 7e0, raw, touched' );
		$before = $dump();

		$file = array( array( 'sku', 'ean', 'note', 'price', 'f', 'raw' ) );
		foreach ( range( 1, 30 ) as $n ) {
			$file[] = array( 's' . $dice->below( 25 ), $dice->pick( array( '', 'e' . $dice->below( 40 ) ) ), $dice->pick( array( '', "it's \\ 😀", '0' ) ), $dice->pick( array( '', '3', '0.5', '0.001' ) ), $dice->pick( array( '', '0.1' ) ), $dice->pick( array( '', '0xc3' ) ) );
		}
		$results = $this->import( $file, $this->into( array( 'match' => 'sku', 'blanks' => $dice->pick( array( 'keep', 'clear' ) ) ) ), 7 );

		$this->assertSame( array(), array_diff( array( 'create', 'update' ), $results->outcomes() ) );
		$this->assertSame( 0, $this->undo( $results->job )['kept'] );
		$this->assertSame( $before, $dump() );
	}
}
