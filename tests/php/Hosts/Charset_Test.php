<?php
/**
 * Sites whose tables lack some characters.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Hosts;

use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Targets\Posts\Emoji;
use Rowferry\Tests\Images\Fake_Web;
use Rowferry\Tests\Images\Image_Case;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Charset_Test extends Image_Case {

	use Exports;
	use Undoes;

	private const USERS    = array( 'target' => 'users', 'type' => 'user' );
	private const TERMS    = array( 'target' => 'terms', 'type' => 'category' );
	private const COMMENTS = array( 'target' => 'comments', 'type' => 'comment' );
	private const ENTRIES  = array( 'target' => 'meta', 'type' => 'post' );

	/** For each character set, a text that it lacks and one that it has. */
	private const TEXTS = array(
		'latin1' => array( 'Łódź', 'Café' ),
		'utf8'   => array( 'Cake 🎂', 'Łódź' ),
		'cp1251' => array( 'Café', 'Москва' ),
	);

	private static $charset = 'utf8mb4';

	public static function tearDownAfterClass(): void {
		self::convert( 'utf8mb4' );
	}

	/**
	 * Changing ten tables is slow, so the tests are in an order that needs it seldom.
	 */
	private static function convert( $charset ) {
		global $wpdb;

		if ( Sql::is_sqlite() || self::$charset === $charset ) {
			return;
		}
		self::$charset = $charset;
		$collation     = 'utf8mb4' === $charset ? " COLLATE {$wpdb->collate}" : '';
		foreach ( Tables::CONTENT as $name ) {
			// CONVERT TO would also widen the types of text columns.
			$changes = array();
			foreach ( Sql::verbatim_rows( "SHOW FULL COLUMNS FROM {$wpdb->$name} WHERE Collation IS NOT NULL" ) as $column ) {
				$null      = 'YES' === $column['Null'] ? '' : ' NOT NULL';
				$default   = null === $column['Default'] || 'NULL' === $column['Default'] ? '' : " DEFAULT '{$column['Default']}'";
				$changes[] = "MODIFY {$column['Field']} {$column['Type']} CHARACTER SET {$charset}{$collation}{$null}{$default}";
			}
			if ( array() !== $changes ) {
				Sql::verbatim( "ALTER TABLE {$wpdb->$name} " . implode( ', ', $changes ) );
			}
		}
		( function () {
			$this->col_meta      = array();
			$this->table_charset = array();
		} )->call( $wpdb );
	}

	private function use_charset( $charset ) {
		if ( Sql::is_sqlite() ) {
			$this->markTestSkipped( 'SQLite has one character set.' );
		}
		self::convert( $charset );
	}

	public static function charsets() {
		return array( 'cp1251' => array( 'cp1251' ), 'latin1' => array( 'latin1' ), 'utf8' => array( 'utf8' ) );
	}

	/**
	 * @dataProvider charsets
	 */
	public function test_every_target_refuses_a_missing_character_and_keeps_the_others( $charset ) {
		$this->use_charset( $charset );
		list( $lacking, $held ) = self::TEXTS[ $charset ];

		$post = array( 'post_title' => 'Notes' );
		$user = array( 'user_email' => 'wren@example.com' );
		$note = array( 'comment_post_ID' => '1', 'comment_content' => 'Noted' );
		$meta = array( 'post_id' => '1', 'meta_key' => 'town' );
		$name = array( 'name' => 'Towns' );
		$all  = array(
			array( $post, array(), array( 'post_password', 'meta:town', 'tax:post_tag', 'tax:category' ) ),
			array( $user, self::USERS, array( 'display_name', 'first_name', 'description', 'meta:town' ) ),
			array( $name, self::TERMS, array( 'name', 'description', 'meta:town' ) ),
			array( $note, self::COMMENTS, array( 'comment_content', 'comment_author', 'comment_agent', 'meta:town' ) ),
			array( $meta, self::ENTRIES, array( 'meta_value', 'meta_key' ) ),
		);
		if ( 'utf8' !== $charset ) {
			$all[] = array( $post, array(), array( 'post_title', 'post_content', 'post_excerpt' ) );
		}

		foreach ( $all as list( $base, $settings, $fields ) ) {
			foreach ( $fields as $field ) {
				$more  = 'meta_key' === $field ? array( 'meta_value' => 'x' ) : array();
				$table = static fn( $text ) => array( array_keys( array( $field => '' ) + $base + $more ), array_values( array( $field => $text ) + $base + $more ) );

				$refused = $this->import( $table( $lacking ), $settings );
				$this->assertMatchesRegularExpression( '/^error (charset|invalid_term)$/', $refused->summary()[0], $field );
				$this->assertSame( $refused->summary(), $this->plan( $table( $lacking ), $settings )->summary(), "The review of {$field}" );

				$kept = $this->import( $table( $held ), $settings );
				$this->assertSame( array( 'create' ), $kept->summary(), $field );
				$this->assertContains( array( $held ), self::export( $settings + array( 'fields' => array( $field ) ) ), $field );
				$this->undo( $kept->job );
			}
		}

		$this->assert_keys_find_nothing( $lacking );
		$this->assert_filters_find( $lacking, $held );
	}

	private function assert_keys_find_nothing( $lacking ) {
		$keys = array(
			array( array(), 'post_title' ),
			array( array(), 'meta:code' ),
			array( array(), "meta:{$lacking}" ),
			array( self::USERS, 'user_email' ),
			array( self::USERS, "meta:{$lacking}" ),
			array( self::TERMS, 'name' ),
			array( self::TERMS, "meta:{$lacking}" ),
			array( self::COMMENTS, 'meta:code' ),
		);
		foreach ( $keys as list( $settings, $key ) ) {
			$results = $this->plan( array( array( $key ), array( $lacking ), array( 'plain' ), array( 'other' ) ), $settings + array( 'match' => $key, 'mode' => 'update' ) );

			$this->assertSame( array( 'skip', 'skip', 'skip' ), $results->outcomes(), $key );
		}

		$authors = $this->plan( array( array( 'post_title', 'post_author' ), array( 'A', $lacking ), array( 'B', "{$lacking}@example.com" ) ) );
		$this->assertSame( array( 'error unknown_author', 'error unknown_author' ), $authors->summary() );
	}

	private function assert_filters_find( $lacking, $held ) {
		$post = $this->post( array( 'post_title' => $held, 'meta_input' => array( 'town' => $held ) ) );
		$word = array_slice( explode( ' ', $lacking ), -1 )[0];
		$rows = static fn( $filters, $settings = array() ) => count( self::export( $settings + compact( 'filters' ) ) ) - 1;

		foreach ( array( array(), self::USERS, self::TERMS, self::COMMENTS, self::ENTRIES ) as $settings ) {
			$name = $settings['target'] ?? 'posts';
			$this->assertSame( 0, $rows( array( 'search' => $word ), $settings ), "A search in {$name}" );
			$this->assertSame( $rows( array(), $settings ), $rows( array( 'search' => "-{$word}" ), $settings ), "An excluded word in {$name}" );
			$this->assertSame( 0, $rows( array( 'key' => $word ), $settings ), "A key in {$name}" );
			$this->assertSame( 0, $rows( array( 'key' => 'town', 'value' => $word ), $settings ), "A value in {$name}" );
			$this->assertSame( 0, $rows( array( 'key' => 'town', 'compare' => 'contains', 'value' => $word ), $settings ), "A part in {$name}" );
		}
		$this->assertSame( 0, $rows( array( 'author' => $word ), self::COMMENTS ) );
		$this->assertSame( 0, $rows( array( 'comment_type' => $word ), self::COMMENTS ) );
		$this->assertSame( 2, $rows( array( 'key' => 'town', 'compare' => 'is_not', 'value' => $word ) ) );
		$this->assertSame( 1, $rows( array( 'search' => $held ) ) );
		$this->assertSame( 1, $rows( array( 'key' => 'town', 'value' => $held ) ) );

		$ordered = array( 'target' => 'posts', 'type' => 'post', 'filters' => array( 'key' => 'town', 'compare' => 'above', 'value' => $word ) );
		$this->assertSame( 400, $this->request( 'POST', '/export/preview', $ordered )->get_status() );
		wp_delete_post( $post, true );
	}

	public function test_a_title_with_an_emoji_is_found_again_in_a_utf8_table() {
		$this->use_charset( 'utf8' );
		$file = array( array( 'post_title', 'post_content' ), array( 'Cake 🎂', 'With ❤️' ), array( 'Tea ☕', 'Plain' ) );

		$first = $this->import( $file, array( 'match' => 'post_title' ) );

		$this->assertSame( array( 'create', 'create' ), $first->summary() );
		$this->assertSame( 'Cake &#x1f382;', $first->post( 0 )->post_title );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->import( $file, array( 'match' => 'post_title' ) )->summary() );
	}

	public function test_fast_mode_stores_emoji_in_a_utf8_table_as_core_does() {
		$this->use_charset( 'utf8' );

		$results = $this->import( array( array( 'post_title' ), array( 'Cake 🎂' ), array( 'Tea ☕' ) ), array( 'options' => array( 'fast' => '1' ) ) );

		$this->assertSame( 'Cake &#x1f382;', $results->post( 0 )->post_title );
		$this->assertSame( 'Tea &#x2615;', $results->post( 1 )->post_title );
	}

	public function test_the_refusal_names_the_character() {
		$this->use_charset( 'latin1' );

		$this->assertStringContainsString( '“Ł”', $this->plan( array( array( 'post_title' ), array( 'Café Łódź' ) ) )->message( 0 ) );
		$this->assertStringContainsString( '“Ł”', $this->plan( array( array( 'post_title', 'tax:post_tag' ), array( 'A', 'Łódź' ) ) )->message( 0 ) );
		$this->assertStringContainsString( '“Ł”', $this->plan( array( array( 'name' ), array( 'Łódź' ) ), self::TERMS )->message( 0 ) );
	}

	public function test_an_image_gets_a_name_that_a_latin1_table_can_store() {
		$this->use_charset( 'latin1' );
		$url = self::URL . '/' . rawurlencode( '東京 Łódź.png' );

		$this->web->answers = array( $url => Fake_Web::png() );
		$image              = get_post_thumbnail_id( $this->import( self::table( $url ) )->post( 0 ) );
		clean_post_cache( $image );

		$this->assertSame( 'Lodz.png', basename( get_attached_file( $image ) ) );
		$this->assertFileExists( get_attached_file( $image ) );
		$alt = array( array( 'post_title', 'featured_image', 'featured_image_alt' ), array( 'A', (string) $image, 'Łódź' ) );
		$this->assertSame( array( 'error charset' ), $this->import( $alt )->summary() );
	}

	public function test_a_latin1_connection_to_latin1_tables_keeps_every_character() {
		global $wpdb;

		$this->use_charset( 'latin1' );
		$wpdb->set_charset( $wpdb->dbh, 'latin1', '' );
		$wpdb->charset = 'latin1';
		try {
			$file = array( array( 'post_title', 'tax:post_tag' ), array( 'Łódź 🎂', '東京' ) );

			$this->assertSame( 'Łódź 🎂', $this->import( $file, array( 'match' => 'post_title' ) )->post( 0 )->post_title );
			$this->assertSame( array( 'unchanged' ), $this->import( $file, array( 'match' => 'post_title' ) )->summary() );
		} finally {
			$wpdb->charset = 'utf8mb4';
			$wpdb->set_charset( $wpdb->dbh );
		}
	}

	public function test_a_title_from_before_the_tables_were_converted_matches_its_emoji() {
		self::convert( 'utf8mb4' );
		$post = $this->post( array( 'post_title' => 'Cake &#x1f382;' ) );

		$this->assertSame( $post, $this->plan( array( array( 'post_title' ), array( 'Cake 🎂' ) ), array( 'match' => 'post_title' ) )->id( 0 ) );
		$this->assertTrue( Charset::holds( Charset::of( Sql::db()->posts, 'post_title' ), '🎂' ) );
	}

	public function test_emoji_are_encoded_as_core_does_it() {
		$text = 'Łódź 東京 ' . html_entity_decode( implode( ' ', _wp_emoji_list( 'partials' ) ) );

		$this->assertSame( wp_encode_emoji( $text ), Emoji::encode( $text ) );
	}
}
