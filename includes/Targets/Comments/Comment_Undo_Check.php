<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore_Checks;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * What is checked before an undo deletes or restores a comment. Only replies point at a comment. A comment points at its
 * post, its parent and its user.
 *
 * @internal
 */
final class Comment_Undo_Check implements Undo_Check {

	public function uses( array $ids ): array {
		$query   = 'SELECT comment_parent, comment_ID FROM ' . Sql::db()->comments . ' WHERE comment_parent IN (%d)';
		$replies = Sql::rows( "{$query} AND comment_approved NOT IN ('spam', 'trash')", $ids );

		$uses = array();
		foreach ( $replies as $reply ) {
			/* translators: %d: The ID of a comment. */
			$reason = sprintf( __( 'Comment %d is a reply to it.', 'rowferry' ), $reply['comment_ID'] );

			$uses[ $reply['comment_parent'] ][] = Obstacle::soft( $reason )->caused_by( $reply['comment_ID'], 'comment_parent' );
		}

		return $uses;
	}

	public function restores( array $entries, array $records ): array {
		$wpdb     = Sql::db();
		$comments = array_filter( $records, static fn( Record $record ): bool => $record instanceof Comment_Record );
		$columns  = array_map( static fn( Comment_Record $comment ): array => $comment->columns, $comments );
		$checks   = new Restore_Checks( $entries, $columns );
		/* translators: %d: An ID. */
		$post_is_gone = __( 'Its earlier post (ID %d) has been deleted.', 'rowferry' );

		$checks->check_parents( 'comment_parent', Ancestry::of_comments(), $wpdb->comments, 'comment_ID' );
		$checks->refuse_deleted( 'comment_post_ID', $checks->earlier( 'comment_post_ID' ), $wpdb->posts, 'ID', $post_is_gone );
		$checks->check_authors( 'user_id', $wpdb->users );

		return $checks->restores;
	}
}
