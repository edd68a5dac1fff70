<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Stores\Reads_With_Stores;

/**
 * Reads comments in sets: a query each for the comments, their users and their posts, and those of the stores.
 *
 * @internal
 */
final class Comment_Reader implements Reader {

	use Reads_With_Stores;

	/** @return array<int, Comment_Record> */
	public function read( array $ids, ?array $fields ): array {
		$rows = self::rows( 'SELECT * FROM ' . Sql::db()->comments, 'comment_ID', $ids );
		if ( array() === $rows ) {
			return array();
		}

		$wants_user = null === $fields || in_array( 'user_id', $fields, true );
		$users      = $wants_user ? User_Lookup::cells( array_column( $rows, 'user_id' ) ) : array();

		$records = array();
		$cached  = array();
		foreach ( $rows as $row ) {
			$id                   = (int) $row['comment_ID'];
			$records[ $id ]       = new Comment_Record( $row );
			$records[ $id ]->user = $users[ $row['user_id'] ] ?? '';
			$cached[ $id ]        = (object) $row;
		}
		$this->stores->read( $records, $fields );
		// Checking a capability reads the comment and its post again.
		wp_cache_add_multiple( $cached, 'comment' );
		_prime_post_caches( wp_parse_id_list( array_column( $rows, 'comment_post_ID' ) ), false, false );

		return $records;
	}

	public function filters( string $type, bool $suggest ): array {
		return Comment_Filters::fields();
	}

	public function count( Selection $selection ): int {
		return Sql::number( 'SELECT COUNT(*) FROM ' . Sql::db()->comments . ' c WHERE ' . Comment_Filters::where( $selection ) );
	}

	public function page( Selection $selection, ?string $after, int $limit ): array {
		return self::next_ids( 'c.comment_ID', Sql::db()->comments . ' c WHERE ' . Comment_Filters::where( $selection ), $after, $limit );
	}

	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		$from = "{$wpdb->commentmeta} m JOIN {$wpdb->comments} c ON c.comment_ID = m.comment_id";

		return Meta_Rows::keys_in( "{$from} WHERE c.comment_type NOT IN (%s)", Comment_Fields::INTERNAL_TYPES );
	}
}
