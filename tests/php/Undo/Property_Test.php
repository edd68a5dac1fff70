<?php
/**
 * Any import, undone, leaves the site as it was.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Tests\Support\Canary;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Property_Test extends Site_Case {

	use Undoes;

	private const TEXTS = array( '', '0', 'Plain', 'R&D "x" C:\new\\', "two\r\nlines 🍂", '<iframe src="x"></iframe>', 'a:1:{i:0;i:1;}' );

	private const METAS = array( '', '0', 'x\y', 'json:{"a":[1,"b"]}', 'list:["b","a","b"]', 'json:"json:"' );

	private const CELLS = array(
		'post_title'     => self::TEXTS,
		'post_content'   => self::TEXTS,
		'post_excerpt'   => self::TEXTS,
		'post_status'    => array( '', 'publish', 'publish', 'draft', 'pending', 'private', 'future' ),
		'post_date'      => array( '', '2011-01-02 03:04:05', '2999-01-01 00:00:00' ),
		'post_name'      => array( '', 'same', 'hello-world', 'Ünï' ),
		'post_author'    => array( '', 'admin', 'editor' ),
		'post_parent'    => array( '', '', '0', '2' ),
		'menu_order'     => array( '', '0', '7' ),
		'comment_status' => array( '', 'open', 'closed' ),
		'post_password'  => array( '', '', 'hunter2' ),
		'sticky'         => array( '', '0', '0', '1' ),
		'post_format'    => array( '', 'aside', 'link', 'standard' ),
		'page_template'  => array( '', 'default', 'wide.php' ),
		'source_id'      => array( '', 'k1', 'k2' ),
		'tax:category'   => array( '', 'Old', 'New > Deep > Er', 'Old > New|New', 'Uncategorized' ),
		'tax:post_tag'   => array( '', 'C|C++', 'old|R&D', "it's" ),
		'tax:shelf'      => array( '', 'Top', 'Low' ),
		'meta:a'         => self::METAS,
		'meta:A'         => self::METAS,
		'meta:fresh'     => self::METAS,
	);

	public function seeds() {
		return array_map( static fn( $seed ) => array( $seed ), range( 1, 20 ) );
	}

	/**
	 * @dataProvider seeds
	 */
	public function test_random_creates_and_updates_are_planned_as_they_run_and_undone_exactly( $seed ) {
		$dice = new Dice( $seed );
		$ids  = $this->fill_site( $dice );
		$jobs = array();

		// Two imports on top of each other, undone from the last.
		foreach ( array( 1, 2 ) as $round ) {
			$fields = array_values( array_unique( array_merge( array( 'post_title' ), $dice->some( array_keys( self::CELLS ) ) ) ) );
			$table  = array( array_merge( array( 'ID' ), $fields ) );
			foreach ( array_merge( $dice->some( $ids ), array( 1, '', '', '' ) ) as $id ) {
				$table[] = array_merge( array( $id ), array_map( static fn( $field ) => $dice->pick( self::CELLS[ $field ] ), $fields ) );
			}
			$settings = array( 'match' => 'ID', 'blanks' => $dice->pick( array( 'keep', 'clear' ) ) );
			$before   = Tables::content();
			$planned  = $this->plan( $table, $settings );
			$this->assertSame( $before, Tables::content(), 'after the dry run' );

			$results = $this->import( $table, $settings, $dice->pick( array( 1, 3, 100 ) ) );
			$this->assertSame( $planned->outcomes(), $results->outcomes() );
			$this->assertNotSame( $before, Tables::content() );
			$jobs[ $results->job ] = $before;
		}

		$this->assertStringNotContainsString( 'hunter', wp_json_encode( array_intersect_key( Tables::dump(), array_flip( \Rowferry\Database\Schema::tables() ) ) ) );
		foreach ( array_reverse( $jobs, true ) as $job => $before ) {
			$this->assertSame( 0, $this->undo( $job )['kept'] );
			$this->assertSame( $before, Tables::content() );
		}
	}

	private function fill_site( Dice $dice ) {
		global $wpdb;

		update_option( 'timezone_string', $dice->pick( array( 'UTC', 'Asia/Tokyo' ) ) );
		add_filter( 'theme_post_templates', static fn() => array( 'wide.php' => 'Wide' ) );
		add_filter( 'wp_revisions_to_keep', static fn() => 1 );
		$this->user( 'editor' );

		$old = wp_insert_term( 'Old', 'category' )['term_id'];
		$ids = array();
		foreach ( range( 1, 6 ) as $n ) {
			$ids[] = $this->post(
				array(
					'post_content'  => $dice->pick( self::TEXTS ),
					'post_status'   => $dice->pick( array( 'publish', 'draft', 'pending', 'private' ) ),
					'post_password' => $dice->pick( array( '', '', 'hunter1' ) ),
					'post_category' => $dice->pick( array( array(), array( $old ) ) ),
					'tags_input'    => $dice->some( array( 'old', 'C', "it's" ) ),
					'meta_input'    => array( 'held' => new Canary() ),
				)
			);
			foreach ( $dice->some( array( 'one', '', null, 's:1:"x";', 'a:0:{}' ) ) as $raw ) {
				$wpdb->insert( $wpdb->postmeta, array( 'post_id' => end( $ids ), 'meta_key' => 'a', 'meta_value' => $raw ) );
			}
		}
		wp_save_post_revision( $ids[0] );
		stick_post( $ids[1] );
		set_post_format( $ids[2], 'aside' );
		wp_set_object_terms( $ids[3], array(), 'category' );
		register_taxonomy( 'shelf', 'post', array( 'default_term' => 'Low' ) );
		wp_cache_flush();
		if ( 0 === $dice->below( 2 ) ) {
			kses_init_filters();
		}

		return $ids;
	}
}
