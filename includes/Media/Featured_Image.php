<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Entry;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Http\Download_Failure;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Meta\Meta_Writer;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Targets\Posts\Post_Record;

/**
 * Writes featured images, and takes them back.
 *
 * Its share of an intent is the token of an upload, and for an alt text `alt:id`, `alt:before` and `alt:after`. The
 * earlier featured image is among the post's meta.
 *
 * @internal
 */
final class Featured_Image {

	/** No taxonomy has such a name. */
	public const UPLOAD = 'new:#image';

	/** Stands in for `since` when the image is left from an earlier try at the row. */
	public const UPLOAD_SINCE = 'made:since';

	private Meta_Writer $meta;

	private Side_Notes $notes;

	/**
	 * By URL, so that a batch asks for a broken one once.
	 *
	 * @var array<string, Download_Failure>
	 */
	private array $failures = array();

	public function __construct( Meta_Writer $meta, Side_Notes $notes ) {
		$this->meta  = $meta;
		$this->notes = $notes;
	}

	/**
	 * What it takes to revert a plan's image.
	 *
	 * @return array<string, string>
	 */
	public static function intent( Plan $plan ): array {
		if ( isset( $plan->cells[ Featured_Image_Resolver::SOURCE ] ) ) {
			$alt = isset( $plan->cells[ Featured_Image_Resolver::NEW_ALT ] ) ? array( 'alt:after' => $plan->cells[ Featured_Image_Resolver::NEW_ALT ] ) : array();

			return array( self::UPLOAD => Upload::token() ) + $alt;
		}
		if ( ! isset( $plan->cells[ Featured_Image_Resolver::NEW_ALT ] ) ) {
			return array();
		}
		$id = $plan->cells[ Featured_Image_Resolver::ID ];

		return array(
			'alt:id'     => $id,
			'alt:before' => self::alt_rows( (int) $id )->image( Image::ALT_KEY ),
			'alt:after'  => $plan->cells[ Featured_Image_Resolver::NEW_ALT ],
		);
	}

	/**
	 * Gives a post its image. One that fails leaves a warning on the plan, and the post's earlier image in place.
	 *
	 * @param array<string, string> $intent From the journal.
	 */
	public function write( int $post_id, Plan $plan, array $intent ): void {
		$id     = (int) ( $plan->cells[ Featured_Image_Resolver::ID ] ?? 0 );
		$alt    = $plan->cells[ Featured_Image_Resolver::NEW_ALT ] ?? null;
		$upload = isset( $intent[ self::UPLOAD ] ) ? self::upload( $intent ) : null;
		if ( null !== $upload ) {
			$id = $this->fetch( $post_id, $plan, $upload );
			if ( 0 === $id ) {
				return;
			}
			// Another import may have brought it in since the plan was made.
			$alt = current_user_can( 'edit_post', $id ) ? $alt : null;
		}

		if ( isset( $plan->values[ Featured_Image_Resolver::IMAGE ] ) ) {
			$this->meta->set( $post_id, Post_Record::IMAGE_KEY, array_filter( array( $id ) ), Meta_Rows::read( 'post', array( $post_id ), array( Post_Record::IMAGE_KEY ) )[ $post_id ] );
		}
		if ( null !== $alt ) {
			$this->meta->set( $id, Image::ALT_KEY, '' === $alt ? array() : array( $alt ), self::alt_rows( $id ) );
		}
		if ( null !== $upload && $upload->has_added ) {
			$this->notes->add( $plan->row, Side_Images::NOTE, Side_Images::note( $id, $post_id ) );
		}
	}

	/**
	 * Puts an alt text back, unless someone has written another since. It is the image's, so editing it is no edit of
	 * the post.
	 */
	public function restore( Entry $entry ): void {
		$id = (int) ( $entry->intent['alt:id'] ?? 0 );
		if ( 0 === $id || null === get_post( $id ) ) {
			return;
		}

		// Without a row, an earlier restore may have been cut off.
		$rows = self::alt_rows( $id );
		if ( array() === $rows->raw( Image::ALT_KEY ) || $rows->first( Image::ALT_KEY ) === $entry->intent['alt:after'] ) {
			$this->meta->restore( $id, array( Meta_Keys::PREFIX . Image::ALT_KEY => $entry->intent['alt:before'] ) );
		}
	}

	public static function may_revert( Entry $entry ): bool {
		$id = (int) ( $entry->intent['alt:id'] ?? 0 );

		return 0 === $id || null === get_post( $id ) || current_user_can( 'edit_post', $id );
	}

	/**
	 * Downloads a plan's image, unless an earlier row has.
	 *
	 * @return int The attachment's ID, or 0.
	 */
	private function fetch( int $post_id, Plan $plan, Upload $upload ): int {
		$url = $plan->cells[ Featured_Image_Resolver::SOURCE ];
		if ( ! isset( $this->failures[ $url ] ) ) {
			try {
				return array_key_first( Library::read( array_keys( Library::sources()->find( array( $url ) ) ) ) ) ?? $upload->add( $url, $post_id );
			} catch ( Download_Failure $failure ) {
				$this->failures[ $url ] = $failure;
			}
		}
		Featured_Image_Resolver::warn( $plan, $url, $this->failures[ $url ] );

		return 0;
	}

	/**
	 * The upload of an intent.
	 *
	 * @param array<string, string> $intent From the journal.
	 */
	public static function upload( array $intent ): Upload {
		return new Upload( $intent[ self::UPLOAD ], (int) ( $intent[ self::UPLOAD_SINCE ] ?? $intent['since'] ) );
	}

	private static function alt_rows( int $id ): Meta_Rows {
		return Meta_Rows::read( 'post', array( $id ), array( Image::ALT_KEY ) )[ $id ];
	}
}
