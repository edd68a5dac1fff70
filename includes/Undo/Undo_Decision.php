<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Problem;
use Rowferry\Api\Record;

/**
 * What an undo does with one entry: the entry, its record as it is now, and any reason to leave that record alone.
 *
 * @internal
 */
final class Undo_Decision {

	public const EDITED    = 'undo_edited';
	public const IN_USE    = 'undo_in_use';
	public const FORBIDDEN = 'undo_forbidden';
	public const ERASED    = 'undo_erased';

	/** An earlier value no longer fits, or WordPress or a plugin did not take it. */
	public const FAILED = 'undo_failed';

	public Entry $entry;

	/** Null when the record has been deleted. */
	public ?Record $record;

	public ?Problem $objection;

	/** Whether anything depends on the record, even something that the undo deletes too. */
	public bool $has_dependants;

	private Entry_Undo_Check $check;

	public function __construct( Entry $entry, ?Record $record, Entry_Undo_Check $check ) {
		$this->entry          = $entry;
		$this->record         = $record;
		$this->check          = $check;
		$this->objection      = $check->refusal ?? $check->objection;
		$this->has_dependants = array() !== $check->uses;
	}

	/**
	 * Why an undo has left an entry's record, terms or image alone.
	 *
	 * @return list<Problem>
	 */
	public static function reasons( Entry $entry ): array {
		$is_from_undo = static fn( Problem $problem ): bool => 0 === strpos( $problem->code, 'undo_' );

		return array_values( array_filter( $entry->problems, $is_from_undo ) );
	}

	/**
	 * Puts an undo's reasons before an entry's other problems, in place of the reasons of an earlier undo.
	 *
	 * @param list<Problem> $reasons None when all has been taken back.
	 */
	public static function set_reasons( Entry $entry, array $reasons ): void {
		$entry->problems = array_merge( $reasons, array_slice( $entry->problems, count( self::reasons( $entry ) ) ) );
	}

	public function will_revert( bool $insist ): bool {
		return $this->check->will_revert( $insist );
	}
}
