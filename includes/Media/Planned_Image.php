<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Api\Plan;

/**
 * What writing a row's featured image takes, beside the URL and the alt text that its review shows.
 *
 * @internal
 */
final class Planned_Image {

	/** The attachment that the post has afterwards; 0 for none, or for one that has yet to be downloaded. */
	public int $id = 0;

	/** The URL to download. */
	public ?string $url = null;

	/** The alt text to write. It may equal the post's cell, which came from another image. */
	public ?string $alt = null;

	/** Null for a row without the image's columns. */
	public static function of( Plan $plan ): ?self {
		$planned = $plan->prepared[ Featured_Image::IMAGE ] ?? null;

		return $planned instanceof self ? $planned : null;
	}
}
