<?php
/**
 * The review of a job whose process was killed.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Import;

use Rowferry\Tests\Support\Interruption_Case;
use Rowferry\Tests\Support\Results;
use Rowferry\Tests\Support\Tables;

final class Continued_Review_Test extends Interruption_Case {

	public function kills() {
		return self::on_each_storage(
			array(
				'in an update'           => array( 'update', 'updated_post_meta' ),
				'after a whole update'   => array( 'update', '/\'written\'.* row_num = 4 /' ),
				'after a whole new post' => array( 'create', '/\'written\'.* row_num = 4 /' ),
			)
		);
	}

	/**
	 * @dataProvider kills
	 */
	public function test_the_rows_that_were_not_written_are_reviewed_and_imported( $storage, $bad, $point ) {
		$this->prepare( $storage, $bad );
		$this->spawn( array( $point => 'wait' ) )->held()->kill();
		$this->expire_lock();
		wp_cache_flush();
		$before = Tables::dump();

		$review = $this->review();

		$this->assertSame( $before, Tables::dump(), 'The review has written something.' );
		$this->assertSame( array( $bad, 'create', 'update' ), array_slice( $review->summary(), 2 ) );
		$this->assert_all_applied_once( $this->finish() );
	}

	private function review(): Results {
		$request = array(
			'settings' => self::settings( $this->table, array( 'match' => 'post_name' ) ),
			'rows'     => self::rows( $this->table ),
			'job'      => $this->job,
		);

		return new Results( $this->call( 'POST', '/plans', $request )['results'] );
	}
}
