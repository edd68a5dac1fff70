<?php
/**
 * Earlier values that no longer fit the site.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Tables\Table_Case;
use RuntimeException;

final class Earlier_Values_Test extends Table_Case {

	private const PAGES = array( 'type' => 'page', 'match' => 'ID' );

	private const CATEGORIES = array( 'target' => 'terms', 'type' => 'category', 'match' => 'ID' );

	private function page( $slug, array $args = array() ) {
		return $this->post( $args + array( 'post_type' => 'page', 'post_name' => $slug ) );
	}

	private function update( array $settings, $field, ...$rows ) {
		$results = $this->import( array( array( 'ID', $field ), ...$rows ), $settings, 1 );
		$this->assertSame( array( 'update' ), array_unique( $results->outcomes() ), wp_json_encode( $results->all ) );

		return $results->job;
	}

	private function assert_left_alone( $job, $reason ) {
		$before = Tables::content();
		foreach ( array( false, true ) as $insist ) {
			$this->assertSame( array( "2: {$reason}" ), $this->undo_as_foreseen( $job, $insist ) );
			$this->assertSame( $before, Tables::content() );
		}
	}

	public function test_a_slug_that_someone_has_taken_does_not_come_back_until_it_is_free() {
		$id    = $this->page( 'old' );
		$job   = $this->update( self::PAGES, 'post_name', array( $id, 'new' ) );
		$other = $this->page( 'old' );

		$this->assert_left_alone( $job, 'Its earlier slug “old” is taken by now.' );

		wp_update_post( array( 'ID' => $other, 'post_parent' => 2 ) );
		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( 'old', get_post( $id )->post_name );
	}

	public function test_a_page_does_not_move_back_to_where_its_slug_is_taken() {
		$job = $this->update( self::PAGES, 'post_parent', array( $this->page( 'team' ), 2 ) );
		$this->page( 'team' );

		$this->assert_left_alone( $job, 'Its earlier slug “team” is taken by now.' );
	}

	public function test_a_post_is_not_published_again_under_a_slug_that_is_taken() {
		$id  = $this->page( 'news' );
		$job = $this->update( self::PAGES, 'post_status', array( $id, 'draft' ) );
		Sql::execute( 'UPDATE ' . Sql::db()->posts . " SET post_name = 'news' WHERE ID = 2" );

		$this->assert_left_alone( $job, 'Its earlier slug “news” is taken by now.' );
	}

	public function test_a_slug_that_a_later_row_gives_up_comes_back_only_if_that_row_goes() {
		$first  = $this->page( 'a' );
		$second = $this->page( 'b' );
		$job    = $this->update( self::PAGES, 'post_name', array( $first, 'x' ), array( $second, 'a' ) );
		wp_update_post( array( 'ID' => $second, 'post_content' => 'Edited' ) );

		$this->assertSame( array( '2: Its earlier slug “a” is taken by now.', '3: It has been edited since the import.' ), $this->undo_as_foreseen( $job ) );
		$this->assertSame( array(), $this->undo_as_foreseen( $job, true ) );
		$this->assertSame( 'a', get_post( $first )->post_name );
	}

	public function test_a_slug_does_not_come_back_when_a_plugin_keeps_its_holder() {
		$first  = $this->page( 'a' );
		$second = $this->page( 'b' );
		$job    = $this->update( self::PAGES, 'post_name', array( $first, 'x' ), array( $second, 'a' ) );
		add_action(
			'pre_post_update',
			static function ( $id ) use ( $second ) {
				if ( $id === $second ) {
					throw new RuntimeException( 'Locked' );
				}
			}
		);

		$this->assertSame( 2, $this->undo( $job )['kept'] );
		$this->assertSame( 'x', get_post( $first )->post_name );
	}

	public function test_two_rows_do_not_get_one_slug_back() {
		$table = array( array( 'ID', 'post_name' ), array( $this->page( 'a' ), 'x' ), array( $this->page( 'b' ), 'y' ) );
		$job   = $this->start( $table, self::PAGES );
		$this->send( $job, array( self::rows( $table )[0] ) );
		wp_update_post( array( 'ID' => $table[2][0], 'post_name' => 'a' ) );
		$this->send( $job, array( self::rows( $table )[1] ) );

		$this->assertSame( array( '2: Its earlier slug “a” is taken by now.' ), $this->undo_as_foreseen( $job ) );
	}

	public function test_a_page_does_not_go_back_below_its_own_descendant() {
		$top   = $this->page( 'top' );
		$child = $this->page( 'child', array( 'post_parent' => $this->page( 'middle', array( 'post_parent' => $top ) ) ) );
		$job   = $this->update( self::PAGES, 'post_parent', array( $child, 0 ) );
		wp_update_post( array( 'ID' => $top, 'post_parent' => $child ) );

		$this->assert_left_alone( $job, 'Its earlier parent is below it by now, so each would be above the other.' );
	}

	public function test_a_parent_and_a_child_that_the_import_swapped_are_swapped_back() {
		$top    = $this->page( 'top' );
		$child  = $this->page( 'child', array( 'post_parent' => $top ) );
		$before = Tables::content();
		$job    = $this->update( self::PAGES, 'post_parent', array( $child, 0 ), array( $top, $child ) );

		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_a_post_does_not_get_back_what_has_been_deleted() {
		require_once ABSPATH . 'wp-admin/includes/user.php';
		$author   = $this->user( 'author' );
		$category = wp_insert_term( 'Old', 'category' )['term_id'];
		$parent   = $this->page( 'parent' );
		$image    = wp_insert_attachment( array( 'post_mime_type' => 'image/png' ), 'old.png' );
		$by_id    = array( 'match' => 'ID', 'blanks' => 'clear' );

		$jobs = array(
			"Its earlier author (user {$author}) has been deleted." => $this->update( $by_id, 'post_author', array( $this->post( array( 'post_author' => $author ) ), 'admin' ) ),
			"One of its earlier terms in Categories (ID {$category}) has been deleted." => $this->update( $by_id, 'tax:category', array( $this->post( array( 'post_category' => array( $category ) ) ), 'New' ) ),
			"Its earlier parent (ID {$parent}) has been deleted." => $this->update( self::PAGES, 'post_parent', array( $this->page( 'a', array( 'post_parent' => $parent ) ), 0 ) ),
			"Its earlier featured image (ID {$image}) has been deleted." => $this->update( $by_id, 'featured_image', array( $this->post( array( 'meta_input' => array( '_thumbnail_id' => $image ) ) ), '' ) ),
		);
		wp_delete_user( $author );
		wp_delete_term( $category, 'category' );
		wp_delete_post( $parent, true );
		wp_delete_attachment( $image, true );

		foreach ( $jobs as $reason => $job ) {
			$this->assert_left_alone( $job, $reason );
		}
	}

	public function test_links_that_were_broken_before_the_import_come_back_as_they_were() {
		$id     = $this->page( 'a', array( 'post_author' => 900, 'post_parent' => 901, 'meta_input' => array( '_thumbnail_id' => 902 ) ) );
		$image  = wp_insert_attachment( array( 'post_mime_type' => 'image/png' ), 'new.png' );
		$before = Tables::content();
		$job    = $this->import( array( array( 'ID', 'post_author', 'post_parent', 'featured_image' ), array( $id, 'admin', 0, $image ) ), self::PAGES )->job;
		$this->assertSame( 0, get_post( $id )->post_parent );

		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_the_front_page_does_not_become_a_draft_again() {
		$id  = $this->page( 'home', array( 'post_status' => 'draft' ) );
		$job = $this->update( self::PAGES, 'post_status', array( $id, 'publish' ) );
		update_option( 'show_on_front', 'page' );
		update_option( 'page_on_front', $id );

		$this->assert_left_alone( $job, 'It is the site’s front page or posts page, and its earlier status would take it offline.' );
	}

	public function test_a_category_gets_back_no_taken_slug_no_loop_and_no_deleted_parent() {
		$add   = static fn( $name, $above = 0 ) => wp_insert_term( $name, 'category', array( 'parent' => $above ) )['term_id'];
		$top   = $add( 'Top' );
		$child = $add( 'Child', $top );
		$gone  = $add( 'Gone' );

		$jobs = array(
			'Its earlier slug “old” is taken by now.' => $this->update( self::CATEGORIES, 'slug', array( $add( 'Old' ), 'new' ) ),
			'Its earlier parent is below it by now, so each would be above the other.' => $this->update( self::CATEGORIES, 'parent', array( $child, 0 ) ),
			"Its earlier parent (ID {$gone}) has been deleted." => $this->update( self::CATEGORIES, 'parent', array( $add( 'Orphan', $gone ), 0 ) ),
		);
		wp_insert_term( 'Other', 'category', array( 'slug' => 'old' ) );
		wp_update_term( $top, 'category', array( 'parent' => $child ) );
		wp_delete_term( $gone, 'category' );

		foreach ( $jobs as $reason => $job ) {
			$this->assert_left_alone( $job, $reason );
		}
	}

	public function test_a_user_gets_back_no_email_or_slug_that_is_taken() {
		$users = array( 'target' => 'users', 'type' => 'user', 'match' => 'ID' );
		$email = $this->update( $users, 'user_email', array( $this->user( 'author' ), 'moved@example.com' ) );
		$slug  = $this->update( $users, 'user_nicename', array( $this->user( 'editor' ), 'moved' ) );
		wp_insert_user( array( 'user_login' => 'other', 'user_pass' => 'x', 'user_email' => 'Author@example.com', 'user_nicename' => 'editor' ) );

		$this->assert_left_alone( $email, 'Another user has this user’s earlier email by now.' );
		$this->assert_left_alone( $slug, 'Another user has this user’s earlier slug by now.' );
	}

	public function test_a_comment_gets_back_no_loop_and_no_deleted_post() {
		$comments = array( 'target' => 'comments', 'type' => 'comment', 'match' => 'ID' );
		$post     = $this->post();
		$reply    = wp_insert_comment( array( 'comment_post_ID' => 1, 'comment_parent' => 1, 'comment_content' => 'Reply' ) );
		$loop     = $this->update( $comments, 'comment_parent', array( $reply, 0 ) );
		$moved    = $this->update( $comments, 'comment_post_ID', array( wp_insert_comment( array( 'comment_post_ID' => $post, 'comment_content' => 'A' ) ), 1 ) );
		wp_update_comment( array( 'comment_ID' => 1, 'comment_parent' => $reply ) );
		wp_delete_post( $post, true );

		$this->assert_left_alone( $loop, 'Its earlier parent is below it by now, so each would be above the other.' );
		$this->assert_left_alone( $moved, "Its earlier post (ID {$post}) has been deleted." );
	}

	public function test_a_table_row_gets_back_no_taken_key_and_no_deleted_reference() {
		$makers = $this->make( 'id int PRIMARY KEY', 'thing_makers' );
		$this->sql( 'INSERT INTO @table VALUES (1), (2)' );
		$this->make( "id int PRIMARY KEY, sku varchar(9), maker int, UNIQUE KEY sku (sku), FOREIGN KEY (maker) REFERENCES {$makers} (id)", 'made_things' );
		$this->sql( "INSERT INTO @table VALUES (1, 'a', 2), (2, 'b', 1), (3, 'c', 2), (4, 'd', 2)" );
		$table = array( array( 'id', 'sku', 'maker' ), array( 1, 'x', '' ), array( 2, '', 2 ), array( 3, 'y', '' ), array( 4, 'c', '' ) );
		$job   = $this->import( $table, $this->into( array( 'match' => 'id' ) ), 1 )->job;
		$this->sql( "INSERT INTO @table VALUES (5, 'a', 2)" );
		$this->sql( "DELETE FROM {$makers} WHERE id = 1" );

		$reasons = array( '2: Another row has its earlier value of sku by now, which must be unique.', "3: The row of {$makers} that it referred to has been deleted." );
		$this->assertSame( $reasons, $this->undo_as_foreseen( $job, true ) );
		$this->assertSame( array( 'x', 'b', 'c', 'd', 'a' ), array_column( $this->stored( 'id, sku' ), 1 ) );
	}

	public function test_a_table_row_stays_when_an_updated_row_has_been_pointed_at_it() {
		$name = Sql::db()->prefix . 'assemblies';
		$this->make( "id int PRIMARY KEY, note text, part_of int, FOREIGN KEY (part_of) REFERENCES {$name} (id) ON DELETE CASCADE", 'assemblies' );
		$this->sql( "INSERT INTO @table VALUES (1, 'old', NULL)" );
		$job = $this->import( array( array( 'id', 'note' ), array( 1, 'new' ), array( 2, 'added' ) ), $this->into( array( 'match' => 'id' ) ) )->job;
		$this->sql( 'UPDATE @table SET part_of = 2 WHERE id = 1' );

		$this->assertSame( array( "3: A row of {$name} refers to it." ), $this->undo_as_foreseen( $job ) );
		$this->assertCount( 2, $this->stored() );
	}
}
