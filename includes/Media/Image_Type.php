<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Http\Download_Failure;
use Rowferry\Http\Limits;

/**
 * Tells a downloaded file's type from its content alone. Neither the URL nor the server's header can be trusted.
 *
 * @internal
 */
final class Image_Type {

	/** SVG can carry scripts, and stays out even where a plugin allows it. */
	private const EXTENSIONS = array(
		'image/jpeg' => 'jpg',
		'image/png'  => 'png',
		'image/gif'  => 'gif',
		'image/webp' => 'webp',
		'image/avif' => 'avif',
	);

	/** @throws Download_Failure When it is not an image that this site takes. */
	public static function extension( string $file ): string {
		// phpcs:ignore WordPress.PHP.NoSilencedErrors.Discouraged -- It warns about files that are no images.
		$size = @getimagesize( $file );
		if ( false === $size || ! isset( self::EXTENSIONS[ $size['mime'] ] ) || 0 === $size[0] * $size[1] ) {
			$message = __( 'It is not a JPEG, PNG, GIF, WebP or AVIF image. Give the URL of such a file, not of an SVG or a page.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_AN_IMAGE, $message );
		}
		if ( ! in_array( $size['mime'], get_allowed_mime_types(), true ) ) {
			/* translators: %s: A file type, such as image/avif. */
			$message = __( 'This site does not take files of the type %s. Convert it.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_AN_IMAGE, sprintf( $message, $size['mime'] ) );
		}
		if ( $size[0] * $size[1] > Limits::pixels() ) {
			/* translators: 1: A width, 2: A height. */
			$message = __( 'At %1$d × %2$d pixels it is too large for this site. Use a smaller copy.', 'rowferry' );
			throw new Download_Failure( Download_Failure::TOO_LARGE, sprintf( $message, $size[0], $size[1] ) );
		}

		// A header proves little. Editors cannot open every valid WebP or AVIF, such as an animated one.
		$type      = array( 'mime_type' => $size['mime'] );
		$must_open = in_array( $size[2], array( IMAGETYPE_JPEG, IMAGETYPE_PNG, IMAGETYPE_GIF ), true );
		if ( $must_open && wp_image_editor_supports( $type ) && is_wp_error( wp_get_image_editor( $file, $type ) ) ) {
			$message = __( 'The file is damaged. Check the URL in a browser.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_AN_IMAGE, $message );
		}

		return self::EXTENSIONS[ $size['mime'] ];
	}
}
