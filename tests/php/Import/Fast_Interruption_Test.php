<?php
/**
 * A batch in fast mode that is killed.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Interruption_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Fast_Interruption_Test extends Interruption_Case {

	use Undoes;

	public function kills() {
		$cases = array();
		foreach ( array( 'posts' => '/^INSERT INTO \w+_posts \(/', 'meta' => '/^INSERT INTO \w+_postmeta \(/', 'terms' => '/^INSERT INTO \w+_term_relationships \(/', 'result' => '/rowferry_journal .*\'written\'.*(WHEN|urn:)/s', 'counts' => '/term_taxonomy SET count/' ) as $name => $point ) {
			$cases[ "before the {$name}, with new terms" ] = array( true, $point );
			$cases[ "before the {$name}" ]                 = array( false, $point );
		}

		return self::on_each_storage( $cases );
	}

	/**
	 * @dataProvider kills
	 */
	public function test_the_next_request_completes_it( $storage, $new_terms, $point ) {
		if ( ! $new_terms ) {
			$this->import( array( array( 'post_title', 'tax:category', 'tax:post_tag' ), array( 'Terms', 'Top > One|Top > Bad child', 'all|Bad tag|old' ) ) );
		}
		$this->prepare( $storage, 'create', array( 'fast' => '1' ) );
		$this->spawn( array( $point => 'wait' ) )->held()->kill();
		$this->expire_lock();

		$this->assert_all_applied_once( $this->finish() );
	}

	/**
	 * @dataProvider storages
	 */
	public function test_a_killed_undo_goes_on( $storage ) {
		$this->prepare( $storage, 'create', array( 'fast' => '1' ) );
		$before = Tables::content();
		$this->finish();
		$this->spawn( array( '/^DELETE FROM \w+_posts WHERE/' => 'wait' ), array( 'path' => "/jobs/{$this->job}/undo" ) )->held()->kill();
		$this->expire_lock();
		wp_cache_flush();

		$this->assertSame( array( 'undone' => 5, 'kept' => 0 ), $this->undo( $this->job ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function storages() {
		return self::on_each_storage( array( 'undo' => array() ) );
	}
}
