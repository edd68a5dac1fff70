<?php
/**
 * `wp rowferry undo` and `wp rowferry jobs`.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Wp_Cli;

final class Undo_Command_Test extends Site_Case {

	use Wp_Cli;

	private function undo( $job, ...$flags ) {
		list( $status, $output ) = $this->wp( array( 'rowferry', 'undo', (string) $job, '--format=json', ...$flags ) );
		$report                  = json_decode( $output, true );

		return array( $status, $report['undone'], $report['kept'], array_column( $report['problems'], 'code', 'row' ) );
	}

	public function test_it_takes_a_job_back_and_leaves_what_was_edited_unless_forced() {
		$before = Tables::content();
		$job    = $this->wp_import( "title\nA\nB\n" )['job'];
		wp_update_post( array( 'ID' => get_posts( array( 'post_status' => 'draft', 'title' => 'A' ) )[0]->ID, 'post_title' => 'Edited' ) );
		$edited = Tables::content();
		$partly = array( 1, 1, 1, array( 2 => 'undo_edited' ) );

		$this->assertSame( $partly, $this->undo( $job, '--dry-run' ) );
		$this->assertSame( $edited, Tables::content(), 'A dry run changes nothing.' );
		$this->assertSame( $partly, $this->undo( $job ) );
		$this->assertSame( array( 0, 2, 0, array() ), $this->undo( $job, '--force' ) );
		$this->assertSame( $before, Tables::content(), 'The site is as before the import.' );
	}

	public function test_jobs_are_listed_newest_first_and_are_their_owners() {
		$this->user( 'editor', 'kit' );
		$first  = $this->import( array( array( 'post_title' ), array( 'A' ), array( 'B' ) ) )->job;
		$second = $this->wp_import( "title,status\nC,live\n", '--user=kit' )['job'];

		$this->assertSame(
			array( 0, "job,state,user,created,failed\n{$second},done,kit,0,1\n{$first},done,admin,2,0\n", '' ),
			$this->wp( array( 'rowferry', 'jobs', '--fields=job,state,user,created,failed', '--format=csv' ) )
		);
		$this->assertSame( "{$second}\n", $this->wp( array( 'rowferry', 'jobs', '--format=ids', '--user=kit' ) )[1] );

		list( $status, , $errors ) = $this->wp( array( 'rowferry', 'undo', (string) $first, '--user=kit' ) );
		$this->assertSame( 2, $status );
		$this->assertStringContainsString( "no import {$first} of yours", $errors );
	}
}
