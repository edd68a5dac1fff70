<?php

declare( strict_types = 1 );

namespace Rowferry\Records;

use Rowferry\Api\Record;

/**
 * A post, user, term or comment.
 *
 * What core's four kinds of record can tell beyond any record. Other plugins implement Record, which cannot gain methods.
 *
 * @internal
 */
interface Core_Record extends Record {

	/**
	 * The fingerprint as release 0.1.0 stored it, in which some of other plugins' bookkeeping counts too.
	 *
	 * @param list<string>|null $fields As for `fingerprint()`.
	 */
	public function first_release_fingerprint( ?array $fields ): string;

	/**
	 * Whether the current user may learn that this record has some value in a field.
	 */
	public function may_be_found_by( string $field ): bool;
}
