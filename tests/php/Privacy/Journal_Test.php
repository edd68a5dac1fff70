<?php
/**
 * Erasing a person from the journal, and undoing afterwards.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Lock;

final class Journal_Test extends Privacy_Case {

	private const BY_ID = array( 'match' => 'ID' );

	private function rename( array $names ) {
		return $this->import( array( array( 'ID', 'first_name' ), ...array_map( null, array_keys( $names ), $names ) ), self::USERS + self::BY_ID )->job;
	}

	public function test_an_undo_leaves_the_erased_account_says_why_and_takes_back_the_rest() {
		$ann   = $this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		$joann = $this->account( 'joann', array( 'first_name' => 'Johanna' ) );
		$job   = $this->rename( array( $ann => 'A', $joann => 'J' ) );

		$answer = $this->assert_erases( array( 'Annabel', '"ann"' ), false, 'ANN@a.example' );

		$this->assertFalse( $answer['retained'] );
		$this->assertSame( array( 'forbidden' => 1, 'restore' => 1 ), $this->foresee( $job ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 1 ), $this->undo( $job ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 1 ), $this->undo( $job, true ) );
		$this->assertSame( array( 2 => 'undo_erased' ), $this->kept( $job ) );
		$this->assertSame( 'A', self::first_name( $ann ) );
		$this->assertSame( 'Johanna', self::first_name( $joann ) );
	}

	public function test_an_unknown_address_and_a_second_erasure_change_nothing() {
		$this->rename( array( $this->account( 'ann', array( 'first_name' => 'Annabel' ) ) => 'A' ) );
		$before = self::everything();

		$this->assertSame( array( 'removed' => false, 'retained' => false, 'messages' => '' ), $this->erase( 'nn@a.example' ) );
		$this->assertSame( $before, self::everything() );
		$this->assertTrue( $this->erase()['removed'] );
		$this->assertFalse( $this->erase()['removed'] );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	public function test_an_anonymised_comment_stays_so_whichever_eraser_runs_first( $core_first ) {
		$comment = $this->comment( self::ANN, 'Annabel', array( 'comment_author_IP' => '192.0.2.77' ) );
		add_comment_meta( $comment, 'town', 'Zürich-Nord' );
		$table = array( array( 'ID', 'comment_author', 'comment_author_IP', 'meta:town' ), array( $comment, 'A.', '192.0.2.1', 'Bern' ) );
		$job   = $this->import( $table, self::COMMENTS + self::BY_ID )->job;

		$this->assert_erases( array( 'Annabel', '192.0.2.77', 'Zürich-Nord' ), $core_first );

		$this->assertSame( array( 'undone' => 0, 'kept' => 1 ), $this->undo( $job, true ) );
		$this->assertSame( 'Anonymous', get_comment( $comment )->comment_author );
	}

	public function test_earlier_addresses_count_unless_another_account_has_them_now() {
		$ann = $this->account( 'ann', array( 'user_email' => 'office@a.example' ) );
		foreach ( array( 'maiden@a.example', self::ANN ) as $address ) {
			$this->import( array( array( 'ID', 'user_email' ), array( $ann, $address ) ), self::USERS + self::BY_ID );
		}
		$bob = $this->account( 'bob', array( 'user_email' => 'office@a.example', 'first_name' => 'Robert' ) );
		$job = $this->rename( array( $bob => 'B' ) );
		$this->import( array( array( 'ID', 'comment_author' ), array( $this->comment( 'maiden@a.example', 'Miss Maiden' ), 'M' ) ), self::COMMENTS + self::BY_ID );

		$this->assert_erases( array( 'maiden@a.example', 'Miss Maiden' ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $job ) );
		$this->assertSame( 'Robert', self::first_name( $bob ) );
	}

	public function test_an_address_that_only_the_journal_has_leads_to_the_other_entries_of_its_account() {
		$ann    = $this->account( 'ann', array( 'first_name' => 'Annabel', 'last_name' => 'Leeuwen' ) );
		$first  = $this->rename( array( $ann => 'Nobody' ) );
		$second = $this->import( array( array( 'ID', 'user_email' ), array( $ann, 'nobody@a.example' ) ), self::USERS + self::BY_ID )->job;
		$third  = $this->import( array( array( 'ID', 'last_name' ), array( $ann, 'Nobody' ) ), self::USERS + self::BY_ID )->job;

		$this->assert_erases( array( self::ANN, 'Annabel', 'Leeuwen' ) );

		foreach ( array( $third, $second, $first ) as $job ) {
			$this->assertSame( array( 'undone' => 0, 'kept' => 1 ), $this->undo( $job, true ) );
		}
		$this->assertFalse( get_user_by( 'email', self::ANN ) );
	}

	/**
	 * @testWith [true]
	 *           [false]
	 */
	public function test_an_account_that_was_deleted_first_is_erased_even_if_nothing_noted_it( $noted ) {
		require_once ABSPATH . 'wp-admin/includes/user.php';
		require_once ABSPATH . 'wp-admin/includes/ms.php';
		$ann = $this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		add_user_meta( $ann, 'phone', '555-0100' );
		$job  = $this->rename( array( $ann => 'A' ) );
		$meta = $this->import( array( array( 'user_id', 'meta_key', 'meta_value' ), array( $ann, 'phone', '1' ) ), array( 'target' => 'meta', 'type' => 'user', 'match' => 'meta_key' ) )->job;
		is_multisite() ? wpmu_delete_user( $ann ) : wp_delete_user( $ann );
		if ( ! $noted ) {
			Sql::execute( 'DELETE FROM ' . Schema::keys() );
		}

		$this->assertCount( $noted ? 2 : 0, $this->personal_data() );
		$this->assert_erases( array( 'Annabel', '555-0100' ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $job ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $meta ) );
	}

	public function test_an_account_that_the_import_created_loses_its_login_and_source_id_and_is_still_deleted() {
		$table = array( array( 'user_login', 'user_email', 'source_id' ), array( 'annabel', self::ANN, 'CRM-77' ), array( 'robert', 'bob@a.example', 'CRM-78' ) );
		$job   = $this->import( $table, self::USERS )->job;

		$this->assert_erases( array( 'annabel', 'CRM-77' ) );

		$this->assertStringContainsString( 'CRM-78', self::everything() );
		$this->assertSame( array( 'undone' => 2, 'kept' => 0 ), $this->undo( $job ) );
		$this->assertFalse( get_user_by( 'email', self::ANN ) );
	}

	public function test_a_post_does_not_get_the_address_back_in_any_encoding() {
		$posts = array(
			$this->post( array( 'post_content' => "Call\nann@a.example" ) ),
			$this->post( array( 'meta_input' => array( 'link' => 'https://b.example/?to=ann%40a.example' ) ) ),
			$this->post( array( 'post_password' => self::ANN ) ),
			$this->post( array( 'post_content' => 'Call joann@a.example' ) ),
		);
		$rows  = array_map( static fn( $id ) => array( $id, 'New', 'none', 'secret' ), $posts );
		$job   = $this->import( array( array( 'ID', 'post_content', 'meta:link', 'post_password' ), ...$rows ), self::BY_ID )->job;

		$this->assert_erases( array( '\nann@a.example', 'to=ann@a.example' ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 3 ), $this->undo( $job, true ) );
		$this->assertSame( 'Call joann@a.example', get_post( $posts[3] )->post_content );
	}

	public function test_a_row_of_a_table_is_known_by_the_address_that_it_has_now() {
		$this->make( 'id int NOT NULL PRIMARY KEY, email varchar(100), phone varchar(20)' );
		$this->sql( "INSERT INTO @table VALUES (1, 'ann@a.example', '555-0100'), (2, 'joann@a.example', '555-0101')" );
		$job = $this->import( array( array( 'id', 'phone' ), array( 1, '0' ), array( 2, '0' ) ), $this->into( array( 'match' => 'id' ) ) )->job;

		$this->assertSame( array( array( 'phone' => '555-0100' ) ), $this->personal_data() );
		$this->assert_erases( array( '555-0100' ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 1 ), $this->undo( $job, true ) );
		$this->assertSame( array( array( '0' ), array( '555-0101' ) ), $this->stored( 'phone' ) );
	}

	public function test_an_address_that_is_the_key_of_a_row_is_erased_too() {
		$this->make( 'email varchar(100) NOT NULL PRIMARY KEY, phone varchar(20)' );
		$job = $this->import( array( array( 'email', 'phone' ), array( self::ANN, '1' ), array( 'bob@a.example', '2' ), array( 'cy@a.example', '3' ) ), $this->into() )->job;

		$this->assert_erases( array( self::ANN ) );

		$this->assertSame( array( 'undone' => 2, 'kept' => 1 ), $this->undo( $job, true ) );
		$this->assertSame( array( 2 => 'undo_erased' ), $this->kept( $job ) );
	}

	public function test_a_problem_and_a_label_lose_the_address_and_the_row_can_still_be_undone() {
		$post = $this->post( array( 'post_title' => 'Ask ann@a.example' ) );
		$job  = $this->import( array( array( 'ID', 'post_excerpt', 'post_author' ), array( $post, 'New', '' ), array( 1, '', self::ANN ) ), self::BY_ID )->job;

		$this->assert_erases( array( self::ANN ) );

		$this->assertSame( 1, $this->call( 'GET', "/jobs/{$job}" )['counts']['error'] );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $job ) );
	}

	/**
	 * @testWith ["planned"]
	 *           ["reverting"]
	 */
	public function test_a_batch_or_an_undo_that_was_cut_off_does_not_restore_the_person( $state ) {
		$comment = $this->comment( self::ANN, 'Annabel' );
		$table   = array( array( 'ID', 'comment_author' ), array( $comment, 'A.' ) );
		$job     = $this->start( $table, self::COMMENTS + self::BY_ID );
		$this->send( $job, self::rows( $table ) );
		Sql::execute( 'UPDATE ' . Schema::journal() . " SET state = %s, token = 'dead'", $state );

		$this->assert_erases( array( 'Annabel' ) );
		$this->undo( $job, true );

		clean_comment_cache( $comment );
		$this->assertSame( 'Anonymous', get_comment( $comment )->comment_author );
		$problems = $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'problems' ) )['entries'][0]['problems'];
		$this->assertStringContainsString( 'has been erased', $problems[0]['message'] );
	}

	public function test_a_half_created_account_is_still_taken_back() {
		$table = array( array( 'user_login', 'user_email' ), array( 'annabel', self::ANN ) );
		$job   = $this->start( $table, self::USERS );
		$ann   = $this->send( $job, self::rows( $table ) )->id( 0 );
		$mark  = json_decode( Sql::column( 'SELECT details FROM ' . Schema::journal() )[0], true )['intent']['mark'];
		add_user_meta( $ann, '_rowferry_mark', $mark );
		Sql::execute( 'UPDATE ' . Schema::journal() . " SET state = 'planned', token = 'dead', record_id = ''" );

		$this->assert_erases( array( 'annabel' ) );

		$this->assertSame( array( 'skip erased' ), $this->send( $job, self::rows( $table ) )->summary() );
		$this->assertFalse( get_user_by( 'email', self::ANN ) );
	}

	public function test_a_locked_job_is_left_as_it_is_and_reported_until_it_is_free() {
		$job  = $this->rename( array( $this->account( 'ann', array( 'first_name' => 'Annabel' ) ) => 'A' ) );
		$lock = Lock::on( Schema::jobs(), $job );
		add_filter( 'rowferry_batch_seconds', '__return_zero' );
		add_filter( 'rowferry_lock_seconds', '__return_zero' );

		$answer = $this->erase();
		$this->assertTrue( $answer['retained'] );
		$this->assertStringContainsString( 'stayed busy', $answer['messages'] );
		$this->assertStringContainsString( 'Annabel', self::everything() );

		$lock->release();
		$this->assertFalse( $this->assert_erases( array( 'Annabel' ) )['retained'] );
	}

	public function test_a_long_journal_is_searched_in_pages_that_each_go_on_from_the_last() {
		$job  = $this->start( array( array( 'post_title' ) ) );
		$rows = array();
		foreach ( range( 2, 1201 ) as $row ) {
			$message = 0 === $row % 500 ? 'Not ann@a.example' : 'Not bob@a.example';
			$rows[]  = array( 'row' => $row, 'problems' => array( array( 'severity' => 'error', 'code' => 'no', 'message' => $message ) ) );
		}
		$this->send( $job, $rows );
		add_filter( 'rowferry_batch_seconds', '__return_zero' );

		$this->assertCount( 2, $this->personal_data() );
		$this->assertGreaterThan( 3, $this->pages );
		$this->assertStringContainsString( 'history of imports: 2.', $this->assert_erases( array( self::ANN ) )['messages'] );
		$this->assertSame( 1198, substr_count( self::everything(), 'bob@a.example' ) );
	}

	public function test_an_expired_job_that_waits_for_the_purge_is_erased() {
		$this->rename( array( $this->account( 'ann', array( 'first_name' => 'Annabel' ) ) => 'A' ) );
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET created_at = 1' );

		$this->assert_erases( array( 'Annabel' ) );
	}

	public function test_the_notes_on_anonymised_comments_go_when_the_request_is_fulfilled() {
		require_once ABSPATH . 'wp-admin/includes/privacy-tools.php';
		$this->comment( self::ANN, 'Annabel' );
		$this->import( array( array( 'post_title' ), array( 'Any' ) ) );
		$notes = static fn() => Sql::number( 'SELECT COUNT(*) FROM ' . Schema::keys() );

		$this->erase();
		$this->assertSame( 1, $notes() );
		do_action( 'wp_privacy_personal_data_erased', wp_create_user_request( self::ANN, 'remove_personal_data' ) );
		$this->assertSame( 0, $notes() );
	}
}
