<?php
/**
 * What the site holds, read without the plugin.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use Rowferry\Database\Sql;

/**
 * A record is named like `posts 12`, and has its values by field.
 */
final class Records {

	public static function read() {
		global $wpdb;

		$meta       = static fn( $kind, $id, $key ) => "(SELECT GROUP_CONCAT(meta_value) FROM {$wpdb->prefix}{$kind}meta WHERE {$kind}_id = {$id} AND meta_key = '{$key}')";
		$categories = "(SELECT GROUP_CONCAT(term_taxonomy_id) FROM {$wpdb->term_relationships} WHERE object_id = p.ID)";
		$queries    = array(
			'posts'    => "SELECT ID AS id, post_title, post_status, post_name, post_author, {$categories} AS `tax:category`,
				{$meta( 'post', 'p.ID', 'sku' )} AS `meta:sku`, {$meta( 'post', 'p.ID', 'note' )} AS `meta:note`
				FROM {$wpdb->posts} p WHERE post_type = 'post'",
			'pages'    => "SELECT ID AS id, post_title, post_status, post_name, post_parent, {$meta( 'post', 'p.ID', 'sku' )} AS `meta:sku`
				FROM {$wpdb->posts} p WHERE post_type = 'page'",
			'terms'    => "SELECT t.term_id AS id, slug, name, description, parent, {$meta( 'term', 't.term_id', 'note' )} AS `meta:note`
				FROM {$wpdb->terms} t JOIN {$wpdb->term_taxonomy} tt ON tt.term_id = t.term_id",
			'users'    => "SELECT ID AS id, user_login, user_email,
				{$meta( 'user', 'u.ID', 'first_name' )} AS first_name, {$meta( 'user', 'u.ID', 'note' )} AS `meta:note` FROM {$wpdb->users} u",
			'comments' => "SELECT comment_ID AS id, comment_content, comment_approved,
				{$meta( 'comment', 'c.comment_ID', 'sku' )} AS `meta:sku`, {$meta( 'comment', 'c.comment_ID', 'note' )} AS `meta:note`
				FROM {$wpdb->comments} c",
			'meta'     => Sql::prepare( "SELECT meta_id AS id, meta_key, meta_value FROM {$wpdb->postmeta} WHERE meta_key IN (%s)", Files::KEYS ),
			'table'    => 'SELECT id, sku, label, note FROM ' . Files::custom_table(),
		);

		$records = array();
		foreach ( $queries as $kind => $query ) {
			foreach ( Sql::rows( "{$query} ORDER BY 1" ) as $row ) {
				$records[ "{$kind} {$row['id']}" ] = self::values( $row );
			}
		}

		return $records;
	}

	/**
	 * Names the record of a plan or a result. The ID of a meta entry starts with its kind.
	 */
	public static function name( $kind, array $result ) {
		return "{$kind} " . preg_replace( '/^\D+/', '', $result['id'] );
	}

	public static function kind( $name ) {
		return explode( ' ', $name )[0];
	}

	public static function id( $name ) {
		return (int) explode( ' ', $name )[1];
	}

	/**
	 * The names of the records of one kind, with their keys.
	 */
	public static function keys( array $records, $kind ) {
		$of_kind = array_filter( $records, static fn( $name ) => self::kind( $name ) === $kind, ARRAY_FILTER_USE_KEY );

		return array_intersect( array_map( static fn( $record ) => $record[ Files::key_field( $kind ) ], $of_kind ), Files::KEYS );
	}

	private static function values( array $row ) {
		unset( $row['id'] );
		if ( isset( $row['tax:category'] ) ) {
			$terms = explode( ',', $row['tax:category'] );
			sort( $terms );
			$row['tax:category'] = implode( ',', $terms );
		}

		return $row;
	}
}
