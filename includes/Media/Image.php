<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

/**
 * An image of the media library, as it was when it was read.
 *
 * @internal
 */
final class Image {

	public const ALT_KEY = '_wp_attachment_image_alt';

	public int $id;

	public string $url;

	public string $alt;

	public function __construct( int $id, string $url, string $alt ) {
		$this->id  = $id;
		$this->url = $url;
		$this->alt = $alt;
	}
}
