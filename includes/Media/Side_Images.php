<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Entry;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Runtime\Text;

/**
 * Finds the images that were downloaded for posts, and tells which an undo can delete.
 *
 * An intent notes its image as `FINGERPRINT ALT POSTS`: two digests, and the posts to which it may be attached. Those
 * are the row's post and its ancestors, since core passes the attachments of a deleted page up to its parent.
 *
 * @internal
 */
final class Side_Images {

	public const NOTE = 'made:image';

	/** The key of an upload's token, beside the `new:` keys of terms. No taxonomy has such a name. */
	public const UPLOAD = 'new:#image';

	/** Stands in for `since` when the image is left from an earlier try at the row. */
	private const UPLOAD_SINCE = 'made:since';

	/** @var array<true>|null The digests of the alt texts that the job's rows have written. A later row may give an image another. */
	private ?array $alts = null;

	/** @param array<string, string> $intent From the journal. */
	public static function upload( array $intent ): ?Upload {
		if ( ! isset( $intent[ self::UPLOAD ] ) ) {
			return null;
		}

		return new Upload( $intent[ self::UPLOAD ], (int) ( $intent[ self::UPLOAD_SINCE ] ?? $intent['since'] ) );
	}

	/** The note for an image that has just been added. */
	public static function note( int $id, int $post_id ): string {
		$image = Attachment::read( array( $id ) )[ $id ] ?? null;
		$posts = implode( ',', array( $post_id, ...get_post_ancestors( $post_id ) ) );

		return null === $image ? '' : self::digest( $image->state() ) . ' ' . self::digest( $image->alt() ) . " {$posts}";
	}

	/** @return array<string, string> What to keep of the intent of a row that has been taken back, and whose image stays. */
	public static function notes_of_leftover( Entry $entry, int $id ): array {
		$notes = wp_array_slice_assoc( $entry->intent, array( self::UPLOAD, self::NOTE ) );

		return $notes + array( self::UPLOAD_SINCE => (string) ( $id - 1 ) );
	}

	/**
	 * @param array<Entry> $entries Any.
	 * @return array<int, Side_Record> Their images, by ID.
	 */
	public function assess( array $entries, ?Job_Records $job_records ): array {
		$entries = array_column( $entries, null, 'row' );
		$uploads = array_map( static fn( Entry $entry ): ?Upload => self::upload( $entry->intent ), $entries );
		$ids     = Upload::find( array_filter( $uploads ) );
		$images  = Attachment::read( $ids );
		// Nobody has seen an attachment without a file.
		$files = array_filter( array_map( static fn( Attachment $image ): string => $image->file(), $images ) );
		$uses  = Usage::of( $files );
		$own   = null === $job_records ? array() : self::own_uses( $uses, $job_records );

		$records = array();
		foreach ( array_intersect_key( array_flip( $ids ), $images ) as $id => $row ) {
			/* translators: 1: The title of an image, 2: Its ID. */
			$name   = sprintf( __( 'The image “%1$s” (ID %2$d)', 'rowferry' ), Text::brief( $images[ $id ]->label() ), $id );
			$record = new Side_Record( Side_Record::IMAGE, $id, $row, $name );

			foreach ( $uses[ $id ] ?? array() as $obstacle ) {
				$record->is_held = true;
				$record->use   ??= isset( $own[ $obstacle->fields[0] ?? '' ][ $obstacle->cause ] ) ? null : $obstacle->reason;
			}
			if ( isset( $files[ $id ] ) ) {
				$this->compare( $record, $images[ $id ], $entries[ $row ], $job_records );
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
	private static function own_uses( array $uses, Job_Records $job_records ): array {
		$posts = array();
		foreach ( array_merge( array(), ...array_values( $uses ) ) as $obstacle ) {
			foreach ( $obstacle->fields as $field ) {
				$posts[ $field ][] = $obstacle->cause;
			}
		}

		$own = array();
		foreach ( $posts as $field => $ids ) {
			$own[ $field ] = array_flip( $job_records->among( $ids, $field ) );
		}

		return $own;
	}

	/** Notes what has been done to an image since it was added. */
	private function compare( Side_Record $record, Attachment $image, Entry $entry, ?Job_Records $job_records ): void {
		$note = explode( ' ', $entry->intent[ self::NOTE ] ?? '' );
		if ( 3 !== count( $note ) ) {
			$record->is_edited = $image->looks_edited();

			return;
		}

		list( $noted_state, $noted_alt, $posts ) = $note;

		$alt               = self::digest( $image->alt() );
		$record->is_edited = self::digest( $image->state() ) !== $noted_state
			|| ( $alt !== $noted_alt && ! $this->is_planned_alt( $alt, $job_records ) );
		if ( ! in_array( $image->columns['post_parent'], array( '0', ...explode( ',', $posts ) ), true ) ) {
			/* translators: %d: The ID of a post. */
			$record->use ??= sprintf( __( 'It has been attached to post %d.', 'rowferry' ), $image->columns['post_parent'] );
		}
	}

	private function is_planned_alt( string $digest, ?Job_Records $job_records ): bool {
		if ( null === $this->alts && null !== $job_records ) {
			$this->alts = array();
			foreach ( $job_records->entries_with( 'alt:after' ) as $entries ) {
				foreach ( array_column( array_column( $entries, 'intent' ), 'alt:after' ) as $alt ) {
					$this->alts[ self::digest( $alt ) ] = true;
				}
			}
		}

		return isset( $this->alts[ $digest ] );
	}

	private static function digest( string $text ): string {
		return substr( md5( $text ), 0, 16 );
	}
}
