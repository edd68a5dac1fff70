<?php
/**
 * Which records an export has.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Export;

use Rowferry\Admin\List_Selection;
use Rowferry\Database\Sql;
use Rowferry\Export\Export_Request;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Filters_Test extends Site_Case {

	use Exports;

	/**
	 * One column of an export, checked against the count that a large one would be given.
	 */
	private function found( array $filters, $field = 'post_title', $target = 'posts', $type = 'post' ) {
		$input     = compact( 'target', 'type', 'filters' ) + array( 'fields' => array( $field ) );
		$cells     = array_column( array_slice( self::export( $input ), 1 ), 0 );
		$selection = Export_Request::from( new Input( $input ), Plugin::targets() )->selection;
		$this->assertSame( count( $cells ), $selection->target->reader()->count( $selection ) );

		return implode( ' ', $cells );
	}

	private function posts() {
		wp_delete_post( 1, true );
		$this->user( 'author', 'kit' );
		$this->import(
			array(
				array( 'post_title', 'post_content', 'post_status', 'post_date', 'post_author', 'tax:category', 'tax:post_tag', 'meta:n' ),
				array( 'A', '100% rye bread', 'publish', '2024-01-31 23:59:59', 'admin', 'Food > Salt & Oil', 'C', '9' ),
				array( 'B', "O'Brien a_b C:\\new", 'draft', '2024-02-01 00:00:00', 'kit', 'Food', 'C++|2024', '10.5' ),
				array( 'C', '100 axb bread, rye', 'private', '2024-03-01 12:00:00', 'admin', 'Toys > Food', '', 'none' ),
				array( 'D', '', 'publish', '2023-03-01 12:00:00', 'kit', 'Toys', '', '' ),
			)
		);
		wp_trash_post( $this->post( array( 'post_title' => 'E' ) ) );
	}

	public function test_posts_are_filtered() {
		$this->posts();
		$cases = array(
			array( array( 'status' => '' ), 'A B C D' ),
			array( array( 'status' => 'draft,private' ), 'B C' ),
			array( array( 'status' => 'trash' ), 'E' ),
			array( array( 'author' => 'kit@example.com' ), 'B D' ),
			array( array( 'from' => '2024-01-31', 'to' => '2024-01-31' ), 'A' ),
			array( array( 'from' => '2024-02-01', 'to' => '2024-03-01 11:59' ), 'B' ),
			array( array( 'tax:category' => 'Food' ), 'A B' ),
			array( array( 'tax:category' => 'Toys > Food' ), 'C' ),
			array( array( 'tax:category' => 'Salt & Oil' ), 'A' ),
			array( array( 'tax:category' => 'salt-oil' ), 'A' ),
			array( array( 'tax:post_tag' => 'C' ), 'A' ),
			array( array( 'tax:post_tag' => 'C|2024' ), 'A B' ),
			array( array( 'tax:post_tag' => 'C++', 'tax:category' => 'Toys' ), '' ),
			array( array( 'search' => 'bread RYE' ), 'A C' ),
			array( array( 'search' => '"rye bread"' ), 'A' ),
			array( array( 'search' => 'bread -axb' ), 'A' ),
			array( array( 'search' => '100%' ), 'A' ),
			array( array( 'search' => '%s' ), '' ),
			array( array( 'search' => 'a_b' ), 'B' ),
			array( array( 'search' => "O'Brien :\\n" ), 'B' ),
			array( array( 'key' => 'n' ), 'A B C' ),
			array( array( 'key' => 'n', 'value' => '9' ), 'A' ),
			array( array( 'key' => 'n', 'compare' => 'is', 'value' => '' ), 'D' ),
			array( array( 'key' => 'n', 'compare' => 'is_not', 'value' => '9' ), 'B C D' ),
			array( array( 'key' => 'n', 'compare' => 'above', 'value' => '9' ), 'B' ),
			array( array( 'key' => 'n', 'compare' => 'at_most', 'value' => '9' ), 'A' ),
			array( array( 'key' => 'n', 'compare' => 'at_least', 'value' => 'm' ), 'C' ),
			array( array( 'key' => 'n', 'compare' => 'contains', 'value' => '.' ), 'B' ),
			array( array( 'key' => 'n', 'compare' => 'lacks', 'value' => 'on' ), 'A B D' ),
			array( array( 'key' => "n' OR '1", 'compare' => 'set' ), '' ),
		);

		foreach ( $cases as list( $filters, $titles ) ) {
			$this->assertSame( $titles, $this->found( $filters ), wp_json_encode( $filters ) );
		}
	}

	public function test_an_author_counts_only_their_own_posts() {
		$this->posts();
		wp_set_current_user( get_user_by( 'login', 'kit' )->ID );

		$this->assertSame( 'B D', $this->found( array() ) );
		$this->assertSame( '', $this->found( array( 'search' => 'bread' ) ) );
	}

	public function test_users_and_their_custom_fields_are_filtered() {
		add_user_meta( $this->user( 'author', 'kit' ), 'team', 'blue' );
		add_user_meta( $this->user( 'editor', 'lee' ), 'team', 'red' );
		add_user_meta( $this->user( '', 'moe' ), '_pin', '7' );
		wp_update_user( array( 'ID' => 1, 'user_registered' => '2001-01-01 00:00:00' ) );
		$users   = fn( $filters ) => $this->found( $filters, 'user_login', 'users', 'user' );
		$entries = fn( $filters ) => $this->found( $filters, 'meta_value', 'meta', 'user' );

		$this->assertSame( 'kit lee', $users( array( 'role' => 'author,editor' ) ) );
		$this->assertSame( 'moe', $users( array( 'role' => 'none' ) ) );
		$this->assertSame( 'lee', $users( array( 'search' => 'lee@' ) ) );
		$this->assertSame( 'admin', $users( array( 'to' => '2001-01-01' ) ) );
		$this->assertSame( 'kit', $users( array( 'key' => 'team', 'value' => 'blue' ) ) );
		$this->assertSame( 'blue red', $entries( array() ) );
		$this->assertSame( 'red', $entries( array( 'key' => 'team', 'compare' => 'is_not', 'value' => 'blue' ) ) );
		$this->assertSame( 'blue', $entries( array( 'search' => 'blu' ) ) );
		$this->assertSame( '7', $entries( array( 'key' => '_pin' ) ) );
	}

	public function test_comments_and_terms_are_filtered() {
		wp_delete_comment( 1, true );
		$post = $this->post();
		foreach ( array( 'A' => array( 'comment_author' => 'Kit' ), 'B' => array( 'comment_approved' => '0', 'user_id' => 1, 'comment_post_ID' => $post ), 'C' => array( 'comment_approved' => 'spam' ), 'D' => array( 'comment_type' => 'pingback', 'comment_date' => '2001-01-01 00:00:00', 'comment_meta' => array( 'stars' => 4 ) ) ) as $text => $comment ) {
			wp_insert_comment( $comment + array( 'comment_content' => $text, 'comment_post_ID' => 1 ) );
		}
		add_term_meta( wp_insert_term( 'R&D', 'post_tag' )['term_id'], 'colour', 'red' );
		wp_insert_term( 'Other', 'post_tag' );
		$comments = fn( $filters ) => $this->found( $filters, 'comment_content', 'comments', 'comment' );
		$terms    = fn( $filters ) => $this->found( $filters, 'name', 'terms', 'post_tag' );

		$this->assertSame(
			array( 'A B D', 'B C', 'A', 'B', 'B', 'A B', 'D', 'D', 'A' ),
			array_map( $comments, array( array(), array( 'status' => 'pending,spam' ), array( 'author' => 'Kit' ), array( 'author' => 'admin' ), array( 'post' => "{$post}" ), array( 'comment_type' => 'comment' ), array( 'to' => '2010-01-01' ), array( 'key' => 'stars' ), array( 'search' => 'kit' ) ) )
		);
		$this->assertSame( array( 'R&D', 'Other' ), array_map( $terms, array( array( 'search' => 'r&d' ), array( 'key' => 'colour', 'compare' => 'unset' ) ) ) );
	}

	public function test_a_tables_rows_are_filtered() {
		global $wpdb;

		$table = "{$wpdb->prefix}stock";
		Sql::execute( "CREATE TABLE {$table} (id int NOT NULL PRIMARY KEY, name varchar(20) NULL, price decimal(6,2) NULL)" );
		try {
			Sql::execute( "INSERT INTO {$table} VALUES (1, '5% jam', 3.5), (2, NULL, 0), (3, 'tea', NULL)" );
			$rows = fn( $filters ) => $this->found( $filters, 'id', 'table', $table );

			$this->assertSame(
				array( '1', '2 3', '1', '1 2', '1 2', '2' ),
				array_map( $rows, array( array( 'search' => '%' ), array( 'search' => '-jam' ), array( 'key' => 'price', 'value' => '3.5' ), array( 'key' => 'price' ), array( 'key' => 'name', 'compare' => 'is_not', 'value' => 'tea' ), array( 'key' => 'price', 'compare' => 'below', 'value' => '1' ) ) )
			);
			$this->expectExceptionMessage( '“price” holds numbers' );
			$rows( array( 'key' => 'price', 'value' => 'free' ) );
		} finally {
			Sql::execute( "DROP TABLE {$table}" );
		}
	}

	/**
	 * @testWith [{"status": "live"}, "“live” is not one of"]
	 *           [{"from": "2024-02-30"}, "“2024-02-30” is not a date"]
	 *           [{"author": "nobody"}, "no user “nobody”"]
	 *           [{"tax:category": "Uncategorized > Nope"}, "no term “Uncategorized > Nope”"]
	 *           [{"role": "editor"}, "no filter “role”"]
	 *           [{"value": "x"}, "names no field"]
	 *           [{"key": "_price"}, "protected custom field"]
	 *           [{"key": "_edit_lock"}, "cannot be a custom field"]
	 */
	public function test_a_filter_that_cannot_be_meant_is_refused( $filters, $message ) {
		wp_set_current_user( $this->user( 'editor' ) );

		$this->assertStringContainsString( $message, $this->request( 'POST', '/export/preview', array( 'target' => 'posts', 'type' => 'post' ) + compact( 'filters' ) )->get_data()['message'] );
	}

	public function test_a_lists_address_becomes_filters() {
		$this->posts();
		$salt  = get_term_by( 'slug', 'salt-oil', 'category' )->term_id;
		$plus  = get_term_by( 'name', 'C++', 'post_tag' )->slug;
		$posts = static fn( $query ) => List_Selection::filters( 'posts', 'post', $query );

		$this->assertSame( array(), $posts( array( 'post_status' => 'all', 'm' => '0', 'cat' => '0', 's' => '' ) ) );
		$this->assertSame( array( 'status' => 'draft', 'author' => 'admin', 'from' => '2024-02-01', 'to' => '2024-02-29', 'tax:category' => 'Food > Salt & Oil', 'search' => '0' ), $posts( array( 'post_status' => 'draft', 'author' => '1', 'm' => '202402', 'cat' => "{$salt}", 's' => '0' ) ) );
		$this->assertSame( array( 'tax:post_tag' => 'C++' ), $posts( array( 'tag' => $plus ) ) );
		$this->assertSame( array( 'tax:post_tag' => 'C++' ), $posts( array( 'taxonomy' => 'post_tag', 'term' => $plus ) ) );
		$this->assertSame( array( 'status' => 'pending', 'post' => '7', 'comment_type' => 'pingback,trackback' ), List_Selection::filters( 'comments', 'comment', array( 'comment_status' => 'moderated', 'p' => '7', 'comment_type' => 'pings' ) ) );
	}
}
