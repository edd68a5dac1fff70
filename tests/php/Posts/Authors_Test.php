<?php
/**
 * Authors that a file names by their display names, or that the site lacks.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Summary\Summaries;
use Rowferry\Tests\Support\Faulty_Plugin;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Reviews;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;
use WP_Session_Tokens;

final class Authors_Test extends Site_Case {

	use Reviews;
	use Summaries;
	use Undoes;

	private const CREATE = array( 'options' => array( 'create_authors' => '1' ) );

	private static function table( ...$authors ) {
		$rows = array_map( static fn( $author, $index ) => array( "Post {$index}", $author ), $authors, array_keys( $authors ) );

		return array( array( 'post_title', 'post_author' ), ...$rows );
	}

	private function named( $login, $name, $role = 'author' ) {
		return wp_update_user( array( 'ID' => $this->user( $role, $login ), 'display_name' => $name ) );
	}

	/** The display names of all users but the administrator. */
	private static function new_users() {
		return Sql::column( 'SELECT display_name FROM ' . Sql::db()->users . ' WHERE ID > 1 ORDER BY ID' );
	}

	/** The display name of each imported post's author. */
	private static function authors() {
		$wpdb = Sql::db();

		return Sql::column( "SELECT u.display_name FROM {$wpdb->posts} p LEFT JOIN {$wpdb->users} u ON u.ID = p.post_author WHERE p.post_title LIKE 'Post %' AND p.post_type = 'post' ORDER BY p.post_title" );
	}

	/**
	 * @testWith ["Ann Lee", " ann  LEE "]
	 *           ["Émile Zola", "émile zola"]
	 *           ["Bed & Board", "Bed & Board"]
	 */
	public function test_a_display_name_that_one_user_has_is_that_user( $name, $cell ) {
		$id = $this->named( 'writer', $name );

		$this->assertEquals( $id, $this->import( self::table( $cell ) )->post( 0 )->post_author );
	}

	public function test_a_login_comes_before_a_display_name() {
		$this->named( 'impostor', 'kitty' );
		$id = $this->named( 'kitty', 'Kit Marlowe' );

		$this->assertEquals( $id, $this->import( self::table( 'kitty' ) )->post( 0 )->post_author );
	}

	public function test_a_display_name_of_several_users_is_refused_whatever_the_options() {
		$this->named( 'first', 'Ann Lee' );
		$this->named( 'second', 'Ann Lee' );

		$results = $this->plan( self::table( 'Ann Lee' ), array( 'options' => array( 'create_authors' => '1', 'fallback_author' => 'admin' ) ) );

		$this->assertSame( array( 'error ambiguous_author' ), $results->summary() );
	}

	public function test_a_post_keeps_its_author_who_is_one_of_several_with_the_name() {
		$this->named( 'first', 'Ann Lee' );
		$this->post( array( 'post_title' => 'Post 0', 'post_author' => $this->named( 'second', 'Ann Lee' ) ) );

		$this->assertSame( array( 'unchanged' ), $this->plan( self::table( 'Ann Lee' ), array( 'match' => 'post_title' ) )->summary() );
	}

	public function test_an_unknown_author_is_not_created_unasked_and_the_problem_names_the_ways_out() {
		$results = $this->plan( self::table( 'Ann Lee' ) );

		$this->assertStringEndsWith( '“Ann Lee”. Choose a user for it, set a fallback author, or have unknown authors created.', $results->message( 0 ) );
		$this->assertSame( 'Ann Lee', $results->all[0]['problems'][0]['unknown'] );
	}

	public function test_the_review_names_the_new_users_and_writes_nothing() {
		$table  = self::table( 'Ann Lee', 'bob@example.org', 'ANN LEE', 'admin' );
		$before = Tables::dump();

		$this->assertSame( array( 'post_author' => 'Ann Lee' ), $this->plan( $table, self::CREATE )->all[2]['additions'] );
		$this->assertSame( array( '2 new users, as Contributor: Ann Lee, bob@example.org.' ), array_slice( $this->summary( $table, self::CREATE ), 1 ) );
		$this->assertSame( $before, Tables::dump() );
	}

	/**
	 * @testWith ["0", 100]
	 *           ["0", 1]
	 *           ["1", 100]
	 *           ["1", 2]
	 */
	public function test_each_name_becomes_one_user_and_the_same_file_then_changes_nothing( $fast, $batch ) {
		$table    = self::table( 'Ann Lee', '山田 花子', 'ann  lee', 'Anna@example.org', 'O’Neil & Sons', 'Ann-Lee', 'anna@example.org', 'José', 'Jose' );
		$settings = array( 'match' => 'post_title', 'options' => array( 'create_authors' => '1', 'fast' => $fast ) );

		$job = $this->import( $table, $settings, $batch )->job;

		$this->assertSame( array( 'Ann Lee', '山田 花子', 'Ann Lee', 'anna', 'O’Neil &amp; Sons', 'Ann-Lee', 'anna', 'José', 'José' ), self::authors() );
		$this->assertCount( 6, self::new_users() );
		$this->assertSame( array_fill( 0, 9, 'unchanged' ), $this->plan( $table, $settings )->summary() );
		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( array(), self::new_users() );
	}

	public function test_a_new_author_is_a_contributor_with_a_free_login_and_gets_no_mail() {
		$login = is_multisite() ? 'annlee' : 'ann.lee';
		$this->user( 'author', $login );
		$mails = did_filter( 'wp_mail' );

		$results = $this->import( self::table( 'Ann Lee', 'robert@example.org' ), self::CREATE );
		$ann     = get_userdata( (int) $results->post( 0 )->post_author );
		$robert  = get_userdata( (int) $results->post( 1 )->post_author );

		$this->assertSame( "{$login}2", $ann->user_login );
		$this->assertSame( array( 'contributor' ), $ann->roles );
		$this->assertSame( '', $ann->user_activation_key );
		$this->assertSame( 'robert', $robert->user_login );
		$this->assertSame( 'robert@example.org', $robert->user_email );
		$this->assertSame( $mails, did_filter( 'wp_mail' ) );
	}

	public function test_a_new_login_does_not_take_over_another_cell() {
		$this->named( 'writer', 'Maria' );
		$table = self::table( 'maria@example.org', 'anna@example.org', 'Maria', 'Anna' );

		$this->import( $table, self::CREATE + array( 'match' => 'post_title' ) );

		$this->assertSame( array( 'maria2', 'anna2', 'Maria', 'Anna' ), self::authors() );
		$this->assertSame( array_fill( 0, 4, 'unchanged' ), $this->plan( $table, array( 'match' => 'post_title' ) )->summary() );
	}

	/**
	 * @testWith ["4711", "not from a number"]
	 *           ["ann@example", "not an email address"]
	 *           ["<b>Ann</b> 100%", "markup"]
	 */
	public function test_a_cell_that_is_no_name_creates_nobody( $cell, $reason ) {
		$results = $this->import( self::table( $cell ), self::CREATE );

		$this->assertSame( array( 'error unknown_author' ), $results->summary() );
		$this->assertStringContainsString( $reason, $results->message( 0 ) );
	}

	public function test_someone_who_may_not_create_users_cannot_choose_the_option() {
		wp_set_current_user( $this->user( 'editor' ) );

		$response = $this->request( 'POST', '/jobs', array( 'settings' => self::settings( self::table(), self::CREATE ) ) );

		$this->assertSame( 403, $response->get_status() );
		$this->assertStringEndsWith( 'or set a fallback author.', $this->plan( self::table( 'Ann Lee' ) )->message( 0 ) );
	}

	public function test_reviewed_updates_get_a_new_author_and_an_undo_restores_the_old_one() {
		$this->post( array( 'post_title' => 'Post 0' ) );
		$this->post( array( 'post_title' => 'Post 1' ) );

		$results = $this->review_and_import( self::table( 'Ann Lee', 'Ann Lee' ), self::CREATE + array( 'match' => 'post_title' ) );

		$this->assertSame( array( 'update', 'update' ), $results->summary() );
		$this->assertSame( array( 'Ann Lee', 'Ann Lee' ), self::authors() );
		$this->assertSame( array(), $this->undo_as_foreseen( $results->job ) );
		$this->assertSame( array( 'admin', 'admin' ), self::authors() );
		$this->assertSame( array(), self::new_users() );
	}

	public function test_the_background_creates_authors_too() {
		$table = self::table( 'Ann Lee', 'Ann Lee' );
		$job   = $this->start( $table, self::CREATE );

		$this->call( 'POST', "/jobs/{$job}/staged", array( 'upload' => 'a', 'rows' => self::rows( $table ) ) );
		$this->call( 'POST', "/jobs/{$job}/queue" );
		$this->call( 'POST', "/jobs/{$job}/step" );

		$this->assertSame( array( 'Ann Lee', 'Ann Lee' ), self::authors() );
		$this->assertSame( array( 'Ann Lee' ), self::new_users() );
	}

	public function test_an_account_of_the_network_is_not_created_again() {
		if ( ! is_multisite() ) {
			$this->markTestSkipped( 'Needs a network.' );
		}
		remove_user_from_blog( $this->user( 'author', 'elsewhere' ) );

		$results = $this->import( self::table( 'elsewhere@example.com', 'elsewhere' ), self::CREATE );

		$this->assertSame( array( 'error unknown_author', 'error unknown_author' ), $results->summary() );
		$this->assertStringContainsString( 'The network has such an account', $results->message( 0 ) );
	}

	public function test_a_failed_row_leaves_no_user_and_a_later_row_creates_its_own() {
		Faulty_Plugin::add( 'save_post', 'raise' );
		$table = array( array( 'post_title', 'post_author' ), array( 'Bad', 'Bob Roy' ), array( 'Bad too', 'Ann Lee' ), array( 'Post 0', 'Ann Lee' ) );

		$this->import( $table, self::CREATE );

		$this->assertSame( array( 'Ann Lee' ), self::new_users() );
		$this->assertSame( array( 'Ann Lee' ), self::authors() );
	}

	/**
	 * @testWith ["0", "/^INSERT INTO `?\\w*usermeta/"]
	 *           ["1", "/^INSERT INTO `?\\w*usermeta.*capabilities/"]
	 *           ["0", "/^INSERT INTO `?\\w*posts.*Post 2/s"]
	 *           ["1", "/^INSERT INTO `?\\w*posts/"]
	 */
	public function test_a_kill_leaves_each_author_once_and_whole( $fast, $query ) {
		$table = self::table( 'Ann Lee', 'Ann Lee', 'Bob Roy', 'Ann Lee' );
		$job   = $this->start( $table, array( 'options' => array( 'create_authors' => '1', 'fast' => $fast ) ) );
		$rows  = self::rows( $table );
		// With a shared cache there is no transaction to roll the user back.
		$order = array( 'path' => "/jobs/{$job}/batches", 'body' => compact( 'rows' ), 'faults' => array( $query => 'wait' ), 'shared_cache' => true, 'lock_seconds' => 600 );
		( new Process( $order ) )->held()->kill();
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		wp_cache_flush();

		$this->send( $job, $rows );
		$this->send( $job, $rows );

		$this->assertSame( array( 'Ann Lee', 'Ann Lee', 'Bob Roy', 'Ann Lee' ), self::authors() );
		$this->assertSame( array( 'Ann Lee', 'Bob Roy' ), self::new_users() );
		$this->assertCount( 2, get_users( array( 'role' => 'contributor' ) ) );
		$this->undo( $job );
		$this->assertSame( array(), self::new_users() );
	}

	public function reasons_to_stay() {
		$update = static fn( $args ) => static fn( $id ) => wp_update_user( array( 'ID' => $id ) + $args );

		return array(
			'an email'  => array( $update( array( 'user_email' => 'ann@example.org' ) ), 'edited', false ),
			'a role'    => array( $update( array( 'role' => 'editor' ) ), 'edited', false ),
			'a session' => array( static fn( $id ) => WP_Session_Tokens::get_instance( $id )->create( time() + 60 ), 'logged in', true ),
			'a post'    => array( static fn( $id ) => wp_update_post( array( 'ID' => 1, 'post_author' => $id ) ), 'author of “Hello world!”', true ),
			'a comment' => array( static fn( $id ) => wp_insert_comment( array( 'comment_post_ID' => 1, 'user_id' => $id ) ), 'comment', true ),
		);
	}

	/**
	 * @dataProvider reasons_to_stay
	 */
	public function test_an_undo_keeps_and_reports_a_user_who_was_edited_or_is_in_use( $change, $reason, $is_firm ) {
		$results = $this->import( self::table( 'Ann Lee', 'Bob Roy' ), self::CREATE );
		$change( (int) $results->post( 0 )->post_author );

		$reasons = $this->undo_as_foreseen( $results->job );

		$this->assertSame( array( 2 => 'undo_user_kept' ), $this->kept( $results->job ) );
		$this->assertStringContainsString( $reason, $reasons[0] );
		$this->assertSame( array( 'Ann Lee' ), self::new_users() );
		$this->undo_as_foreseen( $results->job, true );
		$this->assertSame( $is_firm ? array( 'Ann Lee' ) : array(), self::new_users() );
	}

	public function test_the_author_of_a_post_that_stays_goes_only_with_it() {
		$results = $this->import( self::table( 'Ann Lee', 'Ann Lee' ), self::CREATE );
		add_post_meta( $results->id( 1 ), 'note', 'Mine' );

		$this->assertSame( array( '3: It has been edited since the import.' ), $this->undo_as_foreseen( $results->job ) );
		$this->assertSame( array( 'Ann Lee' ), self::authors() );
		$this->undo( $results->job, true );
		$this->assertSame( array(), self::new_users() );
	}

	private function search( $search ) {
		return array_column( $this->call( 'GET', '/import/authors', array( 'type' => 'post', 'search' => $search ) ), 'label', 'value' );
	}

	public function test_the_picker_starts_with_writers_and_finds_any_user() {
		$this->named( 'customer', 'Ann Lee', 'subscriber' );

		$this->assertSame( array( 'admin' => 'admin (admin)' ), $this->search( '' ) );
		$this->assertSame( array( 'customer' => 'Ann Lee (customer)' ), $this->search( 'customer@' ) );
	}

	public function test_the_picker_shows_no_login_or_email_to_someone_who_may_not_list_users() {
		$this->named( 'customer', 'Ann Roy', 'subscriber' );
		$id = $this->named( 'secret', 'Ann Lee' );
		wp_set_current_user( $this->user( 'editor' ) );

		$this->assertSame( array( $id => 'Ann Lee' ), $this->search( 'ann' ) );
		$this->assertSame( array(), $this->search( 'secret' ) );
	}
}
