<?php
/**
 * Erasing a person from imports that have not ended.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

final class Unfinished_Import_Test extends Privacy_Case {

	private const TABLE = array(
		array( 'user_email', 'first_name', 'user_registered' ),
		array( 'joann@a.example', 'Johanna', '' ),
		array( 'Ann@a.example', 'Annabel', '' ),
		array( 'bob@a.example', 'Robert', '' ),
	);

	private function counts( $job ) {
		return array_filter( $this->call( 'GET', "/jobs/{$job}" )['counts'] );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	public function test_a_staged_import_runs_on_and_counts_the_erased_row_as_skipped( $encrypted ) {
		$table = self::TABLE;
		if ( $encrypted ) {
			$table[0][2] = 'user_pass';
		}
		$job = $this->queue( $table, self::USERS, 2 );

		$this->assert_erases( array( '"Ann@a.example', 'Annabel' ) );
		$this->run_queue();

		$this->assertSame( array( 'create' => 2, 'skip' => 1 ), $this->counts( $job ) );
		$this->assertFalse( get_user_by( 'email', self::ANN ) );
		$this->assertSame( 'erased', $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'problems' ) )['entries'][0]['problems'][0]['code'] );
	}

	public function test_rows_that_are_uploaded_after_the_erasure_are_not_stored() {
		$job = $this->start( self::TABLE, self::USERS );
		$this->erase();
		$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'a', 'rows' => self::rows( self::TABLE ) ) );

		$this->assertStringContainsString( 'Johanna', self::everything() );
		$this->assertStringNotContainsString( 'Annabel', self::everything() );
	}

	public function test_an_import_that_is_continued_from_its_file_skips_the_person_and_a_new_one_does_not() {
		$job = $this->start( self::TABLE, self::USERS );
		$this->erase();

		$this->assertSame( array( 'create', 'skip erased', 'create' ), $this->send( $job, self::rows( self::TABLE ) )->summary() );
		$this->assertStringNotContainsStringIgnoringCase( '"ann@a.example', self::everything() );
		$this->assertSame( array( 'create' ), $this->import( array( self::TABLE[0], self::TABLE[2] ), self::USERS )->outcomes() );
	}

	public function test_a_row_that_reaches_the_account_by_another_key_is_skipped() {
		$ann = $this->account( 'ann' );
		add_user_meta( $ann, 'code', 'K1' );
		$table = array( array( 'meta:code', 'first_name' ), array( 'K1', 'Annabel' ) );
		$job   = $this->start( $table, self::USERS + array( 'match' => 'meta:code' ) );
		$this->erase();

		$this->assertSame( array( 'skip erased' ), $this->send( $job, self::rows( $table ) )->summary() );
		$this->assertSame( '', self::first_name( $ann ) );
	}

	public function test_staged_rows_are_known_by_their_key_and_not_by_another_sites_id() {
		$ann = $this->account( 'ann' );
		$this->queue( array( array( 'user_login', 'first_name' ), array( 'Ann', 'Annabel' ) ), self::USERS + array( 'match' => 'user_login' ) );
		$this->queue( array( array( 'user_id', 'meta_key', 'meta_value' ), array( $ann, 'phone', '555-0100' ) ), array( 'target' => 'meta', 'type' => 'user' ) );
		$this->queue( array( array( 'ID', 'user_email', 'first_name' ), array( $ann, 'bob@a.example', 'Robert' ) ), self::USERS );

		$this->assert_erases( array( 'Annabel', '555-0100' ) );
		$this->assertStringContainsString( 'Robert', self::everything() );
	}

	public function test_a_failed_row_goes_from_the_file_and_from_the_message_that_quotes_it() {
		$table       = self::TABLE;
		$table[2][2] = 'born in May';
		$table[3][2] = 'never';
		$job         = $this->queue( $table, self::USERS );
		$this->run_queue();

		$this->assert_erases( array( 'Annabel', 'born in May' ) );

		$lines = explode( "\r\n", self::file( $this->call( 'GET', "/jobs/{$job}" )['background'] ) );
		$this->assertCount( 3, $lines );
		$this->assertStringStartsWith( '"bob@a.example","Robert","never"', $lines[1] );
		$this->assertSame( array( 'create' => 1, 'error' => 2 ), $this->counts( $job ) );
	}

	public function test_corrections_headers_and_the_file_name_lose_the_address_and_the_corrected_row_stays_out() {
		$details = array( 'settings' => self::settings( self::TABLE, self::USERS ), 'file_name' => 'for ann@a.example .csv', 'headers' => array( 'user_email' => self::ANN ) );
		$job     = $this->call( 'POST', '/jobs', $details )['id'];
		$choices = '{"version":1,"reading":{},"mapping":{"fixes":{"edits":{"3":{"0":"ann@a.example","1":"Annabel"},"4":{"1":"Robert"}}}}}';
		$this->call( 'POST', "/jobs/{$job}/choices", compact( 'choices' ) );

		$this->assert_erases( array( self::ANN, 'Annabel' ) );

		$expected = str_replace( array( self::ANN, 'Annabel' ), 'erased@rowferry.invalid', $choices );
		$this->assertSame( $expected, $this->call( 'GET', "/jobs/{$job}" )['choices'] );
		$this->assertSame( array( 'skip erased' ), $this->send( $job, array( array( 'row' => 3, 'cells' => array( 'erased@rowferry.invalid', '', '' ) ) ) )->summary() );

		$this->call( 'POST', "/jobs/{$job}/choices", compact( 'choices' ) );
		$this->assertSame( $expected, $this->call( 'GET', "/jobs/{$job}" )['choices'], 'A page that is still open cannot store them again.' );
	}

	public function test_the_source_id_of_a_comment_is_retained_until_the_replies_to_it_are_in() {
		$fields = array( 'comment_post_ID', 'comment_content', 'comment_author_email', 'source_id', 'comment_parent' );
		$this->import( array( $fields, array( 1, 'Question', self::ANN, 'old-41', '' ) ), self::COMMENTS );
		$job = $this->queue( array( $fields, array( 1, 'Answer', 'bob@a.example', 'old-42', 'old-41' ) ), self::COMMENTS );

		$this->assertStringContainsString( 'Source IDs of comments kept', $this->erase()['messages'] );
		$this->run_queue();

		$this->assertSame( array( 'create' => 1 ), $this->counts( $job ) );
		$this->assertFalse( $this->assert_erases( array( 'old-41' ) )['retained'] );
	}

	public function test_the_rows_of_an_abandoned_upload_are_deleted_without_waiting_for_the_purge() {
		$this->queue( self::TABLE, self::USERS );
		Sql::execute( 'UPDATE ' . Schema::tasks() . ' SET expires_at = 1' );
		$this->erase();

		$this->assertSame( 0, self::parts() );
	}
}
