<?php
/**
 * The files that the model test imports.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Dice;

/**
 * Draws files from few keys, so that imports, undos and edits keep meeting on the same records.
 */
final class Files {

	public const KEYS = array( 'k1', 'k2', 'k3', 'k4' );

	public const SLUGS = array( 's1', 's2', 's3' );

	/** The fields that are stored as they are written. Each cell and each edit of one is a text that never comes again. */
	public const TEXTS = array( 'post_title', 'description', 'first_name', 'comment_content', 'meta:note', 'meta_value', 'label', 'note' );

	/** By kind: the target, the type, the key, the columns of every file, and those of some. */
	private const KINDS = array(
		'posts'    => array( 'posts', 'post', 'meta:sku', array( 'post_title', 'post_status' ), array( 'post_name', 'post_author', 'tax:category', 'meta:note' ) ),
		'pages'    => array( 'posts', 'page', 'meta:sku', array( 'post_title', 'post_status', 'post_name' ), array( 'post_parent' ) ),
		'terms'    => array( 'terms', 'category', 'slug', array( 'name' ), array( 'description', 'parent', 'meta:note' ) ),
		'users'    => array( 'users', 'user', 'user_login', array( 'user_email' ), array( 'first_name', 'meta:note' ) ),
		'comments' => array( 'comments', 'comment', 'meta:sku', array( 'comment_post_ID', 'comment_content' ), array( 'comment_approved', 'meta:note' ) ),
		'meta'     => array( 'meta', 'post', 'meta_key', array( 'post_id', 'meta_value' ), array() ),
		'table'    => array( 'table', '', 'sku', array( 'label' ), array( 'note' ) ),
	);

	private $dice;

	private $texts = 0;

	public function __construct( Dice $dice ) {
		$this->dice = $dice;
	}

	public static function key_field( $kind ) {
		return self::KINDS[ $kind ][2];
	}

	public static function custom_table() {
		return Sql::db()->prefix . 'stock';
	}

	/**
	 * Draws a file: its `kind`, its `table` with the fields as the first row, and its `settings`.
	 */
	public function draw( $kind ) {
		list( $target, $type, $match, $always, $sometimes ) = self::KINDS[ $kind ];

		$fields = array_merge( array( $match ), $always, $this->dice->some( $sometimes ) );
		$left   = $this->dice->pick( self::KEYS );
		$table  = array( $fields );
		foreach ( array_diff( self::KEYS, $this->dice->some( array( $left ) ) ) as $key ) {
			$table[] = array_map( fn( $field ) => $field === $match ? $key : $this->cell( $kind, $field, $key ), $fields );
		}

		$settings = array(
			'target'  => $target,
			'type'    => 'table' === $kind ? self::custom_table() : $type,
			'match'   => $match,
			'mode'    => $this->dice->pick( array( 'upsert', 'upsert', 'upsert', 'upsert', 'create', 'update' ) ),
			'flat'    => array( 'tax:category' ),
			'options' => 'posts' === $target ? array( 'fast' => $this->dice->pick( array( '0', '0', '1' ) ) ) : array(),
		);

		return compact( 'kind', 'table', 'settings' );
	}

	private function cell( $kind, $field, $key ) {
		if ( in_array( $field, self::TEXTS, true ) ) {
			return 'file' . ( ++$this->texts );
		}

		$other_keys = array_diff( self::KEYS, array( $key ) );
		$choices    = array(
			'post_status'      => array( 'publish', 'publish', 'draft' ),
			'post_name'        => 'pages' === $kind ? array( $key, $key, $key, 's1' ) : array( '', ...self::SLUGS ),
			'post_author'      => array( '', 'admin', 'admin', 'k1', 'k2' ),
			'post_parent'      => array( '', '0', '0', ...$other_keys ),
			'tax:category'     => array( '', 'k1|k2', ...self::KEYS ),
			'name'             => array( $key ),
			'parent'           => array( '', '0', '0', ...$other_keys ),
			'user_email'       => array( "{$key}@example.com", "{$key}@example.com", "{$key}@example.org", 'shared@example.com' ),
			'comment_post_ID'  => array( '1' ),
			'comment_approved' => array( '0', '1' ),
			'post_id'          => array( '1' ),
		);

		return $this->dice->pick( $choices[ $field ] );
	}
}
