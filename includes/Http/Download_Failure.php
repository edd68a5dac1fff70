<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

use RuntimeException;

/**
 * Why an image cannot be downloaded. Unlike a Refusal, it costs a row only its image. The message is the cause alone, as
 * plain text.
 *
 * @internal
 */
final class Download_Failure extends RuntimeException {

	public const NOT_FETCHED = 'image_failed';

	public const REFUSED = 'image_refused';

	public const NOT_AN_IMAGE = 'image_type';

	public const TOO_LARGE = 'image_size';

	public string $reason;

	public function __construct( string $reason, string $message ) {
		parent::__construct( $message );
		$this->reason = $reason;
	}
}
