<?php
/**
 * Fast mode leaves what the default path leaves.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

// phpcs:disable WordPress.DB -- Reads and alters the tables themselves.

final class Fast_Mode_Test extends Site_Case {

	use Undoes;

	private const FAST = array( 'options' => array( 'fast' => '1' ) );

	private const CELLS = array(
		'post_type'      => array( 'post', 'post', 'page', 'book' ),
		'post_title'     => array( 'Same', 'Same', 'Hello world!', 'O\'Brien \\ "R&D" 100%s', '日本語 🙂', ' <b>Padded</b><script>x</script> ' ),
		'post_content'   => array( '', "a\r\nb C:\\new", '<!-- wp:x {"a":"\u003c"} /--><iframe src="x"></iframe>', '0' ),
		'post_excerpt'   => array( '', '&#150;' ),
		'post_status'    => array( 'publish', 'publish', 'draft', 'pending', 'private', '' ),
		'post_date'      => array( '2020-02-03 04:05:06', '2021-06-01 00:00:00' ),
		'post_author'    => array( '', 'admin', 'editor' ),
		'post_name'      => array( '', '', 'Same', 'Crème' ),
		'menu_order'     => array( '', '0', '-4' ),
		'comment_status' => array( '', 'closed' ),
		'post_password'  => array( '', '', 'se\'cret' ),
		'tax:category'   => array( '', 'Food > Salt & Oil', 'Food|C++' ),
		'tax:post_tag'   => array( '', 'C|C++|2024', 'b' ),
		'tax:genre'      => array( '', 'Zed|Abe' ),
		'meta:a'         => array( '', '0', 'D:\\tmp\\', 'json:{"a":[1,true]}', 'list:["x",null,1.5]', 'json:"a:0:{}"', '<script>x</script>' ),
		'meta:loud'      => array( '', 'quiet' ),
	);

	private static function table( $seed, $rows ) {
		$dice  = new Dice( $seed );
		$table = array( array( ...array_keys( self::CELLS ), 'source_id' ) );
		for ( $row = 1; $row <= $rows; $row++ ) {
			$cells   = array_map( array( $dice, 'pick' ), self::CELLS );
			$foreign = array_fill_keys( preg_grep( array( 'post' => '/genre/', 'page' => '/tax:/', 'book' => '/category|tag/' )[ $cells['post_type'] ], array_keys( $cells ) ), '' );
			$table[] = array( ...array_values( array_merge( $cells, $foreign ) ), "s{$row}" );
		}

		return $table;
	}

	/**
	 * The rows of the posts, meta, term and source tables, each with what its IDs stand for.
	 */
	private static function site() {
		global $wpdb;

		$rows  = Tables::content();
		$posts = array_column( $rows[ Schema::sources() ], 'source_id', 'record_id' );
		$terms = array_column( $rows[ $wpdb->terms ], 'slug', 'term_id' );
		$links = array_column( $rows[ $wpdb->term_taxonomy ], 'term_id', 'term_taxonomy_id' );
		$name  = static function ( $row ) use ( $posts, $terms, $links ) {
			foreach ( array_intersect_key( $row, array_flip( array( 'ID', 'post_id', 'object_id' ) ) ) as $column => $id ) {
				$row[ $column ] = $posts[ $id ] ?? $id;
			}
			foreach ( array_intersect_key( $row, array_flip( array( 'term_id', 'parent', 'term_taxonomy_id' ) ) ) as $column => $id ) {
				$row[ $column ] = $terms[ 'term_taxonomy_id' === $column ? $links[ $id ] : $id ] ?? $id;
			}

			return preg_replace( '/urn:uuid:[\da-f-]{36}/', 'urn', wp_json_encode( array_diff_key( $row, array( 'meta_id' => true ) ) ) );
		};
		$site  = array();
		foreach ( array( $wpdb->posts, $wpdb->postmeta, $wpdb->terms, $wpdb->term_taxonomy, $wpdb->term_relationships ) as $table ) {
			$site[ $table ] = array_map( $name, $rows[ $table ] );
		}
		sort( $site[ $wpdb->term_relationships ] );

		return $site;
	}

	/**
	 * @testWith [1, "administrator"]
	 *           [2, "administrator"]
	 *           [3, "editor"]
	 */
	public function test_both_modes_leave_the_same_rows_and_an_undo_leaves_none( $seed, $role ) {
		update_option( 'timezone_string', 'Asia/Tokyo' );
		register_post_type( 'book' );
		register_taxonomy( 'genre', 'book', array( 'sort' => true, 'default_term' => 'General' ) );
		register_post_meta( '', 'loud', array( 'sanitize_callback' => static fn( $value ) => "{$value}!" ) );
		$editor = $this->user( 'editor' );
		if ( 'editor' === $role ) {
			get_userdata( $editor )->add_cap( 'unfiltered_html', false );
			wp_set_current_user( $editor );
		}
		$table   = self::table( $seed, 90 );
		$dump    = Tables::dump();
		$content = Tables::content();
		$summary = $this->import( $table, array(), 30 )->summary();
		$written = self::site();

		Tables::restore( $dump );
		$saves = did_action( 'save_post' ) + did_action( 'deleted_post' );
		$fast  = $this->import( $table, self::FAST, 30 );
		$this->assertSame( $summary, $fast->summary(), 'Both modes report the same.' );
		$this->assertSame( $written, self::site(), 'Both modes write the same.' );
		$this->assertSame( array( 'create' ), array_unique( $fast->outcomes() ) );

		$this->assertSame( array( 'undone' => 90, 'kept' => 0 ), $this->undo( $fast->job ) );
		$this->assertSame( $content, Tables::content(), 'Nothing is written.' );
		$this->assertSame( $saves, did_action( 'save_post' ) + did_action( 'deleted_post' ), 'No post is saved or deleted.' );
	}

	public function test_rows_that_need_core_go_through_it_and_one_hook_names_the_rest() {
		$this->post( array( 'post_name' => 'old' ) );
		$GLOBALS['wpdb']->update( $GLOBALS['wpdb']->posts, array( 'post_status' => 'trash' ), array( 'ID' => $this->post( array( 'post_name' => 'binned' ) ) ) );
		$heard = array();
		add_action(
			'save_post_post',
			static function ( $id, $post ) use ( &$heard ) {
				$heard['saved'][ $post->post_title ] = $post->post_title;
			},
			10,
			2
		);
		add_action(
			'rowferry_posts_inserted',
			static function ( $ids ) use ( &$heard ) {
				$heard['inserted'][] = array_map( 'get_the_title', $ids );
				add_post_meta( $ids[0], 'indexed', 'yes' );
			}
		);
		$rows    = array( array( 'A', 'a', '', '' ), array( 'Update', 'old', '', '' ), array( 'Sticky', 'b', '1', '' ), array( 'Later', 'c', '', '2999-01-01 00:00:00' ), array( '🙂', 'binned', '', '' ), array( '…', '', '', '' ), array( 'B', 'd', '0', '' ) );
		$results = $this->import( array( array( 'post_title', 'post_name', 'sticky', 'post_date' ), ...$rows ), array( 'match' => 'post_name', 'options' => array( 'fast' => '1', 'new_status' => 'publish' ) ) );

		$this->assertSame( array( array( 'A', 'B' ) ), $heard['inserted'] );
		$this->assertSame( array(), array_diff( array( 'Update', 'Sticky', 'Later', '🙂', '…' ), $heard['saved'] ) );
		$this->assertSame( array( 'undone' => 7, 'kept' => 0 ), $this->undo( $results->job ) );
	}

	public function test_capabilities_hold_and_a_row_that_is_refused_late_fails_alone() {
		register_post_meta( 'post', 'a', array( 'auth_callback' => static fn( $allowed, $key, $id ) => 0 === $id || 'Bad' !== get_post( $id )->post_title ) );
		wp_set_current_user( $this->user( 'contributor' ) );
		$results = $this->import( array( array( 'post_title', 'post_status', 'meta:a' ), array( 'A', 'draft', '1' ), array( 'B', 'publish', '1' ), array( 'Bad', 'draft', '1' ), array( 'C', 'pending', '1' ) ), self::FAST );

		$this->assertSame( array( 'create', 'error forbidden', 'error forbidden', 'create' ), $results->summary() );
		$this->assertSame( array( 'A', 'C' ), Sql::column( 'SELECT post_title FROM ' . Sql::db()->posts . ' WHERE ID > 3 ORDER BY ID' ) );
	}

	public function test_cached_answers_are_not_stale_afterwards() {
		$ask = static fn() => array(
			'in the category' => count( get_posts( array( 'category_name' => 'uncategorized' ) ) ),
			'published'       => (int) wp_count_posts()->publish,
			'term count'      => get_term( 1 )->count,
			'last date'       => substr( get_lastpostdate( 'gmt' ), 0, 10 ),
		);
		wp_update_post( array( 'ID' => 1, 'post_date' => '2001-01-01 00:00:00', 'post_date_gmt' => '2001-01-01 00:00:00' ) );
		wp_delete_post( 2, true );
		$before = $ask();
		$job    = $this->import( array( array( 'post_title', 'post_status', 'post_date' ), array( 'A', 'publish', '2020-01-01 00:00:00' ), array( 'B', 'publish', '2020-01-01 00:00:00' ) ), self::FAST )->job;

		$after = $ask();
		$this->assertSame( 3, $after['in the category'] );
		$this->assertSame( 3, $after['published'] );
		$this->assertSame( 3, $after['term count'] );
		$this->assertSame( '2020-01-01', $after['last date'] );
		$this->undo( $job );
		$this->assertSame( $before, $ask() );
	}

	public function test_an_undo_leaves_edited_posts_and_takes_a_spam_comment_along() {
		$results = $this->import( array( array( 'post_title' ), ...array_chunk( range( 'a', 'f' ), 1 ) ), self::FAST );
		add_post_meta( $results->id( 0 ), 'note', 'mine' );
		$spam = wp_insert_comment( array( 'comment_post_ID' => $results->id( 2 ), 'comment_approved' => 'spam' ) );

		$this->assertSame( array( 'undone' => 5, 'kept' => 1 ), $this->undo( $results->job ) );
		$this->assertNull( get_comment( $spam ) );
	}

	public function test_ids_need_not_be_consecutive_and_no_statement_is_large() {
		$longest = 0;
		add_filter(
			'query',
			static function ( $sql ) use ( &$longest ) {
				$longest = max( $longest, strlen( $sql ) );
				// Someone else saves a post between two statements.
				if ( false !== strpos( $sql, 'posts (post_' ) ) {
					wp_insert_post( array( 'post_title' => 'Other' ) );
				}

				return $sql;
			}
		);
		$results = $this->import( array( array( 'post_title', 'post_content', 'meta:n' ), ...array_map( static fn( $n ) => array( $n, str_repeat( 'x', 100000 ), $n ), range( 1, 12 ) ) ), self::FAST );

		$this->assertGreaterThan( 12, $results->id( 11 ) - $results->id( 0 ) );
		$this->assertSame( array_map( static fn( $n ) => "{$n} {$n}", range( 1, 12 ) ), array_map( static fn( $index ) => $results->post( $index )->post_title . ' ' . $results->post( $index )->n, range( 0, 11 ) ) );
		$this->assertLessThan( 300 * KB_IN_BYTES, $longest );
	}
}
