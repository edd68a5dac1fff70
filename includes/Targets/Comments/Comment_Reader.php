<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Stores\Stores;
use Rowferry\Runtime\Text;

/**
 * Reads comments in sets.
 *
 * A query each for the comments, their meta, their users, their posts and their source IDs.
 *
 * @internal
 */
final class Comment_Reader implements Reader {

	private Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	/**
	 * Reads comments.
	 *
	 * @param list<string>      $ids    Comment IDs.
	 * @param list<string>|null $fields Null for all.
	 * @return array<int, Comment_Record>
	 */
	public function read( array $ids, ?array $fields ): array {
		$ids  = array_map( 'intval', array_filter( $ids, array( Text::class, 'is_id' ) ) );
		$rows = array() === $ids ? array() : Sql::rows( 'SELECT * FROM ' . Sql::db()->comments . ' WHERE comment_ID IN (%d) ORDER BY comment_ID' . Locking_Read::clause(), $ids );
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
		return Sql::column( 'SELECT c.comment_ID FROM ' . Sql::db()->comments . ' c WHERE ' . Comment_Filters::where( $selection ) . ' AND c.comment_ID > %d ORDER BY c.comment_ID LIMIT %d', (int) $after, $limit );
	}

	public function meta_keys( string $type ): array {
		$wpdb = Sql::db();
		return Meta_Rows::keys_in( "{$wpdb->commentmeta} m JOIN {$wpdb->comments} c ON c.comment_ID = m.comment_id WHERE c.comment_type NOT IN (%s)", Comment_Fields::INTERNAL_TYPES );
	}
}
