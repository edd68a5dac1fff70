<?php
/**
 * What an undo takes back, and what it leaves alone.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Database\Schema;
use Rowferry\Jobs\Retention;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;
use RuntimeException;

final class Undo_Test extends Site_Case {

	use Undoes;

	public function test_restoring_a_custom_field_fires_both_hooks_of_each_pair() {
		add_post_meta( 1, 'price', '5' );
		$job   = $this->import( array( array( 'ID', 'meta:price' ), array( 1, '6' ) ), array( 'match' => 'ID' ) )->job;
		$fired = array();
		foreach ( array( 'delete_post_meta' => 2, 'deleted_post_meta' => 2, 'add_post_meta' => 1, 'added_post_meta' => 2 ) as $hook => $key_at ) {
			$note = static function ( ...$args ) use ( $hook, $key_at, &$fired ) {
				$fired[ $args[ $key_at ] ][] = $hook;
			};
			add_action( $hook, $note, 10, 4 );
		}

		$this->undo( $job );

		$this->assertSame( array( 'delete_post_meta', 'add_post_meta', 'deleted_post_meta', 'added_post_meta' ), $fired['price'] );
	}

	private const MIXED = array( array( 'ID', 'post_title', 'meta:a' ), array( 1, 'Changed', 'x' ), array( '', 'New', 'y' ), array( '', 'Newer', '' ) );

	private const BY_ID = array( 'match' => 'ID' );

	public function test_it_says_first_what_it_will_do_and_writes_nothing_for_that() {
		$results = $this->import( self::MIXED, self::BY_ID );
		wp_delete_post( $results->id( 2 ), true );
		$before = Tables::dump();

		$this->assertSame( array( 'delete' => 1, 'gone' => 1, 'restore' => 1 ), $this->foresee( $results->job ) );
		$this->assertSame( $before, Tables::dump() );
	}

	public function test_it_runs_in_batches_and_a_second_undo_does_nothing() {
		$before = Tables::content();
		$job    = $this->import( self::MIXED, self::BY_ID )->job;
		add_filter( 'rowferry_batch_seconds', '__return_zero' );

		$first = $this->call( 'POST', "/jobs/{$job}/undo" );
		$this->assertSame( 'undoing', $first['state'] );
		$this->assertSame( 1, $first['undone'] );
		$this->assertSame( array( 'undone' => 3, 'kept' => 0 ), $this->undo( $job ) );
		$this->assertSame( $before, Tables::content() );

		wp_update_post( array( 'ID' => 1, 'post_title' => 'Later' ) );
		$this->undo( $job, true );
		$this->assertSame( 'Later', get_the_title( 1 ) );
	}

	public function edits() {
		return array(
			'the content'    => array( static fn( $id ) => wp_update_post( array( 'ID' => $id, 'post_content' => 'By hand' ) ) ),
			'a custom field' => array( static fn( $id ) => update_post_meta( $id, 'a', 'By hand' ) ),
			'the trash'      => array( 'wp_trash_post' ),
		);
	}

	/**
	 * @dataProvider edits
	 */
	public function test_an_edited_record_is_left_alone_and_listed_unless_the_user_insists( $edit ) {
		$results = $this->import( self::MIXED, self::BY_ID );
		array_map( $edit, array( 1, $results->id( 1 ) ) );

		$this->assertSame( array( 'delete' => 1, 'edited' => 2 ), $this->foresee( $results->job ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 2 ), $this->undo( $results->job ) );
		$this->assertSame( array( 2 => 'undo_edited', 3 => 'undo_edited' ), $this->kept( $results->job ) );
		$this->assertSame( 'Changed', $results->post( 0 )->post_title );
		$this->assertSame( 'New', $results->post( 1 )->post_title );

		$content = get_post( 1 )->post_content;
		$this->assertSame( array( 'undone' => 3, 'kept' => 0 ), $this->undo( $results->job, true ) );
		$this->assertSame( 'Hello world!', $results->post( 0 )->post_title );
		$this->assertSame( array(), get_post_meta( 1, 'a' ) );
		$this->assertSame( $content, get_post( 1 )->post_content );
		$this->assertNull( $results->post( 1 ) );
	}

	public function test_opening_a_post_or_renaming_its_term_is_no_edit() {
		$results = $this->import( array( array( 'post_title', 'tax:category' ), array( 'A', 'Uncategorized' ) ) );
		update_post_meta( $results->id( 0 ), '_edit_lock', '1:1' );
		wp_update_term( 1, 'category', array( 'name' => 'General' ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
	}

	public function test_a_created_term_stays_when_something_else_uses_it_now() {
		$job = $this->import( array( array( 'post_title', 'tax:category' ), array( 'A', 'Used > Below|Unused > Too' ) ) )->job;
		wp_set_post_categories( 1, array( get_cat_ID( 'Below' ) ) );

		$this->undo( $job );

		$this->assertSame( array( 'Below', 'Uncategorized', 'Used' ), array_values( get_terms( array( 'taxonomy' => 'category', 'hide_empty' => false, 'fields' => 'names' ) ) ) );
	}

	public function test_a_created_term_stays_when_it_is_in_a_menu_or_has_been_worked_on() {
		$job = $this->import( array( array( 'post_title', 'tax:category' ), array( 'A', 'Linked|Pictured|Counted' ) ) )->job;
		wp_update_nav_menu_item( wp_create_nav_menu( 'Main' ), 0, array( 'menu-item-type' => 'taxonomy', 'menu-item-object' => 'category', 'menu-item-object-id' => get_cat_ID( 'Linked' ) ) );
		add_term_meta( get_cat_ID( 'Pictured' ), 'thumbnail_id', '7' );
		add_term_meta( get_cat_ID( 'Counted' ), 'product_count', '1' );
		add_term_meta( get_cat_ID( 'Counted' ), 'order', '0' );

		$this->undo( $job );

		$this->assertSame( array( 'Linked', 'Pictured', 'Uncategorized' ), array_values( get_terms( array( 'taxonomy' => 'category', 'hide_empty' => false, 'fields' => 'names' ) ) ) );
	}

	public function test_a_term_goes_with_the_last_of_its_posts_even_in_a_later_undo() {
		$before  = Tables::content();
		$results = $this->import( array( array( 'post_title', 'tax:post_tag' ), array( 'A', 'fresh' ), array( 'B', 'fresh' ) ), array(), 1 );
		add_post_meta( $results->id( 1 ), 'note', 'By hand' );

		$this->undo( $results->job );
		$this->assertSame( array( 'fresh' ), self::term_names( $results->id( 1 ), 'post_tag' ) );
		$this->assertSame( array( 'undone' => 2, 'kept' => 0 ), $this->undo( $results->job, true ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_a_post_stays_with_its_ancestors_when_something_depends_on_it() {
		$table   = array( array( 'post_title', 'post_parent' ), array( 'Top', '' ), array( 'Middle', 'Top' ), array( 'Talked about', 'Middle' ), array( 'Tree', '' ), array( 'Leaf', 'Tree' ) );
		$results = $this->import( $table, array( 'type' => 'page' ), 1 );
		wp_insert_comment( array( 'comment_post_ID' => $results->id( 2 ), 'comment_approved' => 0 ) );
		add_filter( 'rowferry_batch_seconds', '__return_zero' );

		$this->assertSame( array( 'delete' => 2, 'edited' => 3 ), $this->foresee( $results->job ) );
		$this->undo( $results->job );
		$this->assertSame( array_fill( 2, 3, 'undo_in_use' ), $this->kept( $results->job ) );
	}

	public function test_it_takes_the_rights_that_the_user_has_now() {
		$author = $this->user( 'author' );
		$id     = $this->post( array( 'post_author' => $author ) );
		wp_set_current_user( $author );
		$job = $this->import( array( array( 'ID', 'post_title', 'post_status' ), array( $id, '', 'draft' ), array( '', 'Public', 'publish' ), array( '', 'Draft', '' ) ), self::BY_ID )->job;
		wp_get_current_user()->set_role( 'contributor' );

		$this->assertSame( array( 'delete' => 1, 'forbidden' => 2 ), $this->foresee( $job ) );
		$this->undo( $job, true );
		$this->assertSame( array( 2 => 'undo_forbidden', 3 => 'undo_forbidden' ), $this->kept( $job ) );

		wp_set_current_user( 1 );
		$this->assertSame( array( 'undone' => 3, 'kept' => 0 ), $this->undo( $job ) );
	}

	public function test_a_record_on_which_a_plugin_fails_is_listed_and_the_rest_go() {
		$results = $this->import( self::MIXED, self::BY_ID );
		add_action(
			'before_delete_post',
			static function ( $id ) use ( $results ) {
				if ( $results->id( 2 ) === $id ) {
					throw new RuntimeException( 'Locked' );
				}
			}
		);

		$this->assertSame( array( 'undone' => 2, 'kept' => 1 ), $this->undo( $results->job ) );
		$this->assertSame( array( 4 => 'undo_failed' ), $this->kept( $results->job ) );
	}

	public function test_an_interrupted_job_can_be_undone_and_then_takes_no_rows() {
		$before = Tables::content();
		$job    = $this->start( self::MIXED, self::BY_ID );
		$this->send( $job, array_slice( self::rows( self::MIXED ), 0, 2 ) );

		$this->undo( $job );

		$this->assertSame( $before, Tables::content() );
		$this->assertSame( 410, $this->request( 'POST', "/jobs/{$job}/batches", array( 'rows' => self::rows( self::MIXED ) ) )->get_status() );
	}

	public function test_history_lists_a_users_own_jobs_and_all_to_an_administrator() {
		$first = $this->import( self::MIXED, self::BY_ID )->job;
		wp_set_current_user( $this->user( 'editor' ) );
		$second = $this->import( self::MIXED )->job;
		$this->start( self::MIXED );
		$listed = fn() => array_column( $this->call( 'GET', '/jobs' )['jobs'], 'user', 'id' );

		$this->assertSame( array( $second => 'editor' ), $listed() );
		wp_set_current_user( 1 );
		$this->assertSame( array( $second => 'editor', $first => 'admin' ), $listed() );

		$entry = $this->call( 'GET', "/jobs/{$first}/entries", array( 'list' => 'records' ) )['entries'][0];
		$this->assertSame( 'Changed', $entry['label'] );
		$this->assertSame( admin_url( 'post.php?post=1&action=edit' ), $entry['url'] );
	}

	public function test_a_job_expires_after_30_days_unless_a_filter_says_otherwise() {
		global $wpdb;

		$old    = $this->import( self::MIXED, self::BY_ID )->job;
		$recent = $this->import( self::MIXED )->job;
		$wpdb->update( Schema::jobs(), array( 'created_at' => time() - 31 * DAY_IN_SECONDS ), array( 'id' => $old ) );
		$content = Tables::content();
		$longer  = static fn() => 40;

		add_filter( 'rowferry_journal_days', $longer );
		$job = $this->call( 'GET', "/jobs/{$old}" );
		$this->assertSame( 40 * DAY_IN_SECONDS, strtotime( $job['expires'] ) - strtotime( $job['started'] ) );
		remove_filter( 'rowferry_journal_days', $longer );
		$this->assertSame( 404, $this->request( 'POST', "/jobs/{$old}/undo" )->get_status() );

		$this->assertNotFalse( wp_next_scheduled( Retention::HOOK ) );
		do_action( Retention::HOOK );
		$dump = Tables::dump();
		$this->assertEquals( array( $recent ), array_column( $dump[ Schema::jobs() ], 'id' ), 'Only the recent job is left.' );
		$this->assertEquals( array_fill( 0, 3, $recent ), array_column( $dump[ Schema::journal() ], 'job_id' ), 'Only the journal of the recent job is left.' );
		$this->assertSame( $content, Tables::content() );
	}
}
