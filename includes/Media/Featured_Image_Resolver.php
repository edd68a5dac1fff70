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

/**
 * Plans the featured images of one batch. It asks the media library only, and never the network.
 *
 * @internal
 */
final class Featured_Image_Resolver {

	private const IMAGE = Featured_Image::IMAGE;

	private const ALT = Featured_Image::ALT;

	/** @var array<string, string> The alt text that the batch's first row with an image gives it, by URL. */
	private array $alts = array();

	/** @param array<Plan> $plans Those with one of the two columns. */
	public function normalise( array $plans ): void {
		$cells = array_map( static fn( Plan $plan ): string => Image_Cell::first( $plan->values[ self::IMAGE ] ?? '' ), $plans );
		// Dumps write 0 for no image.
		$cells = array_filter( $cells );
		$found = array() === $cells ? array() : Library::find( $cells );

		foreach ( $plans as $index => $plan ) {
			$planned = new Planned_Image();
			$image   = Featured_Image::of( $plan->record );
			if ( isset( $cells[ $index ] ) ) {
				$image = self::choose( $plan, $cells[ $index ], $found[ $cells[ $index ] ] ?? array(), $image );
			} elseif ( '' === ( $plan->values[ self::IMAGE ] ?? null ) ) {
				$image = null;
			} else {
				unset( $plan->values[ self::IMAGE ] );
			}

			$is_cleared = '' === ( $plan->values[ self::ALT ] ?? null ) && $plan->after( self::IMAGE ) === $plan->before( self::IMAGE );
			$alt_cell   = self::alt_cell( $plan, $image );
			unset( $plan->values[ self::ALT ] );
			if ( null !== $image ) {
				$planned->id  = $image->id;
				$planned->url = 0 === $image->id ? $image->url : null;
				$planned->alt = $this->new_alt( $plan, $image, $alt_cell, $is_cleared );
			} elseif ( ! isset( $cells[ $index ] ) && '' !== Image_Cell::alt( $alt_cell ) ) {
				$message = __( 'This post has no featured image, so the alt text is left out.', 'rowferry' );
				$plan->warn( 'alt_without_image', self::ALT, $message );
			}
			$plan->prepared[ self::IMAGE ] = $planned;
		}
	}

	/** In the editor too, only those who may upload can choose an image. */
	public static function authorise( Plan $plan ): void {
		if ( '' !== ( $plan->values[ self::IMAGE ] ?? '' ) && ! current_user_can( 'upload_files' ) ) {
			$message = __( 'You are not allowed to use the media library. Leave the cell blank.', 'rowferry' );
			$plan->fail( 'forbidden', self::IMAGE, $message );
		}

		$planned = Planned_Image::of( $plan );
		if ( isset( $planned->alt ) && $planned->id > 0 && ! current_user_can( 'edit_post', $planned->id ) ) {
			$message = __( 'You are not allowed to edit this image, which its alt text is part of. Leave the cell blank.', 'rowferry' );
			$plan->fail( 'forbidden', self::ALT, $message );
		}
	}

	/** Leaves out a login in the URL, since the warning is journalled. */
	public static function warn_of_failure( Plan $plan, string $url, Download_Failure $failure ): void {
		/* translators: %s: A URL. The cause follows. */
		$message = __( 'The image “%s” is left out.', 'rowferry' ) . ' ' . str_replace( '%', '%%', $failure->getMessage() );
		$plan->warn( $failure->reason, self::IMAGE, $message, (string) preg_replace( '~//[^/]*@~', '//…@', $url ) );
	}

	/**
	 * The row's alt text. One that is still that of the post's earlier image would replace the new image's own, on every
	 * post that shows it, although the review has no change to show for the cell.
	 */
	private static function alt_cell( Plan $plan, ?Image $image ): string {
		$cell       = $plan->cells[ self::ALT ] ?? '';
		$is_earlier = '' !== $cell && $cell === $plan->before( self::ALT );
		if ( ! $is_earlier || ( null !== $image && in_array( $image->alt, array( '', $cell ), true ) ) ) {
			return $cell;
		}
		// In an export that comes back, the cell is no edit.
		if ( null === $image || '' !== $plan->review->stamp ) {
			return '';
		}

		/* translators: 1: An alt text, 2: Another alt text. */
		$message = __( 'The new image has the alt text “%1$s”, which becomes “%2$s” wherever it is shown. Leave the cell blank to keep it.', 'rowferry' );
		$plan->warn( 'alt_replaced', self::ALT, $message, $image->alt, $cell );

		return $cell;
	}

	/**
	 * Settles which image a cell means.
	 *
	 * @param array<int, Image> $images What the library has for the cell.
	 * @return Image|null With the ID 0 when it has yet to be downloaded.
	 */
	private static function choose( Plan $plan, string $cell, array $images, ?Image $current ): ?Image {
		unset( $plan->values[ self::IMAGE ] );
		if ( null !== $current && ( isset( $images[ $current->id ] ) || Image_Cell::url( $current->url ) === $cell ) ) {
			return $current;
		}

		// An image is as private as the post that it is attached to.
		$images = array_filter( $images, array( Post_Access::class, 'may_read' ), ARRAY_FILTER_USE_KEY );
		$image  = null;
		if ( count( $images ) > 1 ) {
			/* translators: 1: A file name, 2: A list of IDs. */
			$message = __( 'Several images are called “%1$s” (IDs %2$s), so it is left out. Give the ID or the URL of one.', 'rowferry' );
			$plan->warn( 'image_ambiguous', self::IMAGE, $message, $cell, implode( ', ', array_keys( $images ) ) );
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
			$message = __( 'The media library has no image “%s”, so it is left out. Upload it first, or give its full URL.', 'rowferry' );
			$plan->warn( 'image_unknown', self::IMAGE, $message, $cell );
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
			self::warn_of_failure( $plan, $url, $failure );

			return null;
		}
		$plan->additions[ self::IMAGE ] = List_Cell::write( array( array( $url ) ) );

		return new Image( 0, $url, '' );
	}

	/** Plans a row's alt text, and gives it unless the image has it already. */
	private function new_alt( Plan $plan, Image $image, string $cell, bool $is_cleared ): ?string {
		$alt = $cell === $image->alt ? $cell : Image_Cell::alt( $cell );
		if ( '' === $alt && ! $is_cleared ) {
			return null;
		}

		// The first row decides. Rows would otherwise overwrite each other on every run.
		$this->alts[ $image->url ] ??= $alt;
		if ( $alt !== $this->alts[ $image->url ] ) {
			/* translators: %s: An alt text. */
			$message = __( 'An image has one alt text, and an earlier row gives this one “%s”.', 'rowferry' );
			$plan->warn( 'alt_conflict', self::ALT, $message, $this->alts[ $image->url ] );

			return null;
		}

		$plan->values[ self::ALT ] = $alt;
		if ( $alt === $image->alt ) {
			return null;
		}
		$plan->report( Value_Check::of_charset( self::ALT, $alt, Sql::db()->postmeta, 'meta_value' ) );

		return $alt;
	}
}
