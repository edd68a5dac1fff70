<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;

/**
 * Saves a comment's row through core.
 *
 * Stores columns exactly as they are given, and fires core's hooks.
 *
 * @internal
 */
final class Comment_Save {

	private const TELLING = array( 'comment_post_ID', 'comment_author', 'comment_content' );

	/**
	 * Creates a comment.
	 *
	 * @param array<string, string> $columns Filtered already.
	 * @throws Refusal When the database does not take it.
	 */
	public static function insert( array $columns ): int {
		$id = wp_insert_comment( wp_slash( $columns ) ); // @phpstan-ignore argument.type (core documents IDs as integers, and stores numeric strings alike)
		if ( false === $id ) {
			throw Refusal::database( Sql::db()->last_error );
		}

		return $id;
	}

	/**
	 * Changes some columns. Left alone, core would filter all the others again and work the UTC date out anew.
	 *
	 * @param array<string, string> $columns Filtered already.
	 * @throws Refusal When core or another plugin does not.
	 */
	public static function update( array $columns, Comment_Record $record ): void {
		$id     = (int) $record->id();
		$pinned = $columns + $record->columns;
		$pin    = static fn( $data ) => is_array( $data ) && in_array( $data['comment_ID'] ?? null, array( $id, $record->id() ), true ) ? $pinned + $data : $data;

		add_filter( 'wp_update_comment_data', $pin, PHP_INT_MAX );
		try {
			$result = wp_update_comment( array( 'comment_ID' => $id ) + wp_slash( $columns ), true );
		} finally {
			remove_filter( 'wp_update_comment_data', $pin, PHP_INT_MAX );
		}
		if ( is_wp_error( $result ) ) {
			throw Refusal::by_core( $result );
		}
		// Core counts only the post that a comment moves to.
		if ( isset( $columns['comment_post_ID'] ) ) {
			wp_update_comment_count( (int) $record->columns['comment_post_ID'] );
		}
	}

	/**
	 * Deletes a comment for good, if it is still there.
	 *
	 * @throws Refusal When it stays.
	 */
	public static function delete( int $id ): void {
		clean_comment_cache( $id );
		if ( null !== get_comment( $id ) && ! wp_delete_comment( $id, true ) ) {
			throw new Refusal( 'not_deleted', __( 'WordPress did not delete this comment.', 'rowferry' ) );
		}
	}

	/**
	 * What a new comment is known by, since it has no column to spare for a mark.
	 *
	 * @param array<string, string> $columns Of a plan or of the table.
	 */
	public static function digest( array $columns ): string {
		return md5( implode( "\0", array_map( static fn( string $column ): string => $columns[ $column ] ?? '', self::TELLING ) ) );
	}

	/**
	 * Finds the comment of a row that was cut off, or gives 0.
	 *
	 * @param array<string, string> $intent Of a create.
	 */
	public static function find( array $intent ): int {
		$rows  = Sql::rows( 'SELECT comment_ID, ' . implode( ', ', self::TELLING ) . ' FROM ' . Sql::db()->comments . ' WHERE comment_ID > %d ORDER BY comment_ID', (int) $intent['since'] );
		$alike = array_values( array_filter( $rows, static fn( array $row ): bool => self::digest( $row ) === $intent['digest'] ) );

		return (int) ( $alike[ (int) $intent['twins'] ]['comment_ID'] ?? 0 );
	}
}
