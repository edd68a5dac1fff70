<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Plan;
use Rowferry\Cells\Image_Cell;
use Rowferry\Cells\List_Cell;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Http\Address_Guard;
use Rowferry\Http\Download_Failure;
use Rowferry\Http\Hosts;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Posts\Post_Record;

/**
 * Plans featured images.
 *
 * Asks the library only, and never the network. A plan's values are what a person reads: a URL and a text. What the
 * writer needs besides is left among its cells, under the last three names below.
 *
 * @internal
 */
final class Featured_Image_Resolver {

	public const IMAGE = 'featured_image';

	public const ALT = 'featured_image_alt';

	/** The attachment that the post has afterwards. */
	public const ID = 'image:id';

	/** The URL to download, when there is no such attachment yet. */
	public const SOURCE = 'image:source';

	/** The alt text to write. It may equal the record's, which was another image's. */
	public const NEW_ALT = 'image:alt';

	/**
	 * Plans a batch's images.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public static function normalise( array $plans ): void {
		$cells = array_filter( array_map( static fn( Plan $plan ): string => Image_Cell::first( $plan->values[ self::IMAGE ] ?? '' ), $plans ) );
		$found = array() === $cells ? array() : Library::find( $cells );

		$alts = array();
		foreach ( $plans as $index => $plan ) {
			$image = $plan->record instanceof Post_Record ? $plan->record->image : null;
			if ( isset( $cells[ $index ] ) ) {
				$image = self::choose( $plan, $cells[ $index ], $found[ $cells[ $index ] ] ?? array(), $image );
			} elseif ( '' === ( $plan->values[ self::IMAGE ] ?? null ) ) {
				$image = null;
			} else {
				// Dumps write 0 for none.
				unset( $plan->values[ self::IMAGE ] );
			}

			$cleared = '' === ( $plan->values[ self::ALT ] ?? null ) && $plan->after( self::IMAGE ) === $plan->before( self::IMAGE );
			$cell    = self::alt_cell( $plan, $image );
			unset( $plan->values[ self::ALT ] );
			if ( null !== $image ) {
				$plan->cells[ self::ID ] = (string) $image->id;
				$alt                     = $cell === $image->alt ? $cell : Image_Cell::alt( $cell );
				if ( '' !== $alt || $cleared ) {
					$alts[ $image->url ] ??= $alt;
					self::alt( $plan, $image, $alt, $alts[ $image->url ] );
				}
			} elseif ( ! isset( $cells[ $index ] ) && '' !== Image_Cell::alt( $cell ) ) {
				$plan->warn( 'alt_without_image', self::ALT, __( 'This post has no featured image, so the alt text is left out.', 'rowferry' ) );
			}
		}
	}

	/**
	 * The row's alt text. One that is still that of the post's earlier image would replace the new image's own, on
	 * every post that shows it, although the review has no change to show for the cell.
	 */
	private static function alt_cell( Plan $plan, ?Image $image ): string {
		$cell = $plan->cells[ self::ALT ] ?? '';
		if ( '' === $cell || $cell !== $plan->before( self::ALT ) || ( null !== $image && in_array( $image->alt, array( '', $cell ), true ) ) ) {
			return $cell;
		}

		// In an export that comes back, it is no edit.
		if ( null === $image || '' !== $plan->review->stamp ) {
			return '';
		}

		/* translators: 1: An alt text, 2: Another alt text. */
		$message = __( 'The new image has the alt text “%1$s”, which becomes “%2$s” wherever it is shown. Leave the cell blank to keep it.', 'rowferry' );
		$plan->warn( 'alt_replaced', self::ALT, $message, $image->alt, $cell );

		return $cell;
	}

