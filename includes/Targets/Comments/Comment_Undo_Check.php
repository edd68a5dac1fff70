<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Parent_Tree;
use Rowferry\Records\Undo_Checks\Restore;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * What is checked before a comment is deleted or restored.
 *
 * Only replies point at a comment. A comment points at its post, its parent and its user.
 *
 * @internal
 */
final class Comment_Undo_Check implements Undo_Check {

	public function uses( array $ids ): array {
		$replies = Sql::rows( 'SELECT comment_parent, comment_ID FROM ' . Sql::db()->comments . " WHERE comment_parent IN (%d) AND comment_approved NOT IN ('spam', 'trash')", $ids );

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
		$restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );

		$parents = Earlier_Links::changed( $entries, $columns, 'comment_parent' );
		$tree    = new Parent_Tree( $wpdb->comments, 'comment_ID', 'comment_parent' );
		$tree->load( $parents );
		foreach ( $parents as $id => $parent_id ) {
			$restores[ $id ]->moves_under( $parent_id, $tree );
		}

		$links = array(
			/* translators: %d: An ID. */
			'comment_parent'  => array( $wpdb->comments, 'comment_ID', __( 'Its earlier parent (ID %d) has been deleted.', 'rowferry' ) ),
			/* translators: %d: An ID. */
			'comment_post_ID' => array( $wpdb->posts, 'ID', __( 'Its earlier post (ID %d) has been deleted.', 'rowferry' ) ),
			/* translators: %d: The ID of a user. */
			'user_id'         => array( $wpdb->users, 'ID', __( 'Its earlier author (user %d) has been deleted.', 'rowferry' ) ),
		);
		foreach ( $links as $column => list( $table, $id_column, $reason ) ) {
			foreach ( Earlier_Links::gone( $entries, $column, Earlier_Links::changed( $entries, $columns, $column ), $table, $id_column ) as $id => $gone ) {
				$restores[ $id ]->refuse( sprintf( $reason, $gone ) );
			}
		}

		return $restores;
	}
}
