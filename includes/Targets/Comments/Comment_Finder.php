<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Key_Lookup;

/**
 * Finds comments by a key, with two queries for all the keys of a batch.
 *
 * @internal
 */
final class Comment_Finder {

	/**
	 * Finds comments of any status, so that a second import does not bring back what was marked as spam.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<array{id: string, value: string}>> By the key's form, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = Key_Form::filled( $cells );
		$hits  = array() === $cells ? array() : Key_Lookup::rows( 'comment', $field, $cells );
		$posts = self::posts( array_column( $hits, 'id' ) );

		$found = array();
		foreach ( $hits as $hit ) {
			if ( isset( $posts[ $hit['id'] ] ) ) {
				$found[ Key_Form::exact( $hit['found'] ) ][ $hit['id'] ] = array(
					'id'    => $hit['id'],
					'value' => $hit['found'],
				);
			}
		}

		return array_map( 'array_values', $found );
	}

	/**
	 * @param array<string> $ids Comment IDs.
	 * @return array<string> Post IDs by comment ID.
	 */
	public static function posts( array $ids ): array {
		if ( array() === $ids ) {
			return array();
		}
		$query = 'SELECT comment_ID, comment_post_ID FROM ' . Sql::db()->comments . ' WHERE comment_ID IN (%d)';
		$rows  = Sql::rows( "{$query} AND comment_type NOT IN (%s)", array_unique( $ids ), Comment_Fields::INTERNAL_TYPES );

		return array_column( $rows, 'comment_post_ID', 'comment_ID' );
	}
}
