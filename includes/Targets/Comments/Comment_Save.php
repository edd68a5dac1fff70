<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Temporary_Hooks;

/**
 * Saves a comment through core, so that core's hooks fire, but stores its columns exactly as they are given.
 *
 * @internal
 */
final class Comment_Save {

	/** The columns by which a new comment is found again after a kill. */
	private const IDENTIFYING = array( 'comment_post_ID', 'comment_author', 'comment_content' );

	/**
	 * @param array<string, string> $columns Filtered already.
	 * @throws Refusal When the database does not store the comment.
	 */
	public static function insert( array $columns ): int {
		// @phpstan-ignore argument.type (core documents IDs as integers, and stores numeric strings alike)
		$id = wp_insert_comment( wp_slash( $columns ) );
		if ( false === $id ) {
			throw Refusal::database( Sql::db()->last_error );
		}

		return $id;
	}

	/**
	 * Changes some columns. By itself, core would filter all the others again and recalculate the UTC date.
	 *
	 * @param array<string, string> $columns Filtered already.
	 * @throws Refusal When core or another plugin refuses.
	 */
	public static function update( array $columns, Comment_Record $record ): void {
		$id    = (int) $record->id();
		$pin   = static function ( $data ) use ( $id, $columns, $record ) {
			$is_this_comment = is_array( $data ) && in_array( $data['comment_ID'] ?? null, array( $id, $record->id() ), true );

			return $is_this_comment ? $columns + $record->columns + $data : $data;
		};
		$hooks = ( new Temporary_Hooks() )->add( 'wp_update_comment_data', $pin, PHP_INT_MAX );

		$result = $hooks->around( static fn() => wp_update_comment( array( 'comment_ID' => $id ) + wp_slash( $columns ), true ) );
		if ( is_wp_error( $result ) ) {
			throw Refusal::by_core( $result );
		}
		// Core recounts the post that a comment moves to, but not the one that it leaves.
		if ( isset( $columns['comment_post_ID'] ) ) {
			wp_update_comment_count( (int) $record->columns['comment_post_ID'] );
		}
	}

	/**
	 * Deletes a comment for good, if it is still there.
	 *
	 * @throws Refusal When core does not delete it.
	 */
	public static function delete( int $id ): void {
		clean_comment_cache( $id );
		if ( null !== get_comment( $id ) && ! wp_delete_comment( $id, true ) ) {
			throw new Refusal( 'not_deleted', __( 'WordPress did not delete this comment.', 'rowferry' ) );
		}
	}

	/**
	 * The digest by which a new comment is found again, since the table has no spare column for a mark.
	 *
	 * @param array<string, string> $columns Of a plan or of the table.
	 */
	public static function digest( array $columns ): string {
		return md5( implode( "\0", array_map( static fn( string $column ): string => $columns[ $column ] ?? '', self::IDENTIFYING ) ) );
	}

	/**
	 * Finds the comment of a row that was cut off, or returns 0. The intent's `twins` counts the identical comments before
	 * it.
	 *
	 * @param array<string, string> $intent Of a create.
	 */
	public static function find( array $intent ): int {
		$query = 'SELECT comment_ID, ' . implode( ', ', self::IDENTIFYING ) . ' FROM ' . Sql::db()->comments;
		$rows  = Sql::rows( "{$query} WHERE comment_ID > %d ORDER BY comment_ID", (int) $intent['since'] );
		$alike = array_values( array_filter( $rows, static fn( array $row ): bool => self::digest( $row ) === $intent['digest'] ) );

		return (int) ( $alike[ (int) $intent['twins'] ]['comment_ID'] ?? 0 );
	}
}
