<?php
/**
 * What other exporters are known to lose.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Export;

use Rowferry\Export\Export_Request;
use Rowferry\Export\Exporter;
use Rowferry\Export\Status;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Fidelity_Test extends Site_Case {

	use Exports;

	protected function setUp(): void {
		parent::setUp();
		wp_delete_post( 1, true );
	}

	private static function cells( $field ) {
		return array_column( array_slice( self::export( array( 'fields' => array( $field ) ) ), 1 ), 0 );
	}

	/**
	 * Exports the posts, deletes them and their terms, and gives the posts that the file then makes.
	 */
	private function moved( ...$fields ) {
		$selection = array( 'fields' => array_merge( array( 'post_title' ), $fields ) );
		$table     = self::export( $selection );
		array_map( static fn( $id ) => wp_delete_post( (int) $id, true ), self::cells( 'ID' ) );
		foreach ( get_terms( array( 'taxonomy' => array( 'category', 'post_tag' ), 'hide_empty' => false ) ) as $term ) {
			wp_delete_term( $term->term_id, $term->taxonomy );
		}

		$results = $this->import( $table );
		$this->assertSame( $table, self::export( $selection ) );

		return array_map( array( $results, 'post' ), array_keys( $results->all ) );
	}

	private static function category( $name, $parent_id = 0 ) {
		return wp_insert_term( $name, 'category', array( 'parent' => $parent_id ) )['term_id'];
	}

	public function test_a_comma_in_a_name_does_not_split_the_term() {
		$this->post( array( 'post_category' => array( self::category( 'Nuts, Bolts' ) ) ) );

		$this->assertSame( array( 'Nuts, Bolts' ), self::term_names( $this->moved( 'tax:category' )[0], 'category' ) );
	}

	public function test_an_ampersand_is_written_plainly_and_punctuation_keeps_terms_apart() {
		foreach ( array( self::category( 'Salt & Oil', self::category( 'Food' ) ), self::category( 'C' ), self::category( 'C++' ) ) as $term ) {
			$this->post( array( 'post_category' => array( $term ) ) );
		}

		$this->assertSame( array( 'Food > Salt & Oil', 'C', 'C++' ), self::cells( 'tax:category' ) );
		$this->moved( 'tax:category' );
		$this->import( self::export( array( 'fields' => array( 'post_title', 'tax:category' ) ) ) );
		$this->assertEqualsCanonicalizing( array( 'Uncategorized', 'Food', 'Salt &amp; Oil', 'C', 'C++' ), get_terms( array( 'taxonomy' => 'category', 'hide_empty' => false, 'fields' => 'names' ) ) );
	}

	public function test_terms_of_one_name_keep_their_places_in_the_tree() {
		$this->post( array( 'post_category' => array( self::category( 'Shoes', self::category( 'Men' ) ) ), 'tags_input' => array( 'Shoes' ) ) );
		$this->post( array( 'post_category' => array( self::category( 'Shoes', self::category( 'Women' ) ) ) ) );

		$posts = $this->moved( 'tax:category', 'tax:post_tag' );

		$this->assertSame( array( 'Men/Shoes/', 'Women/Shoes/' ), array_map( static fn( $post ) => get_category_parents( $post->post_category[0] ), $posts ) );
		$this->assertSame( array( array( 'Shoes' ), array() ), array_map( static fn( $post ) => $post->tags_input, $posts ) );
	}

	public function test_arrays_and_repeated_keys_come_back_as_they_were_stored() {
		$rows = array( array( 'S', 'M' ), 'a:0:{}', array( 'w' => 1.0, 7 => array( true, null ) ), 'a:0:{}' );
		$post = $this->post( array( 'meta_input' => array( 'sizes' => array( 'S', 'M' ) ) ) );
		array_map( static fn( $value ) => add_post_meta( $post, 'rows', $value ), $rows );

		$this->assertSame( array( 'json:["S","M"]' ), self::cells( 'meta:sizes' ) );
		$post = $this->moved( 'meta:sizes', 'meta:rows' )[0]->ID;
		$this->assertSame( array( array( 'S', 'M' ) ), get_post_meta( $post, 'sizes' ) );
		$this->assertSame( $rows, get_post_meta( $post, 'rows' ) );
	}

	public function test_a_byte_order_mark_tells_excel_that_accents_are_utf8() {
		$this->post( array( 'post_title' => 'Smørbrød' ) );

		$this->assertSame( "\xEF\xBB\xBF\"post_title\"\r\n\"Sm\xC3\xB8rbr\xC3\xB8d\"\r\n", self::export_text( array( 'fields' => array( 'post_title' ) ) ) );
	}

	public function test_the_formula_guard_spares_negative_numbers_and_comes_off_again() {
		$values = array( '-12.5', '+44 20', '=1+1', "'=x" );
		array_map( fn( $value ) => $this->post( array( 'meta_input' => array( 'n' => $value ) ) ), $values );

		$this->assertSame( "\u{FEFF}\"meta:n\"\r\n\"-12.5\"\r\n\"'+44 20\"\r\n\"'=1+1\"\r\n\"''=x\"\r\n", self::export_text( array( 'fields' => array( 'meta:n' ) ) ) );
		$this->assertSame( $values, array_map( static fn( $post ) => $post->n, $this->moved( 'meta:n' ) ) );
	}

	public function test_line_breaks_stay_in_their_cell_and_a_backslash_n_stays_text() {
		$content = "one\r\ntwo C:\\new\rthree\nfour";
		$this->post( array( 'post_content' => $content ) );

		$this->assertSame( array( $content ), array_column( $this->moved( 'post_content' ), 'post_content' ) );
	}

	public function test_backslashes_escape_no_quote_and_are_neither_lost_nor_added() {
		$this->post( array( 'post_content' => '{"q":"say \"hi\""}', 'meta_input' => array( 'path' => 'D:\tmp\\' ) ) );

		$this->assertStringEndsWith( '"{""q"":""say \""hi\""""}","D:\tmp\"' . "\r\n", self::export_text( array( 'fields' => array( 'post_content', 'meta:path' ) ) ) );
		$post = $this->moved( 'post_content', 'meta:path' )[0];
		$this->assertSame( '{"q":"say \"hi\""}', $post->post_content );
		$this->assertSame( 'D:\tmp\\', $post->path );
	}

	public function test_times_are_those_that_the_admin_shows() {
		update_option( 'timezone_string', 'Asia/Tokyo' );
		$this->post( array( 'post_date' => '2024-05-01 02:00:00' ) );

		$this->assertSame( array( '2024-05-01 02:00:00' ), self::cells( 'post_date' ) );
		$post = $this->moved( 'post_status', 'post_date' )[0];
		$this->assertSame( '2024-05-01 02:00:00', $post->post_date );
		$this->assertSame( '2024-04-30 17:00:00', $post->post_date_gmt );
	}

	public function test_each_status_is_kept_and_a_scheduled_post_is_still_due() {
		$statuses = array( 'future', 'pending', 'private', 'draft', 'publish' );
		foreach ( $statuses as $status ) {
			$this->post( array( 'post_status' => $status, 'post_date' => 'future' === $status ? '2100-01-01 00:00:00' : '' ) );
		}

		$posts = $this->moved( 'post_status', 'post_date' );

		$this->assertSame( $statuses, array_column( $posts, 'post_status' ) );
		$this->assertSame( strtotime( '2100-01-01 00:00:00 UTC' ), wp_next_scheduled( 'publish_future_post', array( $posts[0]->ID ) ) );
	}

	public function test_a_user_without_a_role_does_not_gain_one_on_the_way() {
		$users = array( 'target' => 'users', 'type' => 'user' );
		$id    = $this->user( '', 'kitty' );
		$table = self::export( $users + array( 'fields' => array( 'user_email', 'roles' ), 'ids' => array( (string) $id ) ) );
		$this->assertSame( array( 'kitty@example.com', 'none' ), $table[1] );

		$table[1][0] = 'other@example.com';
		$this->assertSame( array(), get_userdata( $this->import( $table, $users )->id( 0 ) )->roles );
	}

	public function test_a_profile_text_that_looks_serialised_is_written_as_it_was_typed() {
		update_user_meta( 1, 'description', 'i:5;' );

		$this->assertSame( array( 'i:5;' ), self::export( array( 'target' => 'users', 'type' => 'user', 'fields' => array( 'description' ) ) )[1] );
	}

	public function test_a_users_key_with_accents_is_not_taken_for_one_that_holds_rights() {
		update_user_meta( 1, 'größe 🍋', 'M' );

		$this->assertContains( 'meta:größe 🍋', self::export( array( 'target' => 'users', 'type' => 'user' ) )[0] );
	}

	public function test_a_users_comment_gains_no_name_or_email_and_loses_no_space() {
		$comments = array( 'target' => 'comments', 'type' => 'comment' );
		wp_insert_comment( array( 'comment_post_ID' => 2, 'comment_content' => 'Hi', 'comment_agent' => ' Bot ', 'user_id' => 1 ) );
		$table = self::export( $comments + array( 'fields' => array( 'comment_post_ID', 'comment_content', 'comment_author', 'comment_author_email', 'comment_agent', 'user_id' ) ) );

		$copy = get_comment( $this->import( $table, $comments )->id( 0 ) );
		$this->assertSame( '1', $copy->user_id );
		$this->assertSame( '', $copy->comment_author );
		$this->assertSame( '', $copy->comment_author_email );
		$this->assertSame( ' Bot ', $copy->comment_agent );
	}

	public function test_no_row_repeats_or_goes_missing_while_posts_of_one_date_are_edited_added_and_deleted() {
		$before  = array_map( fn( $number ) => $this->post( array( 'post_name' => "post-{$number}" ) ), range( 1, 150 ) );
		$request = Export_Request::from( new Input( array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'ID' ) ) ), Plugin::targets() );
		$written = array();
		$added   = array();
		$gone    = array();

		foreach ( ( new Exporter() )->pieces( $request, new Status( '' ) ) as $piece ) {
			preg_match_all( '/"(\d+)"/', $piece, $found );
			$written = array_merge( $written, array_map( 'intval', $found[1] ) );
			$ahead   = array_values( array_diff( $before, $written, $gone ) );
			if ( count( $ahead ) > 2 ) {
				// Each of these would shift an offset, or move a post across the edge of a page sorted by date or title.
				array_map( static fn( $id ) => wp_delete_post( $id, true ), array( ...array_slice( $written, -3 ), $ahead[0] ) );
				wp_update_post( array( 'ID' => $written[0], 'post_title' => 'Z', 'post_date' => '2021-01-01 00:00:00' ) );
				wp_update_post( array( 'ID' => $ahead[1], 'post_title' => 'A', 'post_date' => '2019-01-01 00:00:00' ) );
				$gone[]  = $ahead[0];
				$added[] = $this->post( array( 'post_date' => '2018-01-01 00:00:00' ) );
			}
		}

		$this->assertGreaterThan( 1, count( $gone ), 'The export had too few pages to be disturbed.' );
		$this->assertSame( array_merge( array_diff( $before, $gone ), $added ), $written );
	}
}
