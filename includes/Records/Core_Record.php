<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Record;

/**
 * What a post, user, term or comment can tell beyond any other record. This is a separate interface because other plugins
 * implement Record, which cannot gain methods.
 *
 * @internal
 */
interface Core_Record extends Record {

	/**
	 * The fingerprint as release 0.1.0 stored it, which also covers some of the custom fields that plugins write on their
	 * own.
	 *
	 * @param list<string>|null $fields As for `fingerprint()`.
	 */
	public function first_release_fingerprint( ?array $fields ): string;

	/**
	 * Whether the current user may learn that this record has some value in a field.
	 */
	public function may_be_found_by( string $field ): bool;
}
