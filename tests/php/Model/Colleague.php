<?php
/**
 * Someone who works on the site meanwhile.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Dice;

/**
 * Creates, edits and deletes through WordPress's own functions, and never gives a key to a second record.
 */
final class Colleague {

	private $dice;

	private $texts = 0;

	public function __construct( Dice $dice ) {
		require_once ABSPATH . 'wp-admin/includes/user.php';

		$this->dice = $dice;
	}

	/**
	 * Does one thing, and says what.
	 */
	public function act( $kind ) {
		$keys = Records::keys( Records::read(), $kind );
		$free = array_diff( Files::KEYS, $keys );
		$roll = $this->dice->below( 6 );

		if ( array() === $keys || ( 0 === $roll && array() !== $free ) ) {
			return $this->create( $kind, $this->dice->pick( $free ) );
		}
		$name = $this->dice->pick( array_keys( $keys ) );
		if ( 1 === $roll ) {
			$this->delete( $kind, Records::id( $name ) );

			return "deletes {$name}";
		}

		return $this->edit_record( $name );
	}

	public function edit_record( $name ) {
		return "edits {$name}: " . $this->edit( Records::kind( $name ), Records::id( $name ) );
	}

	public function create( $kind, $key ) {
		$text    = $this->text();
		$post    = array( 'post_title' => $text, 'post_status' => 'publish', 'meta_input' => array( 'sku' => $key ) );
		$actions = array(
			'posts'    => static fn() => wp_insert_post( $post ),
			'pages'    => static fn() => wp_insert_post( $post + array( 'post_type' => 'page', 'post_name' => $key ) ),
			'terms'    => static fn() => wp_insert_term( $key, 'category', array( 'description' => $text ) ),
			'users'    => static fn() => wp_insert_user( array( 'user_login' => $key, 'user_email' => "{$text}@example.com", 'user_pass' => 'x', 'role' => 'author' ) ),
			'comments' => static fn() => wp_insert_comment( array( 'comment_post_ID' => 1, 'comment_content' => $text, 'comment_meta' => array( 'sku' => $key ) ) ),
			'meta'     => static fn() => add_post_meta( 1, $key, $text ),
			'table'    => static fn() => Sql::insert( Files::custom_table(), array( array( 'sku' => $key, 'label' => $text ) ) ),
		);
		$actions[ $kind ]();

		return "creates {$kind} {$key}";
	}

	private function delete( $kind, $id ) {
		$actions = array(
			'posts'    => static fn() => wp_delete_post( $id, true ),
			'pages'    => static fn() => wp_delete_post( $id, true ),
			'terms'    => static fn() => wp_delete_term( $id, 'category' ),
			'users'    => static fn() => wp_delete_user( $id, 1 ),
			'comments' => static fn() => wp_delete_comment( $id, true ),
			'meta'     => static fn() => delete_metadata_by_mid( 'post', $id ),
			'table'    => static fn() => Sql::execute( 'DELETE FROM ' . Files::custom_table() . ' WHERE id = %d', $id ),
		);
		$actions[ $kind ]();
	}

	private function edit( $kind, $id ) {
		$text  = $this->text();
		$post  = static fn( $field, $value ) => wp_update_post( array( 'ID' => $id, $field => $value ) );
		$row   = static fn( $column ) => Sql::execute( 'UPDATE ' . Files::custom_table() . " SET {$column} = %s WHERE id = %d", $text, $id );
		$edits = array(
			'posts'    => array(
				'title'    => static fn() => $post( 'post_title', $text ),
				'note'     => static fn() => update_post_meta( $id, 'note', $text ),
				'status'   => static fn() => $post( 'post_status', 'draft' === get_post_status( $id ) ? 'publish' : 'draft' ),
				'slug'     => fn() => $post( 'post_name', $this->dice->pick( Files::SLUGS ) ),
				'author'   => fn() => $post( 'post_author', $this->some_id( 'users', 1 ) ),
				'category' => fn() => $this->set_category( $id, (int) $this->some_id( 'terms', 1 ) ),
			),
			'pages'    => array(
				'title'  => static fn() => $post( 'post_title', $text ),
				'slug'   => fn() => $post( 'post_name', $this->dice->pick( array( 's1', ...Files::KEYS ) ) ),
				'parent' => fn() => $post( 'post_parent', $this->some_id( 'pages', 0 ) ),
			),
			'terms'    => array(
				'description' => static fn() => wp_update_term( $id, 'category', array( 'description' => $text ) ),
				'note'        => static fn() => update_term_meta( $id, 'note', $text ),
				'parent'      => fn() => wp_update_term( $id, 'category', array( 'parent' => $this->some_id( 'terms', 0 ) ) ),
			),
			'users'    => array(
				'name'  => static fn() => wp_update_user( array( 'ID' => $id, 'first_name' => $text ) ),
				'note'  => static fn() => update_user_meta( $id, 'note', $text ),
				// Core does not look for the address once an import has defined WP_IMPORTING in this process.
				'email' => static fn() => email_exists( 'shared@example.com' ) || wp_update_user( array( 'ID' => $id, 'user_email' => 'shared@example.com' ) ),
			),
			'comments' => array(
				'content' => static fn() => wp_update_comment( array( 'comment_ID' => $id, 'comment_content' => $text ) ),
				'note'    => static fn() => update_comment_meta( $id, 'note', $text ),
				'status'  => static fn() => wp_set_comment_status( $id, get_comment( $id )->comment_approved ? 'hold' : 'approve' ),
			),
			'meta'     => array( 'value' => static fn() => update_metadata_by_mid( 'post', $id, $text ) ),
			'table'    => array( 'label' => static fn() => $row( 'label' ), 'note' => static fn() => $row( 'note' ) ),
		);

		$what = $this->dice->pick( array_keys( $edits[ $kind ] ) );
		$edits[ $kind ][ $what ]();

		return $what;
	}

	/**
	 * Giving a half-written post the default category is what core would have done next, so nobody could tell.
	 */
	private function set_category( $id, $category ) {
		if ( 1 !== $category || array() !== wp_get_post_categories( $id ) ) {
			wp_set_post_categories( $id, array( $category ) );
		}
	}

	private function some_id( $kind, $other ) {
		$ids = array_map( array( Records::class, 'id' ), array_keys( Records::keys( Records::read(), $kind ) ) );

		return $this->dice->pick( array( $other, ...$ids ) );
	}

	private function text() {
		return 'edit' . ( ++$this->texts );
	}
}
