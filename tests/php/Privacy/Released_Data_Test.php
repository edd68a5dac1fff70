<?php
/**
 * Erasing a person from what the first release stored.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Plugin;
use Rowferry\Privacy\Privacy_Tools;
use Rowferry\Tests\Release\Release_Case;

final class Released_Data_Test extends Release_Case {

	public function test_the_undo_of_a_released_job_does_not_restore_the_erased_account() {
		$tools = new Privacy_Tools( Plugin::targets() );
		add_filter( 'rowferry_batch_seconds', array( $this, 'one_page' ) );
		$found  = wp_json_encode( $tools->export( 'ann@example.org' ) );
		$erased = $tools->erase( 'ann@example.org' );
		$left   = $tools->export( 'ann@example.com' );
		remove_filter( 'rowferry_batch_seconds', array( $this, 'one_page' ) );

		$this->assertStringContainsString( 'ann@example.com', $found, 'Her earlier address is found.' );
		$this->assertStringNotContainsString( 'user_pass', $found );
		$this->assertTrue( $erased['done'] );
		$this->assertSame( array(), $left['data'] );

		do {
			$job = $this->post( '/jobs/' . self::job( 'users' ) . '/undo', array( 'insist' => true ) );
		} while ( 'undone' !== $job['state'] );
		$this->assertSame( 1, $job['kept'] );
		$this->assertSame( 'ann@example.org', get_user_by( 'login', 'ann' )->user_email );
		$this->assertFalse( get_user_by( 'login', 'bo' ) );
	}

	public function one_page() {
		return 600;
	}
}
