<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Entry;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Records\Undo_Checks\Unplanned_Meta;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Posts\Post_Reader;
use Rowferry\Targets\Posts\Post_Record;

/**
 * Judges the images that were downloaded for posts.
 *
 * An intent notes its image as `FINGERPRINT ALT POSTS`: two digests, and the posts to which it may be attached. Those
 * are the row's post and its ancestors, since core passes the attachments of a deleted page up to its parent.
 *
 * @internal
 */
final class Side_Images {

	public const NOTE = 'made:image';

	private const FILE_KEY = '_wp_attached_file';

	/**
	 * The digests of the alt texts that the job's rows have written. A later row may give an image another.
	 *
	 * @var array<true>|null
	 */
	private ?array $alts = null;

	/**
	 * The note for an image that has just been added.
	 */
	public static function note( int $id, int $post_id ): string {
		$image = self::read( array( $id ) )[ $id ] ?? null;
		$posts = implode( ',', array( $post_id, ...get_post_ancestors( $post_id ) ) );

		return null === $image ? '' : self::fingerprint( $image ) . ' ' . self::digest( $image->meta->first( Image::ALT_KEY ) ) . " {$posts}";
	}

	/**
	 * Judges the images of some entries.
	 *
	 * @param array<Entry> $entries Any.
	 * @return array<int, Side_Record> By image ID.
	 */
	public function judge( array $entries, ?Job_Records $standing ): array {
		$entries = array_column( array_filter( $entries, static fn( Entry $entry ): bool => isset( $entry->intent[ Featured_Image::UPLOAD ] ) ), null, 'row' );
		$ids     = Upload::find( array_map( static fn( Entry $entry ): Upload => Featured_Image::upload( $entry->intent ), $entries ) );
		$images  = self::read( $ids );
		// An attachment that was cut off in the making has no file, and nobody has seen it.
		$files = array_filter( array_map( static fn( Post_Record $image ): string => $image->meta->first( self::FILE_KEY ), $images ) );
		$uses  = Usage::of( $files );
		$own   = null === $standing ? array() : self::own_uses( $uses, $standing );

		$records = array();
		foreach ( array_intersect_key( array_flip( $ids ), $images ) as $id => $row ) {
			/* translators: 1: The title of an image, 2: Its ID. */
			$record = new Side_Record( Side_Record::IMAGE, $id, $row, sprintf( __( 'The image “%1$s” (ID %2$d)', 'rowferry' ), Text::brief( $images[ $id ]->label() ), $id ) );
			foreach ( $uses[ $id ] ?? array() as $obstacle ) {
				$record->is_held = true;
				$record->use   ??= isset( $own[ $obstacle->fields[0] ?? '' ][ $obstacle->cause ] ) ? null : $obstacle->reason;
			}
			if ( isset( $files[ $id ] ) ) {
				$this->compare( $record, $images[ $id ], $entries[ $row ], $standing );
			}
			if ( ! current_user_can( 'delete_post', $id ) ) {
				$record->use ??= __( 'You are not allowed to delete it.', 'rowferry' );
			}
			$records[ $id ] = $record;
		}

		return $records;
	}

	/**
	 * Finds the uses that the job's own rows wrote.
	 *
	 * @param array<list<Obstacle>> $uses By image ID.
	 * @return array<array<int>> Post IDs as keys, by field.
	 */
	private static function own_uses( array $uses, Job_Records $standing ): array {
		$posts = array();
		foreach ( array_merge( array(), ...array_values( $uses ) ) as $obstacle ) {
			foreach ( $obstacle->fields as $field ) {
				$posts[ $field ][] = $obstacle->cause;
			}
		}

		$own = array();
		foreach ( $posts as $field => $ids ) {
			$own[ $field ] = array_flip( $standing->among( $ids, $field ) );
		}

		return $own;
	}

	/**
	 * Notes what has been done to an image since it was added.
	 */
	private function compare( Side_Record $record, Post_Record $image, Entry $entry, ?Job_Records $standing ): void {
		$note = explode( ' ', $entry->intent[ self::NOTE ] ?? '' );
		if ( 3 !== count( $note ) ) {
			$record->is_edited = self::looks_edited( $image );

			return;
		}

		$alt               = self::digest( $image->meta->first( Image::ALT_KEY ) );
		$record->is_edited = self::fingerprint( $image ) !== $note[0] || ( $alt !== $note[1] && ! $this->is_planned_alt( $alt, $standing ) );
		if ( ! in_array( $image->columns['post_parent'], array( '0', ...explode( ',', $note[2] ) ), true ) ) {
			/* translators: %d: The ID of a post. */
			$record->use ??= sprintf( __( 'It has been attached to post %d.', 'rowferry' ), $image->columns['post_parent'] );
		}
	}

	/**
	 * For an image without a note: one of release 0.1.0, or of a row that was cut off. Core takes a new image's
	 * description from the caption in its file.
	 */
	private static function looks_edited( Post_Record $image ): bool {
		$metadata = wp_get_attachment_metadata( (int) $image->id() );
		$in_file  = is_array( $metadata ) ? trim( $metadata['image_meta']['caption'] ?? '' ) : trim( $image->columns['post_content'] );

		return $image->columns['post_modified_gmt'] !== $image->columns['post_date_gmt']
			|| ! in_array( trim( $image->columns['post_excerpt'] ), array( '', $in_file ), true )
			|| ( '' !== $image->columns['post_content'] && '' === $in_file )
			|| array() !== $image->meta->raw( '_wp_attachment_backup_sizes' );
	}

	private function is_planned_alt( string $digest, ?Job_Records $standing ): bool {
		if ( null === $this->alts && null !== $standing ) {
			$this->alts = array();
			foreach ( $standing->entries_with( 'alt:after' ) as $entries ) {
				foreach ( array_column( array_column( $entries, 'intent' ), 'alt:after' ) as $alt ) {
					$this->alts[ self::digest( $alt ) ] = true;
				}
			}
		}

		return isset( $this->alts[ $digest ] );
	}

	/**
	 * A digest of all that a person can change but the alt text and the post to which it is attached.
	 */
	private static function fingerprint( Post_Record $image ): string {
		$state = array_intersect_key( $image->columns, array_flip( array( 'post_title', 'post_excerpt', 'post_content', 'post_name', 'post_author', 'post_status' ) ) );
		foreach ( array( self::FILE_KEY, ...Unplanned_Meta::keys( 'post', $image->meta, array() ) ) as $key ) {
			$state[ "meta:{$key}" ] = array_values( $image->meta->raw( $key ) );
		}
		$state['terms'] = array_intersect_key( $image->terms, array_flip( get_object_taxonomies( 'attachment' ) ) );

		return self::digest( http_build_query( $state, '', '&' ) );
	}

	private static function digest( string $text ): string {
		return substr( md5( $text ), 0, 16 );
	}

	/**
	 * Reads attachments.
	 *
	 * @param array<int> $ids Their IDs.
	 * @return array<int, Post_Record>
	 */
	private static function read( array $ids ): array {
		return ( new Post_Reader( new Source_Ids( 'post' ) ) )->read( array_map( 'strval', array_values( $ids ) ), null );
	}
}
