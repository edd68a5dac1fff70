<?php
/**
 * The base of tests that hold for every target.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Tests\Tables\Table_Case;

/**
 * Each kind of record has a `key` that rows are matched on, and two text fields `a` and `b`.
 */
abstract class Every_Target_Case extends Table_Case {

	private const KINDS = array(
		'posts'    => array( 'post', 'post_name', 'post_title', 'meta:note', array() ),
		'users'    => array( 'user', 'user_login', 'first_name', 'meta:note', array( 'user_email' => '%s@example.com' ) ),
		'terms'    => array( 'category', 'slug', 'description', 'meta:note', array( 'name' => '%s' ) ),
		'comments' => array( 'comment', 'source_id', 'comment_content', 'meta:note', array( 'comment_post_ID' => '1' ) ),
		'table'    => array( '', 'sku', 'name', 'note', array() ),
	);

	protected $kind;

	protected $key;

	protected $a;

	protected $b;

	private $needed;

	public function targets() {
		return array_combine( array_keys( self::KINDS ), array_chunk( array_keys( self::KINDS ), 1 ) );
	}

	protected function choose_target( $target ) {
		if ( 'users' === $target && is_multisite() ) {
			$this->markTestSkipped( 'A network takes no login as short as these keys.' );
		}
		list( $type, $this->key, $this->a, $this->b, $this->needed ) = self::KINDS[ $target ];
		if ( 'table' === $target ) {
			$this->make( 'id int NOT NULL AUTO_INCREMENT PRIMARY KEY, sku varchar(20) NOT NULL, name text, note text, UNIQUE KEY sku (sku)' );
			$type = $this->into()['type'];
		}
		$this->kind = compact( 'target', 'type' );
	}

	protected function by_key( array $settings = array() ) {
		return $settings + $this->kind + array( 'match' => $this->key );
	}

	/**
	 * A file with a row for each list of key, `a` and `b`, and whatever else a new record needs.
	 */
	protected function table_of( ...$rows ) {
		$table = array( array_merge( array( $this->key, $this->a, $this->b ), array_keys( $this->needed ) ) );
		foreach ( $rows as $row ) {
			$table[] = array_merge( $row, str_replace( '%s', $row[0], array_values( $this->needed ) ) );
		}

		return $table;
	}

	/**
	 * Creates or edits a record, as a colleague would. A blank keeps the value.
	 */
	protected function put( $key, $a, $b ) {
		$results = $this->import( $this->table_of( array( $key, $a, $b ) ), $this->by_key() );
		$this->assertContains( $results->outcomes()[0], array( 'create', 'update' ), wp_json_encode( $results->all ) );

		return $results;
	}

	/**
	 * The values of `a` and `b` in the one record that has a key.
	 */
	protected function held( $key ) {
		$rows = self::export( $this->kind + array( 'fields' => array( $this->key, $this->a, $this->b ) ) );
		$rows = array_values( array_filter( $rows, static fn( $row ) => $row[0] === $key ) );
		$this->assertLessThan( 2, count( $rows ), 'Two records have the key.' );

		return array_slice( $rows[0] ?? array(), 1 );
	}
}
