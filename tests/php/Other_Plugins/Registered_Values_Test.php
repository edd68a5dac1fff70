<?php
/**
 * What other plugins register and filter need not have its documented type.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Other_Plugins;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

final class Registered_Values_Test extends Site_Case {

	use Exports;
	use Undoes;

	/**
	 * @testWith [false]
	 *           [null]
	 *           [""]
	 *           [["Books"]]
	 */
	public function test_a_label_that_is_no_text_gives_way_to_the_name( $label ) {
		register_post_type( 'book', array( 'show_ui' => true ) )->label         = $label;
		register_taxonomy( 'shelf', 'book', array( 'show_ui' => true ) )->label = $label;
		register_post_status( 'lent', array( 'public' => true ) )->label        = $label;
		$books = array( 'target' => 'posts', 'type' => 'book' );

		$targets = array_column( $this->call( 'GET', '/import/targets' ), 'types', 'name' );
		$fields  = array_column( $this->call( 'GET', '/import/fields', $books )['fields'], null, 'name' );
		$this->assertSame( 'book', array_column( $targets['posts'], 'label', 'value' )['book'] );
		$this->assertSame( 'shelf', array_column( $targets['terms'], 'label', 'value' )['shelf'] );
		$this->assertSame( 'shelf', $fields['tax:shelf']['label'] );
		$this->assertSame( 'lent', array_column( $fields['post_status']['choices'], 'label', 'value' )['lent'] );

		$results = $this->import( array( array( 'post_title', 'tax:shelf', 'sticky' ), array( 'Emma', 'Novels', '' ), array( 'Kim', '', '1' ) ), $books );
		$this->assertSame( array( 'create', 'error not_for_type' ), $results->summary() );
		$this->assertStringStartsWith( 'book do not have', $results->message( 1 ) );
		$this->assertContains( 'Novels', self::export( $books )[1] );
	}

	/**
	 * @testWith [1]
	 *           ["yes"]
	 *           [0]
	 *           [null]
	 */
	public function test_a_taxonomy_may_say_in_any_way_whether_it_is_hierarchical( $hierarchical ) {
		register_taxonomy( 'shelf', 'post', compact( 'hierarchical' ) );

		$post = $this->import_one( array( 'post_title' => 'Emma', 'tax:shelf' => 'Novels' ) );
		$rows = self::export( array( 'fields' => array( 'post_title' ), 'filters' => array( 'tax:shelf' => 'novels' ) ) );

		$this->assertSame( array( 'Novels' ), self::term_names( $post, 'shelf' ) );
		$this->assertSame( array( array( 'post_title' ), array( 'Emma' ) ), $rows );
	}

	public function test_a_type_and_a_status_may_be_named_by_a_number() {
		register_post_type( '2024', array( 'show_ui' => true, 'supports' => array( 'title', 'thumbnail' ) ) );
		register_taxonomy( 'month', '2024', array( 'hierarchical' => true ) );
		register_post_status( '3', array( 'public' => true ) );
		$settings = array( 'type' => '2024' );

		$results = $this->import( array( array( 'post_title', 'post_name', 'post_status', 'tax:month' ), array( 'Fair', 'fair', '3', 'May' ) ), $settings );
		$entry   = $this->plan( array( array( 'post_id', 'meta_key', 'meta_value' ), array( 'fair', 'hall', 'B' ) ), array( 'target' => 'meta' ) );
		$rows    = self::export( $settings + array( 'fields' => array( 'post_status', 'tax:month' ), 'filters' => array( 'tax:month' => 'May' ) ) );

		$this->assertSame( array( 'create' ), $results->summary() );
		$this->assertSame( array( 'create' ), $entry->summary() );
		$this->assertSame( array( '3', 'May' ), $rows[1] );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
		$this->assertEmpty( term_exists( 'May', 'month' ) );
	}

	public function test_a_role_may_have_no_label_and_a_number_as_its_name() {
		$users = array( 'target' => 'users', 'type' => 'user' );
		add_role( '10', null, array( 'read' => true ) );
		try {
			$results = $this->import( array( array( 'user_email', 'roles' ), array( 'wren@example.com', '10' ) ), $users );
			$options = array_column( $this->call( 'GET', '/import/fields', $users )['options'], 'choices', 'name' );
			$in_role = self::export( $users + array( 'fields' => array( 'user_email' ), 'filters' => array( 'role' => '10,none' ) ) );
		} finally {
			remove_role( '10' );
		}

		$this->assertSame( array( 'create' ), $results->summary() );
		$this->assertContains( array( 'value' => '10', 'label' => '10' ), $options['new_role'] );
		$this->assertSame( array( array( 'user_email' ), array( 'wren@example.com' ) ), $in_role );
	}

	/**
	 * @testWith [null, ""]
	 *           [false, ""]
	 *           [12, "12"]
	 */
	public function test_a_custom_fields_sanitiser_may_answer_with_any_type( $answer, $stored ) {
		register_post_meta( 'post', 'pages', array( 'sanitize_callback' => static fn() => $answer ) );

		$post = $this->import_one( array( 'post_title' => 'Emma', 'meta:pages' => 'many' ) );

		$this->assertSame( $stored, (string) get_post_meta( $post->ID, 'pages', true ) );
	}

	public function test_a_history_opens_when_a_plugin_takes_the_edit_links_away() {
		add_filter( 'get_edit_user_link', '__return_null' );
		$job = $this->import( array( array( 'user_email' ), array( 'wren@example.com' ) ), array( 'target' => 'users', 'type' => 'user' ) )->job;

		$entries = $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'records' ) )['entries'];

		$this->assertSame( '', $entries[0]['url'] );
	}

	public function test_a_plugin_may_take_all_bulk_actions_away() {
		require_once ABSPATH . 'wp-admin/includes/admin.php';
		add_filter( 'bulk_actions-edit-post', '__return_false', 1 );
		do_action( 'current_screen', \WP_Screen::get( 'edit-post' ) );

		$this->assertFalse( apply_filters( 'bulk_actions-edit-post', array( 'trash' => 'Trash' ) ) ); // phpcs:ignore WordPress.NamingConventions.ValidHookName -- Core's hook.
	}
}
