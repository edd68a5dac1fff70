<?php
/**
 * What holds on any healthy site.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Model;

use PHPUnit\Framework\Assert;
use Rowferry\Database\Sql;

final class Consistency {

	/**
	 * Holds at any moment, also in the middle of a request.
	 */
	public static function check_keys( array $records ) {
		foreach ( array_unique( array_map( array( Records::class, 'kind' ), array_keys( $records ) ) ) as $kind ) {
			$keys = Records::keys( $records, $kind );
			Assert::assertSame( array_unique( $keys ), $keys, 'A key has two records.' );
		}
	}

	/**
	 * Holds whenever no request is waiting to be cleaned up after.
	 */
	public static function check_site( array $records ) {
		foreach ( self::searches() as $fault => $query ) {
			Assert::assertSame( array(), Sql::rows( $query ), "The site has {$fault}." );
		}
		foreach ( array_keys( $records ) as $name ) {
			self::check_ancestors( $records, $name );
		}
	}

	/**
	 * Queries that must find nothing.
	 */
	private static function searches() {
		global $wpdb;

		$published = "SELECT COUNT(*) FROM {$wpdb->term_relationships} r JOIN {$wpdb->posts} p ON p.ID = r.object_id
			WHERE r.term_taxonomy_id = tt.term_taxonomy_id AND p.post_status = 'publish'";
		$approved  = "SELECT COUNT(*) FROM {$wpdb->comments} c WHERE c.comment_post_ID = p.ID AND c.comment_approved = '1'";

		return array(
			'a slug twice'              => "SELECT post_name FROM {$wpdb->posts} WHERE post_status = 'publish' GROUP BY post_type, post_parent, post_name HAVING COUNT(*) > 1",
			'an email address twice'    => "SELECT user_email FROM {$wpdb->users} GROUP BY user_email HAVING COUNT(*) > 1",
			'a post without its author' => "SELECT ID FROM {$wpdb->posts} WHERE post_type <> 'revision' AND post_author NOT IN (SELECT ID FROM {$wpdb->users})",
			'a wrong term count'        => "SELECT term_id, count FROM {$wpdb->term_taxonomy} tt WHERE count <> ({$published})",
			'a wrong comment count'     => "SELECT ID, comment_count FROM {$wpdb->posts} p WHERE comment_count <> ({$approved})",
			'a link to no term'         => "SELECT * FROM {$wpdb->term_relationships} WHERE term_taxonomy_id NOT IN (SELECT term_taxonomy_id FROM {$wpdb->term_taxonomy})",
			'a link to no post'         => "SELECT * FROM {$wpdb->term_relationships} WHERE object_id NOT IN (SELECT ID FROM {$wpdb->posts})",
			'a field of no post'        => "SELECT * FROM {$wpdb->postmeta} WHERE post_id NOT IN (SELECT ID FROM {$wpdb->posts})",
			'a field of no user'        => "SELECT * FROM {$wpdb->usermeta} WHERE user_id NOT IN (SELECT ID FROM {$wpdb->users})",
		);
	}

	private static function check_ancestors( array $records, $name ) {
		$seen = array();
		$at   = $name;
		while ( 0 !== Records::id( $at ) ) {
			Assert::assertArrayHasKey( $at, $records, "An ancestor of {$name} does not exist." );
			Assert::assertNotContains( $at, $seen, "The parents of {$name} form a loop." );
			$seen[] = $at;
			$at     = Records::kind( $at ) . ' ' . ( $records[ $at ]['post_parent'] ?? $records[ $at ]['parent'] ?? 0 );
		}
	}
}
