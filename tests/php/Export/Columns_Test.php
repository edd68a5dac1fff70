<?php
/**
 * The columns and the format of an export, and its preview.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Export;

use Rowferry\Database\Sql;
use Rowferry\Export\Export_Request;
use Rowferry\Export\Exporter;
use Rowferry\Export\Status;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;

final class Columns_Test extends Site_Case {

	use Exports;

	private const POSTS = array( 'target' => 'posts', 'type' => 'post' );

	public function test_read_only_columns_are_exported_and_ignored_on_import() {
		wp_update_user( array( 'ID' => 1, 'display_name' => 'Kit & Co' ) );
		$table = self::export( array( 'fields' => array( 'ID', 'permalink', 'post_author_name', 'post_author_email' ) ) );
		$this->assertSame( array( '1', get_permalink( 1 ), 'Kit & Co', get_userdata( 1 )->user_email ), $table[1] );

		$table[1] = array( '1', 'x', 'y', 'z' );
		$this->assertSame( array( array( 'row' => 2, 'outcome' => 'unchanged', 'id' => '1', 'problems' => array() ) ), $this->import( $table, array( 'match' => 'ID' ) )->all );
	}

	/**
	 * @testWith ["contributor", "posts", "post", "post_password", false]
	 *           ["author", "posts", "post", "post_password", true]
	 *           ["editor", "posts", "post", "post_author_email", false]
	 *           ["editor", "comments", "comment", "comment_author_IP", true]
	 *           ["editor", "users", "user", "user_pass", false]
	 *           ["administrator", "users", "user", "user_pass", true]
	 *           ["administrator", "users", "user", "user_pass_plain", false]
	 */
	public function test_a_secret_is_only_for_someone_entitled_who_names_it( $role, $target, $type, $field, $entitled ) {
		wp_set_current_user( $this->user( $role ) );
		if ( 'users' === $target ) {
			wp_get_current_user()->add_cap( 'list_users' );
		}
		$kind = compact( 'target', 'type' );

		$this->assertNotContains( $field, self::export( $kind )[0] );
		$this->assertSame( $entitled, in_array( $field, array_column( $this->call( 'GET', '/export/fields', $kind ), 'name' ), true ) );
		$this->assertSame( $entitled ? 200 : 403, $this->request( 'POST', '/export/preview', $kind + array( 'fields' => array( $field ) ) )->get_status() );
	}

	public function test_a_locales_format_changes_only_dates_and_decimals() {
		$id   = $this->post( array( 'post_title' => '1.5', 'post_excerpt' => '2020-02-03', 'meta_input' => array( 'a' => '-12.5', 'b' => '1.2.3', 'c' => '01.50', 'd' => '-1,5' ) ) );
		$text = static fn( $format ) => self::export_text( array( 'ids' => array( "{$id}" ), 'fields' => array( 'post_title', 'post_excerpt', 'post_date', 'meta:a', 'meta:b', 'meta:c', 'meta:d' ), 'headers' => array( '=T', 'E', 'D', 'a', 'b', 'c', 'd' ), 'format' => $format + array( 'bom' => false ) ) );

		$this->assertSame( "'=T;E;D;a;b;c;d\r\n1.5;2020-02-03;03.02.2020 04:05:06;-12,5;1.2.3;01.50;-1,5\r\n", str_replace( '"', '', $text( array( 'delimiter' => ';', 'date' => 'dd.mm.yyyy', 'decimal' => ',' ) ) ) );
		$this->assertStringEndsWith( "02/03/2020 04:05:06\t-12.5\t1.2.3\t01.50\t'-1,5\r\n", str_replace( '"', '', $text( array( 'delimiter' => "\t", 'date' => 'mm/dd/yyyy' ) ) ) );
	}

	/**
	 * @testWith [["A", "A"], "Two columns have the header “A”"]
	 *           [["A", " "], "cannot be blank"]
	 *           [["A"], "needs one header"]
	 */
	public function test_headers_that_would_not_tell_columns_apart_are_refused( $headers, $message ) {
		$this->expectExceptionMessage( $message );
		self::export( array( 'fields' => array( 'ID', 'post_title' ), 'headers' => $headers ) );
	}

	public function test_cells_too_long_for_excel_and_values_that_no_cell_can_hold_are_counted() {
		$this->post( array( 'post_content' => str_repeat( 'é', 32767 ), 'meta_input' => array( 'a' => (object) array( 'b' => 1 ), 'c' => str_repeat( '🙂', 16384 ) ) ) );
		$status = new Status( '' );
		iterator_to_array( ( new Exporter() )->pieces( Export_Request::from( new Input( self::POSTS ), Plugin::targets() ), $status ) );

		$this->assertSame( 2, $status->rows );
		$this->assertSame( 1, $status->long_cells );
		$this->assertSame( 1, $status->blank_cells );
	}

	public function test_the_file_is_named_for_site_target_and_date() {
		add_filter( 'home_url', static fn() => 'https://Example.com/blog' );
		$name = static fn( $target, $type ) => Export_Request::from( new Input( compact( 'target', 'type' ) ), Plugin::targets() )->selection->file_name();
		$date = wp_date( 'Y-m-d' );

		$this->assertSame( "example-com-blog-posts-{$date}.csv", $name( 'posts', 'post' ) );
		$this->assertSame( "example-com-blog-meta-post-{$date}.csv", $name( 'meta', 'post' ) );
	}

	public function test_a_preview_has_the_first_rows_and_counts_what_the_user_may_edit() {
		$author  = $this->user( 'author' );
		$row     = static fn( $n ) => array_fill_keys( array( 'post_content', 'post_excerpt', 'to_ping', 'pinged', 'post_content_filtered' ), '' ) + array( 'post_title' => "P{$n}", 'post_author' => $n > 447 ? $author : 1 );
		Sql::insert( Sql::db()->posts, array_map( $row, range( 1, 450 ) ) );
		$preview = fn() => $this->call( 'POST', '/export/preview', self::POSTS + array( 'fields' => array( 'post_title' ), 'headers' => array( 'Name' ), 'filters' => array( 'search' => 'P -Welcome' ) ) );

		$this->assertSame( array( 'count' => 450, 'exact' => true, 'rows' => array_chunk( array( 'P1', 'P2', 'P3', 'P4', 'P5' ), 1 ), 'headers' => array( 'Name' ) ), $preview() );
		wp_set_current_user( $author );
		$this->assertSame( array( 'count' => 3, 'exact' => true, 'rows' => array_chunk( array( 'P448', 'P449', 'P450' ), 1 ), 'headers' => array( 'Name' ) ), $preview() );
	}
}
