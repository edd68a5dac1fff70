<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Reader;
use Rowferry\Api\Selection;
use Rowferry\Database\Locking_Read;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Reads comments in sets.
 *
 * A query each for the comments, their meta, their users, their posts and their source IDs.
 *
 * @internal
 */
final class Comment_Reader implements Reader {

	private Source_Ids $sources;

	public function __construct( Source_Ids $sources ) {
		$this->sources = $sources;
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

		$wants   = static fn( string $field ): bool => null === $fields || in_array( $field, $fields, true );
		$keys    = null === $fields ? null : array_values( array_filter( array_map( array( Meta_Keys::class, 'of_field' ), $fields ), 'is_string' ) );
		$meta    = Meta_Rows::read( 'comment', $ids, $keys );
		$users   = $wants( 'user_id' ) ? User_Lookup::cells( array_column( $rows, 'user_id' ) ) : array();
		$sources = $wants( 'source_id' ) ? $this->sources->of( $ids ) : array();

		$records = array();
		$cached  = array();
		foreach ( $rows as $row ) {
			$id             = (int) $row['comment_ID'];
			$records[ $id ] = new Comment_Record( $row, $meta[ $id ], $users[ $row['user_id'] ] ?? '', $sources[ $id ] ?? '' );
			$cached[ $id ]  = (object) $row;
		}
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
