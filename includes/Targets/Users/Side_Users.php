<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Intent;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Post_Name;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Runtime\Text;

/**
 * Finds the users that were created as the authors of posts, and tells which an undo can delete.
 *
 * @internal
 */
final class Side_Users {

	/**
	 * @param array<Entry> $entries Any.
	 * @return array<int, Side_Record> By user ID.
	 */
	public static function assess( array $entries, ?Job_Records $job_records, Users $target ): array {
		$rows         = self::by_mark( $entries );
		$fingerprints = array();
		foreach ( $entries as $entry ) {
			foreach ( Intent::part( $entry->intent, Author_Accounts::NOTE ) as $id => $fingerprint ) {
				$rows[ (int) $id ]         = $entry->row;
				$fingerprints[ (int) $id ] = $fingerprint;
			}
		}
		if ( array() === $rows ) {
			return array();
		}

		$users = $target->reader()->read( array_map( 'strval', array_keys( $rows ) ), null );
		$uses  = ( new User_Undo_Check() )->uses_but_posts( array_map( 'strval', array_keys( $users ) ) );

		$records = array();
		foreach ( $users as $id => $user ) {
			if ( ! $user instanceof User_Record ) {
				continue;
			}
			/* translators: 1: A user's display name, 2: The user's ID. */
			$name   = sprintf( __( 'The user “%1$s” (ID %2$d)', 'rowferry' ), Text::brief( $user->value( 'display_name' ) ), $id );
			$record = new Side_Record( Side_Record::USER, (int) $id, $rows[ $id ], $name );

			// A user without a fingerprint was cut off while being created.
			$record->is_edited = isset( $fingerprints[ $id ] ) && $user->fingerprint( null ) !== $fingerprints[ $id ];
			$record->use       = $uses[ $id ][0]->reason ?? null;
			if ( self::has_logged_in( $user ) ) {
				$record->use ??= __( 'This user has logged in.', 'rowferry' );
			}
			if ( null !== $job_records && ! User_Permissions::may_delete( $user ) ) {
				$record->use ??= __( 'You are not allowed to delete this user.', 'rowferry' );
			}
			$records[ (int) $id ] = $record;
		}
		self::add_posts( $records, $job_records );

		return $records;
	}

	/**
	 * Finds the users on which a request ended before it could journal them.
	 *
	 * @param array<Entry> $entries Any.
	 * @return array<int, int> Rows by user ID.
	 */
	private static function by_mark( array $entries ): array {
		$marked = array();
		foreach ( $entries as $entry ) {
			if ( isset( $entry->intent[ Author_Accounts::MARK ] ) ) {
				$marked[ $entry->intent[ Author_Accounts::MARK ] ] = $entry->row;
			}
		}
		if ( array() === $marked ) {
			return array();
		}

		$wpdb    = Sql::db();
		$marks   = array_keys( $marked );
		$in_row  = "SELECT ID AS id, user_activation_key AS mark FROM {$wpdb->users} WHERE user_activation_key IN (%s)";
		$in_meta = "SELECT user_id AS id, meta_value AS mark FROM {$wpdb->usermeta} WHERE meta_key = %s AND meta_value IN (%s)";

		$rows = array();
		foreach ( array_merge( Sql::rows( $in_row, $marks ), Sql::rows( $in_meta, User_Keys::MARK, $marks ) ) as $user ) {
			$rows[ (int) $user['id'] ] = $marked[ $user['mark'] ];
		}

		return $rows;
	}

	/**
	 * Logging out removes the session, but not the dashboard's note of its Quick Draft.
	 */
	private static function has_logged_in( User_Record $user ): bool {
		return array() !== preg_grep( '/^session_tokens$|dashboard_quick_press_last_post_id$/', $user->meta->keys() );
	}

	/**
	 * Notes which users have posts, and names a post that they got from outside the job.
	 *
	 * @param array<int, Side_Record> $records By user ID.
	 */
	private static function add_posts( array $records, ?Job_Records $job_records ): void {
		$table   = Sql::db()->posts;
		$outside = null === $job_records ? '' : ' AND NOT ' . $job_records->condition( 'p.ID', 'post_author' );
		$theirs  = "FROM {$table} p WHERE " . Sql::among( 'p.post_author', array_keys( $records ) ) . " AND p.post_status <> 'auto-draft'";
		foreach ( Sql::column( "SELECT DISTINCT p.post_author {$theirs}" ) as $id ) {
			$records[ (int) $id ]->is_held = true;
		}

		$others = Sql::column( "SELECT MIN(p.ID) {$theirs}{$outside} GROUP BY p.post_author" );
		foreach ( Sql::rows( 'SELECT post_author, ' . Post_Name::COLUMNS . " FROM {$table} WHERE ID IN (%d)", $others ) as $post ) {
			/* translators: %s: A post, as in “About us” (Page 12). */
			$reason = sprintf( __( 'This user is the author of %s.', 'rowferry' ), Post_Name::of( $post ) );

			$records[ (int) $post['post_author'] ]->use ??= $reason;
		}
	}
}
