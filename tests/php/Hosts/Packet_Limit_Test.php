<?php
/**
 * A database that accepts only 1 MB at a time.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Hosts;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Packet_Limit_Test extends Site_Case {

	use Undoes;

	private $usual;

	protected function setUp(): void {
		parent::setUp();
		if ( Sql::is_sqlite() ) {
			$this->markTestSkipped( 'SQLite has no packets.' );
		}
		$this->usual = Sql::number( 'SELECT @@max_allowed_packet' );
		self::limit( MB_IN_BYTES );
	}

	protected function tearDown(): void {
		if ( null !== $this->usual ) {
			self::limit( $this->usual );
		}
		parent::tearDown();
	}

	/**
	 * The setting holds for new connections.
	 */
	private static function limit( $bytes ) {
		Sql::execute( 'SET GLOBAL max_allowed_packet = %d', $bytes );
		Sql::db()->close();
		Sql::db()->db_connect();
	}

	/**
	 * Text that does not compress, the same for the same seed.
	 */
	private static function noise( $kilobytes, $seed = '' ) {
		$text = '';
		for ( $piece = 0; $piece < $kilobytes * 12; $piece++ ) {
			$text .= strtr( substr( base64_encode( hash( 'sha512', "{$seed} {$piece}", true ) ), 0, 85 ), '+/', '._' );
		}

		return $text;
	}

	public function test_a_batch_above_the_limit_is_staged_and_imported() {
		$file = array( array( 'post_title', 'post_content' ) );
		foreach ( range( 1, 6 ) as $number ) {
			$file[] = array( "Post {$number}", self::noise( 250, $number ) );
		}
		$job = $this->start( $file );

		$this->call( 'POST', "/jobs/{$job}/staged", array( 'rows' => self::rows( $file ), 'upload' => 'one' ) );
		$task = $this->call( 'POST', "/jobs/{$job}/queue" )['background']['id'];
		add_filter( 'rowferry_step_seconds', static fn() => 600 );
		do_action( 'rowferry_step', $task );

		$this->assertSame( 6, $this->call( 'GET', "/jobs/{$job}" )['counts']['create'] );
		$this->assertSame( array_column( array_slice( $file, 1 ), 1 ), Sql::column( 'SELECT post_content FROM ' . Sql::db()->posts . " WHERE post_title LIKE 'Post _' ORDER BY ID" ) );
	}

	public function test_one_row_that_is_too_large_to_stage_is_refused_by_name() {
		$file = array( array( 'post_title', 'post_content' ), array( 'Long', self::noise( 1200 ) ) );

		$response = $this->request( 'POST', "/jobs/{$this->start( $file )}/staged", array( 'rows' => self::rows( $file ), 'upload' => 'one' ) );

		$this->assertSame( 413, $response->get_status() );
		$this->assertStringContainsString( 'max_allowed_packet', $response->get_data()['message'] );
	}

	public function test_a_cell_above_the_limit_fails_alone_and_in_the_review() {
		$file = array( array( 'post_title', 'post_content' ), array( 'Before', 'a' ), array( 'Long', self::noise( 1100 ) ), array( 'After', self::noise( 900 ) ) );

		$this->assertSame( array( 'create', 'error too_large', 'create' ), $this->plan( $file )->summary() );
		$this->assertSame( array( 'create', 'error too_large', 'create' ), $this->import( $file )->summary() );
	}

	public function test_cells_that_exceed_the_limit_only_together_fail_their_row_and_leave_nothing() {
		$before = Tables::content();
		$file   = array( array( 'post_title', 'post_content', 'post_excerpt' ), array( 'Long', self::noise( 1000 ), self::noise( 60 ) ), array( 'Short', 'a', 'b' ) );

		foreach ( array( '0', '1' ) as $fast ) {
			$results = $this->import( $file, array( 'options' => compact( 'fast' ) ) );

			$this->assertSame( array( 'error too_large', 'create' ), $results->summary() );
			$this->undo( $results->job );
			$this->assertSame( $before, Tables::content() );
		}
	}

	public function test_an_update_whose_old_value_the_journal_cannot_take_is_refused() {
		$text = str_repeat( 'я', 200000 );
		$post = $this->post( array( 'post_content' => $text ) );
		$file = array( array( 'ID', 'post_content' ), array( $post, 'Short' ), array( 1, 'Short' ) );

		$results = $this->import( $file, array( 'match' => 'ID' ) );

		$this->assertSame( array( 'error too_large', 'update' ), $results->summary() );
		$this->assertSame( $text, get_post( $post )->post_content );
	}

	public function test_keys_that_exceed_the_limit_together_are_all_found() {
		$file = array( array( 'meta:code' ) );
		$ids  = array();
		foreach ( range( 1, 5 ) as $number ) {
			$file[] = array( self::noise( 300, $number ) );
			$ids[]  = (string) $this->post( array( 'meta_input' => array( 'code' => end( $file )[0] ) ) );
		}

		$this->assertSame( $ids, array_column( $this->plan( $file, array( 'match' => 'meta:code' ) )->all, 'id' ) );
	}

	public function test_a_template_that_would_not_be_stored_is_refused() {
		$template = static fn( $number ) => array( 'name' => "No. {$number}", 'json' => wp_json_encode( array( 'version' => 1, 'note' => self::noise( 190 ) ) ) );
		foreach ( range( 1, 5 ) as $number ) {
			$this->call( 'POST', '/templates', $template( $number ) );
		}

		$this->assertStringContainsString( 'max_allowed_packet', $this->request( 'POST', '/templates', $template( 6 ) )->get_data()['message'] );
		wp_cache_flush();
		$this->assertCount( 5, $this->call( 'GET', '/templates' )['templates'] );
	}
}
