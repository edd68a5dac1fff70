<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Key_Lookup;
use Rowferry\Records\Source_Ids;

/**
 * Finds comments by a key.
 *
 * Two queries for all the keys of a batch.
 *
 * @internal
 */
final class Comment_Finder {

	private Source_Ids $sources;

	public function __construct( Source_Ids $sources ) {
		$this->sources = $sources;
	}

	/**
	 * Finds comments of any status, so that a second import does not bring back what was marked as spam.
	 *
	 * @param array<string> $cells The keys as the file has them.
	 * @return array<list<array{id: string, value: string}>> By the key's form, oldest first.
	 */
	public function find( string $field, array $cells ): array {
		$cells = Key_Form::filled( $cells );
		$hits  = array() === $cells ? array() : Key_Lookup::rows( 'comment', $this->sources, $field, $cells );
		$posts = self::posts( array_column( $hits, 'id' ) );
		usort( $hits, static fn( array $a, array $b ): int => (int) $a['id'] <=> (int) $b['id'] );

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
	 * The posts of some comments.
	 *
	 * @param array<string> $ids Comment IDs.
	 * @return array<string> Post IDs by comment ID.
	 */
	public static function posts( array $ids ): array {
		$rows = array() === $ids ? array() : Sql::rows( 'SELECT comment_ID, comment_post_ID FROM ' . Sql::db()->comments . ' WHERE comment_ID IN (%d) AND comment_type NOT IN (%s)', array_unique( $ids ), Comment_Fields::INTERNAL_TYPES );

		return array_column( $rows, 'comment_post_ID', 'comment_ID' );
	}
}