	/**
	 * In the editor too, only those who may upload can choose an image.
	 */
	public static function authorise( Plan $plan ): void {
		if ( '' !== ( $plan->values[ self::IMAGE ] ?? '' ) && ! current_user_can( 'upload_files' ) ) {
			$plan->fail( 'forbidden', self::IMAGE, __( 'You are not allowed to use the media library. Leave the cell blank.', 'rowferry' ) );
		}

		$id = (int) ( $plan->cells[ self::ID ] ?? 0 );
		if ( $id > 0 && isset( $plan->cells[ self::NEW_ALT ] ) && ! current_user_can( 'edit_post', $id ) ) {
			$plan->fail( 'forbidden', self::ALT, __( 'You are not allowed to edit this image, which its alt text is part of. Leave the cell blank.', 'rowferry' ) );
		}
	}

	/**
	 * Leaves out a login in the URL, since the warning is journalled.
	 */
	public static function warn( Plan $plan, string $url, Download_Failure $failure ): void {
		/* translators: %s: A URL. The cause follows. */
		$plan->warn( $failure->reason, self::IMAGE, __( 'The image “%s” is left out.', 'rowferry' ) . ' ' . str_replace( '%', '%%', $failure->getMessage() ), (string) preg_replace( '~//[^/]*@~', '//…@', $url ) );
	}

	/**
	 * Settles what a cell means.
	 *
	 * @param array<int, Image> $images What the library has for it.
	 * @return Image|null With the ID 0 when it has yet to be downloaded.
	 */
	private static function choose( Plan $plan, string $cell, array $images, ?Image $current ): ?Image {
		unset( $plan->values[ self::IMAGE ] );
		if ( null !== $current && ( isset( $images[ $current->id ] ) || Image_Cell::url( $current->url ) === $cell ) ) {
			return $current;
		}

		// An image is as private as the post that it is attached to.
		$images = array_filter( $images, array( Post_Access::class, 'may_read' ), ARRAY_FILTER_USE_KEY );

		$image = null;
		if ( count( $images ) > 1 ) {
			/* translators: 1: A file name, 2: A list of IDs. */
			$plan->warn( 'image_ambiguous', self::IMAGE, __( 'Several images are called “%1$s” (IDs %2$s), so it is left out. Give the ID or the URL of one.', 'rowferry' ), $cell, implode( ', ', array_keys( $images ) ) );
		} elseif ( array() !== $images ) {
			$image = reset( $images );
			// Images are not imported as rows, so none has a number as its source ID.
			if ( Text::is_id( $cell ) && Reference::has_source_ids( $plan ) ) {
				Reference::warn_of_local_id( $plan, self::IMAGE, wp_basename( $image->url ) );
			}
		} elseif ( Image_Cell::is_url( $cell ) ) {
			$image = self::to_download( $plan, $cell );
		} else {
			/* translators: %s: An ID or a file name. */
			$plan->warn( 'image_unknown', self::IMAGE, __( 'The media library has no image “%s”, so it is left out. Upload it first, or give its full URL.', 'rowferry' ), $cell );
		}

		if ( null !== $image ) {
			$plan->values[ self::IMAGE ] = $image->url;
		}

		return $image;
	}

	private static function to_download( Plan $plan, string $url ): ?Image {
		try {
			Address_Guard::host( $url, Hosts::trusted() );
		} catch ( Download_Failure $failure ) {
			self::warn( $plan, $url, $failure );

			return null;
		}
		$plan->cells[ self::SOURCE ]    = $url;
		$plan->additions[ self::IMAGE ] = List_Cell::write( array( array( $url ) ) );

		return new Image( 0, $url, '' );
	}

	/**
	 * Plans a row's alt text.
	 *
	 * @param string $first What the batch's first row with this image gives it. Rows would otherwise overwrite each other on every run.
	 */
	private static function alt( Plan $plan, Image $image, string $alt, string $first ): void {
		if ( $alt !== $first ) {
			/* translators: %s: An alt text. */
			$plan->warn( 'alt_conflict', self::ALT, __( 'An image has one alt text, and an earlier row gives this one “%s”.', 'rowferry' ), $first );

			return;
		}

		$plan->values[ self::ALT ] = $alt;
		if ( $alt !== $image->alt ) {
			$plan->cells[ self::NEW_ALT ] = $alt;
			$plan->report( Value_Check::of_charset( self::ALT, $alt, Sql::db()->postmeta, 'meta_value' ) );
		}
	}
}
