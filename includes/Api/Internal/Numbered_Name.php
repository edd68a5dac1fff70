<?php

declare( strict_types = 1 );

namespace Rowferry\Api\Internal;

use JsonSerializable;

/**
 * A name that gets a number when it is taken.
 *
 * A slug, or a username that is made from an email: `news`, `news-2`. The planner numbers them within a batch. A review
 * compares them across batches, and has a row whose name another has planned again from a higher number.
 *
 * @internal
 */
final class Numbered_Name implements JsonSerializable {

	/** It gets a higher number if an earlier row has it. */
	public const YIELDS = 'yields';

	/** Rows are matched on it, so it cannot change: the row is refused if an earlier one has asked for it. */
	public const KEY = 'key';

	/** It stays whoever else has it, as a draft's slug does. */
	public const SHARED = 'shared';

	/** No file has more rows. */
	public const MAX_NUMBER = 10000000;

	public string $field;

	/** Digest of the name, as in a plan's `reserves`. */
	public string $name;

	/** Digest of the name without its number. */
	public string $stem;

	/** 1 for a name that has none. */
	public int $number;

	public string $kind;

	/**
	 * @param string $name In the form in which it is compared, with whatever it is unique within.
	 * @param string $stem The same without the number.
	 */
	public function __construct( string $field, string $name, string $stem, int $number, string $kind ) {
		$this->field  = $field;
		$this->name   = self::digest( $field, $name );
		$this->stem   = self::digest( $field, $stem );
		$this->number = $number;
		$this->kind   = $kind;
	}

	public static function digest( string $field, string $value ): string {
		return substr( md5( "{$field} {$value}" ), 0, 16 );
	}

	/** @return array<mixed> */
	public function jsonSerialize(): array {
		return get_object_vars( $this );
	}
}
