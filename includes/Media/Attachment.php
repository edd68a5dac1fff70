<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Terms\Post_Links;
use Rowferry\Records\Undo_Checks\Unplanned_Meta;

/**
 * An attachment's raw rows, from which an undo tells whether someone has edited it.
 *
 * @internal
 */
final class Attachment {

	private const FILE_KEY = '_wp_attached_file';

	private const EDITABLE = array( 'post_title', 'post_excerpt', 'post_content', 'post_name', 'post_author', 'post_status' );

	/** @var array<string, string> Its row of the posts table. */
	public array $columns;

	private Meta_Rows $meta;

	/** @var array<string, list<int>> Term IDs by taxonomy. */
	private array $terms;

	private function __construct() {}

	/**
	 * @param array<int> $ids Attachment IDs.
	 * @return array<int, self> Those that exist, by ID.
	 */
	public static function read( array $ids ): array {
		if ( array() === $ids ) {
			return array();
		}

		$meta        = Meta_Rows::read( 'post', $ids, null );
		$terms       = Post_Links::of( $ids );
		$attachments = array();
		foreach ( Sql::rows( 'SELECT * FROM ' . Sql::db()->posts . ' WHERE ID IN (%d)', $ids ) as $row ) {
			$id                          = (int) $row['ID'];
			$attachments[ $id ]          = new self();
			$attachments[ $id ]->columns = $row;
			$attachments[ $id ]->meta    = $meta[ $id ];
			$attachments[ $id ]->terms   = array_map( 'array_values', $terms[ $id ] ?? array() );
		}

		return $attachments;
	}

	public function label(): string {
		return '' === $this->columns['post_title'] ? '#' . $this->columns['ID'] : $this->columns['post_title'];
	}

	/** Its path in the uploads folder. An attachment that was cut off in the making has none. */
	public function file(): string {
		return $this->meta->first( self::FILE_KEY );
	}

	public function alt(): string {
		return $this->meta->first( Image::ALT_KEY );
	}

	/** All that a person can change but the alt text and the post to which it is attached. Journals hold a digest of this. */
	public function state(): string {
		$state = array_intersect_key( $this->columns, array_flip( self::EDITABLE ) );
		foreach ( array( self::FILE_KEY, ...Unplanned_Meta::keys( 'post', $this->meta, array() ) ) as $key ) {
			$state[ "meta:{$key}" ] = array_values( $this->meta->raw( $key ) );
		}
		$state['terms'] = array_intersect_key( $this->terms, array_flip( get_object_taxonomies( 'attachment' ) ) );

		return http_build_query( $state, '', '&' );
	}

	/**
	 * For an image of which no state was noted: one of release 0.1.0, or of a row that was cut off. Core takes a new
	 * image's description from the caption in its file.
	 */
	public function looks_edited(): bool {
		$metadata = wp_get_attachment_metadata( (int) $this->columns['ID'] );
		$in_file  = trim( is_array( $metadata ) ? $metadata['image_meta']['caption'] ?? '' : $this->columns['post_content'] );

		return $this->columns['post_modified_gmt'] !== $this->columns['post_date_gmt']
			|| ! in_array( trim( $this->columns['post_excerpt'] ), array( '', $in_file ), true )
			|| ( '' !== $this->columns['post_content'] && '' === $in_file )
			|| array() !== $this->meta->raw( '_wp_attachment_backup_sizes' );
	}
}
