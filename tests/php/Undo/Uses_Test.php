<?php
/**
 * What keeps an undo from deleting a record.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

final class Uses_Test extends Site_Case {

	use Undoes;

	private static function add( $type, $content, array $args = array() ) {
		return wp_insert_post( wp_slash( $args + array( 'post_type' => $type, 'post_title' => 'Main', 'post_status' => 'publish', 'post_content' => $content ) ) );
	}

	private static function in_content( $format, $type = 'post' ) {
		return static fn( $id ) => self::add( $type, sprintf( $format, $id ) );
	}

	private static function in_option( $name ) {
		return static fn( $id ) => update_option( $name, $id );
	}

	private static function in_menu( $kind, $type ) {
		$item = array( 'menu-item-type' => $kind, 'menu-item-object' => $type, 'menu-item-status' => 'publish' );

		return static fn( $id ) => wp_update_nav_menu_item( wp_create_nav_menu( 'Footer' ), 0, $item + array( 'menu-item-object-id' => $id ) );
	}

	public function uses_of_pages() {
		$link     = '<!-- wp:navigation-link {"label":"A \u002d\u002d b","type":"page","id":%d,"kind":"post-type"} /-->';
		$autosave = static fn( $id, $content ) => self::add( 'revision', $content, array( 'post_parent' => $id, 'post_name' => "{$id}-autosave-v1", 'post_status' => 'inherit' ) );

		return array(
			'the front page'          => array( self::in_option( 'page_on_front' ), 'front page' ),
			'the posts page'          => array( self::in_option( 'page_for_posts' ), 'posts page' ),
			'the privacy page'        => array( self::in_option( 'wp_page_for_privacy_policy' ), 'privacy policy' ),
			'another theme’s option'  => array( static fn( $id ) => update_option( 'theme_mods_old', array( 'panel_1' => $id ) ), 'theme “old”' ),
			'a classic menu'          => array( self::in_menu( 'post_type', 'page' ), 'menu “Footer”' ),
			'a block theme’s menu'    => array( self::in_content( $link, 'wp_navigation' ), '“Main” (Navigation Menu' ),
			'a template’s submenu'    => array( self::in_content( '<!-- wp:navigation-submenu {"id":%d} --><!-- /wp:navigation-submenu -->', 'wp_template_part' ), 'Template Part' ),
			'a page list'             => array( self::in_content( '<!-- wp:page-list {"parentPageID":%d} /-->' ), 'used in' ),
			'a query'                 => array( self::in_content( '<!-- wp:query {"query":{"parents":[%d]}} --><!-- /wp:query -->' ), 'used in' ),
			'a link in a text'        => array( self::in_content( '<a href="/a" data-type="page" data-id="%d">A</a>' ), 'used in' ),
			'a block widget'          => array( static fn( $id ) => update_option( 'widget_block', array( 2 => array( 'content' => sprintf( $link, $id ) ) ) ), 'widget' ),
			'a Customizer draft'      => array( static fn( $id ) => self::add( 'customize_changeset', "{\"page_on_front\":{\"value\":\"{$id}\"}}", array( 'post_status' => 'draft' ) ), 'Customizer' ),
			'its autosave'            => array( static fn( $id ) => $autosave( $id, 'Unsaved' ), 'It has an autosave' ),
			'another post’s autosave' => array( static fn( $id ) => $autosave( 1, sprintf( $link, $id ) ), 'autosave of post 1' ),
			'a child'                 => array( static fn( $id ) => self::add( 'page', '', array( 'post_parent' => $id ) ), 'parent of “Main”' ),
		);
	}

	/**
	 * @dataProvider uses_of_pages
	 */
	public function test_a_page_stays_while_something_points_at_it( $point_at, $reason ) {
		foreach ( array( '0', '1' ) as $fast ) {
			$table   = array( array( 'post_title', 'post_status' ), array( 'A', 'publish' ), array( 'B', 'publish' ), array( 'C', 'publish' ) );
			$results = $this->import( $table, array( 'type' => 'page', 'options' => compact( 'fast' ) ) );
			wp_delete_nav_menu( 'Footer' );
			$point_at( $results->id( 1 ) );

			$reasons = $this->undo_as_foreseen( $results->job );

			$this->assertSame( array( 3 => 'undo_in_use' ), $this->kept( $results->job ) );
			$this->assertStringContainsString( $reason, $reasons[0] );
			$this->assertNotNull( $results->post( 1 ) );
			$this->assertNull( $results->post( 2 ) );
		}
	}

	public function test_a_pattern_stays_while_a_post_has_it() {
		$results = $this->import( array( array( 'post_title', 'post_status' ), array( 'Banner', 'publish' ) ), array( 'type' => 'wp_block' ) );
		$post    = self::add( 'post', "<!-- wp:block {\"ref\":{$results->id( 0 )}} /-->", array( 'post_status' => 'private' ) );

		$this->assertSame( array( "2: It is used in Post {$post}." ), $this->undo_as_foreseen( $results->job ), 'A private title is not quoted.' );
	}

	public function test_the_same_number_for_another_kind_of_thing_or_in_a_revision_is_no_use() {
		$results = $this->import( array( array( 'post_title' ), array( 'A' ) ), array( 'type' => 'page' ) );
		$id      = $results->id( 0 );
		self::add( 'post', "<!-- wp:navigation-link {\"id\":{$id},\"kind\":\"taxonomy\"} /--><!-- wp:image {\"id\":{$id}} /--><!-- wp:block {\"ref\":{$id}} /-->" );
		self::add( 'revision', "<!-- wp:navigation-link {\"id\":{$id}} /-->", array( 'post_parent' => 1, 'post_name' => '1-revision-v1', 'post_status' => 'inherit' ) );
		set_theme_mod( 'posts_per_page', $id );

		$this->assertSame( array(), $this->undo_as_foreseen( $results->job ) );
	}

	public function test_pages_of_one_import_that_point_at_each_other_go_or_stay_together() {
		$next = $this->post() + 1;
		$link = static fn( $id ) => "<!-- wp:navigation-link {\"id\":{$id}} /-->";
		$rows = array( array( 'post_title', 'post_content' ), array( 'A', $link( $next + 1 ) ), array( 'B', $link( $next ) ) );

		$results = $this->import( $rows, array( 'type' => 'page' ) );
		$this->assertSame( $next, $results->id( 0 ) );
		update_option( 'page_on_front', $next );
		$this->assertCount( 2, $this->undo_as_foreseen( $results->job ) );

		update_option( 'page_on_front', 0 );
		$this->assertSame( array(), $this->undo_as_foreseen( $results->job ) );
	}

	public function test_insisting_leaves_no_setting_that_names_a_deleted_page() {
		$results = $this->import( array( array( 'post_title' ), array( 'Home' ), array( 'Privacy' ) ), array( 'type' => 'page' ) );
		update_option( 'page_on_front', $results->id( 0 ) );
		update_option( 'wp_page_for_privacy_policy', $results->id( 1 ) );

		$this->assertSame( array(), $this->undo_as_foreseen( $results->job, true ) );
		$this->assertEquals( 0, get_option( 'page_on_front' ) );
		$this->assertEquals( 0, get_option( 'wp_page_for_privacy_policy' ) );
	}

	public function test_insisting_does_not_move_a_child_up_to_a_slug_that_is_taken() {
		$results = $this->import( array( array( 'post_title' ), array( 'About' ), array( 'Shop' ) ), array( 'type' => 'page' ) );
		self::add( 'page', '', array( 'post_name' => 'team' ) );
		self::add( 'page', '', array( 'post_name' => 'team', 'post_parent' => $results->id( 0 ) ) );
		self::add( 'page', '', array( 'post_name' => 'cart', 'post_parent' => $results->id( 1 ) ) );

		$reasons = $this->undo_as_foreseen( $results->job, true );

		$this->assertSame( array( 2 => 'undo_in_use' ), $this->kept( $results->job ) );
		$this->assertStringContainsString( 'slug is taken one level up', $reasons[0] );
	}

	public function uses_of_categories() {
		return array(
			'the default for mail' => array( self::in_option( 'default_email_category' ), 'posts by mail' ),
			'a classic menu'       => array( self::in_menu( 'taxonomy', 'category' ), 'menu “Footer”' ),
			'a block menu'         => array( self::in_content( '<!-- wp:navigation-link {"id":%d,"kind":"taxonomy"} /-->', 'wp_navigation' ), 'used in' ),
			'latest posts'         => array( self::in_content( '<!-- wp:latest-posts {"categories":[{"id":%d,"count":1}]} /-->' ), 'used in' ),
			'a query'              => array( self::in_content( '<!-- wp:query {"query":{"taxQuery":{"include":{"category":[%d]}}}} /-->' ), 'used in' ),
			'a child'              => array( static fn( $id ) => wp_insert_term( 'Mine', 'category', array( 'parent' => $id ) ), 'parent of “Mine”' ),
			'a post'               => array( static fn( $id ) => wp_set_post_categories( 1, array( $id ) ), 'given to' ),
		);
	}

	/**
	 * @dataProvider uses_of_categories
	 */
	public function test_a_category_stays_while_something_points_at_it( $point_at, $reason ) {
		$imports = array(
			'Row'    => array( array( array( 'name' ), array( 'Row' ) ), array( 'target' => 'terms', 'type' => 'category' ) ),
			'Beside' => array( array( array( 'post_title', 'tax:category' ), array( 'A', 'Beside' ) ) ),
		);
		foreach ( $imports as $name => $import ) {
			$job = $this->import( ...$import )->job;
			wp_delete_nav_menu( 'Footer' );
			$point_at( get_cat_ID( $name ) );

			$this->assertStringContainsString( $reason, $this->undo_as_foreseen( $job )[0] ?? '', $name );
			$this->assertNotSame( 0, get_cat_ID( $name ), $name );
		}
	}

	public function test_insisting_does_not_delete_a_category_that_a_setting_names() {
		$results = $this->import( array( array( 'name' ), array( 'Mail' ) ), array( 'target' => 'terms', 'type' => 'category' ) );
		update_option( 'default_email_category', $results->id( 0 ) );

		$this->assertSame( array( '2: It is the default category for posts by mail.' ), $this->undo_as_foreseen( $results->job, true ) );
	}

	public function test_a_user_stays_while_a_block_or_an_application_password_has_them() {
		$table   = array( array( 'user_email' ), array( 'shown@example.com' ), array( 'connected@example.com' ), array( 'other@example.com' ) );
		$results = $this->import( $table, array( 'target' => 'users', 'type' => 'user' ) );
		self::add( 'page', "<!-- wp:query {\"query\":{\"author\":\"1,{$results->id( 0 )}\"}} /-->" );
		\WP_Application_Passwords::create_new_application_password( $results->id( 1 ), array( 'name' => 'Phone' ) );

		$this->undo_as_foreseen( $results->job );

		$this->assertSame( array_fill( 2, 2, 'undo_in_use' ), $this->kept( $results->job ) );
	}

	public function test_the_preview_of_more_rows_in_use_takes_no_more_queries() {
		$costs = array();
		foreach ( array( 3, 30 ) as $size ) {
			$rows    = array_map( static fn( $n ) => array( 'A', "Top {$size} > Term {$n}" ), range( 1, $size ) );
			$results = $this->import( array( array( 'post_title', 'tax:category' ), ...$rows ) );
			$links   = array_map( static fn( $row ) => "<!-- wp:navigation-link {\"id\":{$row['id']}} /-->", array_slice( $results->all, 0, intdiv( $size, 2 ) ) );
			self::add( 'wp_navigation', implode( '', $links ) );
			add_filter( 'rowferry_batch_seconds', static fn() => 600 );

			wp_cache_flush();
			$before = get_num_queries();
			$this->foresee( $results->job );
			$costs[] = get_num_queries() - $before;
		}

		$this->assertLessThanOrEqual( $costs[0], $costs[1] );
	}
}
