<?php
/**
 * Each field of a post arrives as the file has it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;

final class Fields_Test extends Site_Case {

	public function texts() {
		return array(
			'backslashes'  => array( 'C:\new \\\\server\share\ and \"quoted\"' ),
			'quotes'       => array( 'O\'Brien said "hi"' ),
			'emoji'        => array( 'Frost ❄️ and 👩‍🌾' ),
			'block markup' => array( '<!-- wp:paragraph {"x":"\u003cb\u003e"} --><p>a</p><!-- /wp:paragraph -->' ),
			'zero'         => array( '0' ),
			'ampersand'    => array( 'R&D' ),
			'placeholders' => array( '100%s of %d, 5%' ),
			'line breaks'  => array( "one\r\ntwo\rthree\nfour" ),
			'serialised'   => array( 'a:1:{i:0;s:1:"x";}' ),
		);
	}

	/**
	 * @dataProvider texts
	 */
	public function test_text_arrives_exactly_on_create_and_on_update( $text ) {
		$row = array_fill_keys( array( 'post_title', 'post_content', 'post_excerpt', 'meta:note' ), $text );
		$old = $this->post( array( 'meta_input' => array( 'note' => 'old' ) ) );

		foreach ( array( $this->import_one( $row ), $this->import_one( array( 'ID' => $old ) + $row, array( 'match' => 'ID' ) ) ) as $post ) {
			$this->assertSame( $text, $post->post_title );
			$this->assertSame( $text, $post->post_content );
			$this->assertSame( $text, $post->post_excerpt );
			$this->assertSame( array( $text ), get_post_meta( $post->ID, 'note' ) );
		}
	}

	public function test_a_title_of_zero_alone_is_a_post() {
		$this->assertSame( '0', $this->import_one( array( 'post_title' => '0' ) )->post_title );
	}

	public function test_every_column_of_a_page_is_written() {
		add_filter( 'theme_page_templates', static fn() => array( 'wide.php' => 'Wide' ) );
		$editor = $this->user( 'editor' );

		$page = $this->import_one(
			array(
				'post_title'     => 'Team',
				'post_name'      => 'Our-Team',
				'post_status'    => 'publish',
				'post_date'      => '2021-05-06 07:08:09',
				'post_author'    => 'editor@example.com',
				'post_parent'    => '2',
				'menu_order'     => '-3',
				'comment_status' => 'open',
				'ping_status'    => 'open',
				'post_password'  => 'it\'s \secret',
				'page_template'  => 'Wide',
			),
			array( 'type' => 'page' )
		);

		$this->assertSame( 'page', $page->post_type );
		$this->assertSame( 'our-team', $page->post_name );
		$this->assertSame( 'publish', $page->post_status );
		$this->assertSame( '2021-05-06 07:08:09', $page->post_date );
		$this->assertSame( (string) $editor, $page->post_author );
		$this->assertSame( 2, $page->post_parent );
		$this->assertSame( -3, $page->menu_order );
		$this->assertSame( 'open', $page->comment_status );
		$this->assertSame( 'open', $page->ping_status );
		$this->assertSame( 'it\'s \secret', $page->post_password );
		$this->assertSame( 'wide.php', get_page_template_slug( $page ) );
	}

	public function test_sticky_and_format_are_set_and_taken_off() {
		$post = $this->import_one( array( 'post_title' => 'A', 'sticky' => '1', 'post_format' => 'aside' ) );
		$this->assertTrue( is_sticky( $post->ID ) );
		$this->assertSame( 'aside', get_post_format( $post ) );

		$post = $this->import_one( array( 'ID' => $post->ID, 'sticky' => '0', 'post_format' => 'standard' ), array( 'match' => 'ID' ) );
		$this->assertFalse( is_sticky( $post->ID ) );
		$this->assertFalse( get_post_format( $post ) );
	}

	public function test_new_posts_are_drafts_unless_the_file_or_the_user_says_otherwise() {
		$table  = array( array( 'post_title', 'post_status' ), array( 'A', '' ), array( 'B', 'private' ) );
		$status = static fn( $results ) => array( $results->post( 0 )->post_status, $results->post( 1 )->post_status );

		$this->assertSame( array( 'draft', 'private' ), $status( $this->import( $table ) ) );
		$this->assertSame( array( 'publish', 'private' ), $status( $this->import( $table, array( 'options' => array( 'new_status' => 'publish' ) ) ) ) );
	}

	public function test_a_post_type_column_gives_each_row_its_type() {
		register_post_type( 'recipe', array( 'public' => true ) );

		$results = $this->import( array( array( 'post_title', 'post_type' ), array( 'A', 'recipe' ), array( 'B', 'page' ), array( 'C', '' ), array( 'D', 'nonsense' ) ) );

		$this->assertSame( array( 'create', 'create', 'create', 'error unknown_type' ), $results->summary() );
		$this->assertSame( array( 'recipe', 'page', 'post' ), array_map( static fn( $row ) => $results->post( $row )->post_type, array( 0, 1, 2 ) ) );
	}

	public function test_an_author_is_an_id_a_login_or_an_email() {
		$kit     = $this->user( 'author', 'kit' );
		$table   = array( array( 'post_title', 'post_author' ), array( 'A', $kit ), array( 'B', 'kit' ), array( 'C', 'KIT@example.com' ), array( 'D', 'nobody' ) );
		$results = $this->import( $table );

		$this->assertSame( array( 'create', 'create', 'create', 'error unknown_author' ), $results->summary() );
		$this->assertSame( array( $kit, $kit, $kit ), array_map( static fn( $row ) => (int) $results->post( $row )->post_author, array( 0, 1, 2 ) ) );

		$results = $this->import( $table, array( 'options' => array( 'fallback_author' => 'kit' ) ) );
		$this->assertSame( 'create fallback_author', $results->summary()[3] );
		$this->assertSame( $kit, (int) $results->post( 3 )->post_author );
	}

	public function invalid_cells() {
		return array(
			array( 'post_status', 'live', 'invalid_choice' ),
			array( 'post_status', 'trash', 'invalid_choice' ),
			array( 'post_date', '2024-02-31 00:00:00', 'invalid_date' ),
			array( 'post_date', 'tomorrow', 'invalid_date' ),
			array( 'menu_order', '1.5', 'invalid_integer' ),
			array( 'menu_order', '9999999999', 'out_of_range' ),
			array( 'sticky', 'maybe', 'invalid_boolean' ),
			array( 'post_parent', '9999', 'unknown_parent' ),
			array( 'page_template', '../wp-config.php', 'unknown_template' ),
			array( 'post_excerpt', str_repeat( 'é', 32768 ), 'too_long' ),
			array( 'post_password', str_repeat( 'x', 256 ), 'too_long' ),
			array( 'tax:post_tag', str_repeat( '&', 41 ), 'invalid_term' ),
			array( 'tax:post_tag', '<b></b>', 'invalid_term' ),
			array( 'meta:sizes', 'json:[1,', 'invalid_meta' ),
			array( 'meta:sizes', 'list:{"a":1}', 'invalid_meta' ),
			array( 'meta:deep', 'json:' . str_repeat( '[', 65 ) . str_repeat( ']', 65 ), 'invalid_meta' ),
		);
	}

	/**
	 * @dataProvider invalid_cells
	 */
	public function test_an_invalid_cell_fails_its_row_alone( $field, $cell, $code ) {
		$results = $this->import( array( array( 'post_title', $field ), array( 'Bad', $cell ), array( 'Good', '' ) ) );

		$this->assertSame( array( "error {$code}", 'create' ), $results->summary() );
		$this->assertSame( $field, $results->all[0]['problems'][0]['field'] );
		$this->assertSame( array( 'Good' ), array_column( get_posts( array( 'post_status' => 'draft' ) ), 'post_title' ) );
	}

	public function test_a_login_in_an_images_address_is_not_journalled() {
		$results = $this->import( array( array( 'post_title', 'featured_image' ), array( 'A', 'https://kit:hunter2@example.com/a.jpg' ) ) );

		$this->assertStringContainsString( '“https://…@example.com/a.jpg”', $results->message( 0 ) );
		$this->assertStringNotContainsString( 'hunter2', wp_json_encode( Tables::dump() ) );
	}

	public function test_a_row_with_no_text_creates_nothing() {
		$this->assertSame( array( 'error blank_post' ), $this->import( array( array( 'post_title', 'meta:a' ), array( '', 'x' ) ) )->summary() );
		$this->assertSame( array( 'error blank_post' ), $this->import( array( array( 'meta:a' ), array( 'x' ) ), array( 'type' => 'page' ) )->summary() );
	}

	public function test_a_taken_slug_is_foreseen_and_a_second_run_changes_nothing() {
		$table = array( array( 'source_id', 'post_title', 'post_name', 'post_status' ), array( 'k', 'A', 'hello-world', 'publish' ) );
		$match = array( 'match' => 'source_id' );

		$this->assertStringContainsString( '“hello-world-2”', $this->plan( $table, $match )->message( 0 ) );
		$this->assertSame( 'hello-world-2', $this->import( $table, $match )->post( 0 )->post_name );
		$this->assertSame( array( 'unchanged' ), $this->import( $table, $match )->summary() );
	}

	public function test_a_private_post_loses_its_password_with_a_warning() {
		$results = $this->import( array( array( 'post_title', 'post_status', 'post_password' ), array( 'A', 'private', 'x' ) ) );

		$this->assertSame( 'create password_dropped', $results->summary()[0] );
		$this->assertSame( '', $results->post( 0 )->post_password );
	}
}
