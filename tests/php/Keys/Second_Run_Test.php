<?php
/**
 * Running any file twice changes nothing the second time.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Keys;

use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Tables\Table_Case;

/**
 * Draws files of awkward keys for every kind of key of every target. ROWFERRY_SEED gives other files.
 */
final class Second_Run_Test extends Table_Case {

	private const FILES = 3;

	private const ROWS = 5;

	private const PADDING = array( '', '', '', ' ', "\t", "\u{A0}", "\u{3000}", " \u{A0}\n" );

	/** Each line is one key in several spellings, or keys that are easily taken for one. */
	private const TEXTS = array(
		array( 'Y-1', 'y-1', 'Y&#45;1' ),
		array( 'Ann’s hut', 'Ann&#8217;s hut', 'ANN&rsquo;S HUT', "Ann’s\u{A0}hut" ),
		array( 'Café', 'Caf&eacute;', 'CAFÉ', "Cafe\u{301}", 'Caf&amp;eacute;' ),
		array( 'R&D', 'R&amp;D', 'R&#038;D', 'R&D;' ),
		array( 'a < b', '<b>a</b>', '<script>a</script>', 'a &lt; b', '<iframe></iframe>' ),
		array( '0', '007', '7', '2024', 'feed' ),
		array( 'C', 'C++', '!!!', '100%', 'a\\b', "O'Neil" ),
		array( 'как-правильно-выбрать-зимние-ботинки-для-гор', 'как-правильно-выбрать-зимние-ботинки-для-города', 'Cake 🎂', 'Cake &#x1f382;' ),
		array( 'json:"x"', 'x', 'json:[1]', 'list:["x","y"]', 'json:7' ),
	);

	private const EMAILS = array( array( 'ann@example.org', 'Ann@Example.org', "o'neil@example.org", 'r&d@example.org', 'ann@example.net' ) );

	/**
	 * The settings, the field that is matched on, and the other cells, in which # stands for a number that is unique.
	 */
	public function keys() {
		$post    = array( 'post_title' => 'Post #', 'post_content' => 'Text #', 'post_status' => 'publish' );
		$targets = array(
			'post'      => array( array( 'type' => 'post' ), $post, 'post_title', 'post_name', 'source_id', 'meta:code', 'meta:shouted' ),
			'page'      => array( array( 'type' => 'page' ), $post, 'post_name' ),
			'fast post' => array( array( 'options' => array( 'fast' => '1' ) ), $post, 'post_title', 'post_name', 'source_id', 'meta:code' ),
			'author'    => array( array( 'type' => 'post' ), $post, 'post_title', 'meta:code' ),
			'user'      => array( array( 'target' => 'users', 'type' => 'user' ), array( 'user_email' => 'user#@example.org', 'display_name' => 'B & B #' ), 'user_login', 'user_email', 'user_nicename', 'source_id', 'meta:code' ),
			'category'  => array( array( 'target' => 'terms', 'type' => 'category' ), array( 'name' => 'Term #', 'description' => 'Text #' ), 'name', 'slug', 'source_id', 'meta:code' ),
			'comment'   => array( array( 'target' => 'comments', 'type' => 'comment' ), array( 'comment_post_ID' => 'hello-world', 'comment_content' => 'Text #', 'comment_author' => 'B & B' ), 'source_id', 'meta:code' ),
			'entry'     => array( array( 'target' => 'meta', 'type' => 'post' ), array( 'post_id' => 'hello-world', 'meta_key' => 'code', 'meta_value' => 'Text #' ), 'meta_key', 'meta_value' ),
			'table'     => array( array( 'target' => 'table' ), array( 'note' => 'Text #' ), 'sku' ),
		);
		foreach ( $targets as $name => $target ) {
			foreach ( array_slice( $target, 2 ) as $field ) {
				yield "{$name} by {$field}" => array( $name, $target[0] + array( 'match' => $field ), $target[1] );
			}
		}
	}

	/**
	 * @dataProvider keys
	 */
	public function test_the_second_run_of_a_file_changes_nothing( $name, $settings, $cells ) {
		$dice = new Dice( getenv( 'ROWFERRY_SEED' ) . $this->dataName() );
		register_meta( 'post', 'shouted', array( 'sanitize_callback' => static fn( $value ) => is_string( $value ) ? strtoupper( $value ) : $value ) );
		add_filter( 'wp_hash_password_options', static fn() => array( 'cost' => 4 ) );
		if ( 'table' === $name ) {
			$settings['type'] = $this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(99) NOT NULL, note text, UNIQUE KEY sku (sku)' );
		} elseif ( 'author' === $name ) {
			wp_set_current_user( $this->user( 'author' ) );
		}

		$written = array();
		for ( $number = 1; $number <= self::FILES; $number++ ) {
			$file    = self::draw( $dice, $settings['match'], $cells, $number );
			$first   = $this->import( $file, $settings, $dice->pick( array( 2, 100 ) ) );
			$written = array_merge( $written, $first->outcomes() );
			$before  = Tables::content();

			$second = $this->import( $file, $settings, $dice->pick( array( 2, 100 ) ) );

			$story = wp_json_encode( array( array_column( $file, 0 ), $first->summary(), $second->summary() ) );
			$this->assertSame( array(), array_intersect( $second->outcomes(), array( 'create', 'update' ) ), $story );
			$this->assertSame( $before, Tables::content(), $story );
		}
		$this->assertContains( 'create', $written, 'The first runs wrote nothing' );
	}

	/**
	 * Lists of terms are keys too.
	 */
	public function test_the_second_run_of_a_file_with_terms_changes_nothing() {
		$dice = new Dice( getenv( 'ROWFERRY_SEED' ) . 'terms' );
		$file = array( array( 'source_id', 'post_title', 'tax:post_tag', 'tax:category' ) );
		for ( $row = 0; $row < 16; $row++ ) {
			$texts  = $dice->pick( array_slice( self::TEXTS, 0, 4 ) );
			$file[] = array( "p{$row}", 'Post', self::key( $dice, $texts ) . '|' . self::key( $dice, $texts ), 'Top > ' . self::key( $dice, $texts ) );
		}
		$this->import( $file, array( 'match' => 'source_id' ), 3 );

		$second = $this->import( $file, array( 'match' => 'source_id' ) );

		$this->assertSame( array( 'unchanged' ), array_unique( $second->outcomes() ) );
	}

	private static function draw( Dice $dice, $field, array $cells, $number ) {
		$families = 'user_email' === $field ? self::EMAILS : array( $dice->pick( self::TEXTS ), $dice->pick( self::TEXTS ) );
		$cells    = array( $field => '' ) + $cells;
		$file     = array( array_keys( $cells ) );
		for ( $row = 0; $row < self::ROWS; $row++ ) {
			$key    = array( $field => self::key( $dice, $dice->pick( $families ) ) );
			$file[] = array_values( $key + str_replace( '#', "{$number}{$row}", $cells ) );
		}

		return $file;
	}

	private static function key( Dice $dice, array $texts ) {
		return $dice->pick( self::PADDING ) . $dice->pick( $texts ) . $dice->pick( self::PADDING );
	}
}
