<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Problem;
use Rowferry\Api\Record;

/**
 * What an undo makes of one entry.
 *
 * An entry, its record as it is now, and what speaks against taking it back.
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

	/** Null when it has been deleted. */
	public ?Record $record;

	public ?Problem $objection;

	/** Whether anything depends on the record, even something that goes too. */
	public bool $has_dependants;

	private bool $is_firm;

	public function __construct( Entry $entry, ?Record $record, Entry_Undo_Check $outlook ) {
		$this->entry          = $entry;
		$this->record         = $record;
		$this->objection      = $outlook->refusal ?? $outlook->objection;
		$this->is_firm        = null !== $outlook->refusal;
		$this->has_dependants = array() !== $outlook->uses;
	}

	/**
	 * Why an undo has left an entry's record, terms or image alone.
	 *
	 * @return list<Problem>
	 */
	public static function reasons( Entry $entry ): array {
		return array_values( array_filter( $entry->problems, static fn( Problem $problem ): bool => 0 === strpos( $problem->code, 'undo_' ) ) );
	}

	/**
	 * Puts such reasons before an entry's other problems, in place of those of an earlier undo.
	 *
	 * @param list<Problem> $reasons None when all has been taken back.
	 */
	public static function set_reasons( Entry $entry, array $reasons ): void {
		$entry->problems = array_merge( $reasons, array_slice( $entry->problems, count( self::reasons( $entry ) ) ) );
	}

	/**
	 * A user can insist against an edit or a use, but not against their own rights, an erasure, or anything that would
	 * leave the site inconsistent.
	 */
	public function goes( bool $insist ): bool {
		return null === $this->objection || ( $insist && ! $this->is_firm );
	}
}
