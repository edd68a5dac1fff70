<?php
/**
 * Undos whose process is killed or ended.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Tests\Support\Interruption_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Interruption_Test extends Interruption_Case {

	use Undoes;

	public function kills() {
		return self::on_each_storage(
			array(
				'while a post is deleted'  => array( 'create', 'deleted_post_meta' ),
				'while a post is restored' => array( 'update', 'post_updated' ),
				'before the term counts'   => array( 'create', '/term_taxonomy SET count/' ),
			)
		);
	}

	/**
	 * @dataProvider kills
	 */
	public function test_a_killed_undo_is_completed_by_the_next_request( $storage, $bad, $point ) {
		$this->prepare( $storage, $bad );
		$before = Tables::content();
		$this->finish();

		$this->spawn( array( $point => 'wait' ), array( 'path' => "/jobs/{$this->job}/undo" ) )->held()->kill();
		$this->expire_lock();
		wp_cache_flush();

		$this->assertSame( array( 'undone' => 5, 'kept' => 0 ), $this->undo( $this->job ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_a_record_on_which_php_always_ends_is_left_and_the_rest_go() {
		$this->prepare( 'default', 'create' );
		$this->finish();

		$requests = 0;
		do {
			$this->assertLessThan( 6, $requests++, 'The undo is stuck.' );
			$answer = $this->spawn( array( 'before_delete_post' => 'quit' ), array( 'path' => "/jobs/{$this->job}/undo" ) )->answer();
		} while ( 'undone' !== ( $answer['state'] ?? null ) );

		$this->assertSame( 4, $answer['undone'] );
		$this->assertSame( array( 4 => 'undo_failed' ), $this->kept( $this->job ) );
	}
}
