<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Stores\Store_Recovery_Check;
use Rowferry\Records\Undo_Checks\Planned_Cells;

/**
 * Tells an interrupted write of a comment from an edit.
 *
 * A comment has no mark, so a new one is known by its post and what it still has of its row.
 *
 * @internal
 */
final class Comment_Recovery_Check extends Store_Recovery_Check {

	protected const COLUMNS = Comment_Fields::COLUMNS;

	/** These are blank or 0 in a new comment whose row leaves them out. */
	private const OPTIONAL = array(
		'comment_content',
		'comment_author',
		'comment_author_email',
		'comment_author_url',
		'comment_parent',
		'user_id',
	);

	/** A newer comment on the same post is taken for a row's if it has one of these as planned. */
	private const TELLING = array( 'comment_content', 'comment_author', 'comment_author_email', 'comment_date' );

	protected function has_own_additions( Record_With_Stores $record, array $planned ): bool {
		return array() !== array_filter( array_intersect_key( $this->other_values( $record, $planned ), array_flip( self::OPTIONAL ) ) );
	}

	public function find_created( array $entries, array $spared ): array {
		$found = array();
		foreach ( $entries as $row => $entry ) {
			$id            = Comment_Save::find( $entry->intent );
			$found[ $row ] = $id > 0 ? (string) $id : self::find_edited( $entry, $spared );
		}

		return array_filter( $found );
	}

	/**
	 * The ID of a row's comment whose text or author has been changed, or an empty string.
	 *
	 * @param list<string> $spared The comments of the batch's finished rows.
	 */
	private static function find_edited( Entry $entry, array $spared ): string {
		$select = 'SELECT comment_ID, comment_post_ID, ' . implode( ', ', self::TELLING ) . ' FROM ' . Sql::db()->comments;
		foreach ( Sql::rows( "{$select} WHERE comment_ID > %d ORDER BY comment_ID", $entry->intent['since'] ) as $comment ) {
			$as_planned = static fn( string $field ): bool => '' !== $comment[ $field ]
				&& Planned_Cells::is_planned( $entry, $field, $comment[ $field ] );
			// A visitor's comment has an author, so a comment without an author can only come from a row without one.
			$is_anonymous = '' === $comment['comment_author'] && ! isset( $entry->digests['comment_author'] );
			$is_alike     = $is_anonymous || array() !== array_filter( self::TELLING, $as_planned );
			if ( $as_planned( 'comment_post_ID' ) && $is_alike && ! in_array( $comment['comment_ID'], $spared, true ) ) {
				return $comment['comment_ID'];
			}
		}

		return '';
	}
}
