<?php
/**
 * What an undo makes of one entry.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Import\Problem;
use Rowferry\Jobs\Entry;
use Rowferry\Targets\Record;

/**
 * An entry, its record as it is now, and what speaks against taking it back.
 *
 * @internal
 */
final class Verdict {

	public const EDITED    = 'undo_edited';
	public const IN_USE    = 'undo_in_use';
	public const FORBIDDEN = 'undo_forbidden';
	public const ERASED    = 'undo_erased';
	public const FAILED    = 'undo_failed';

	public Entry $entry;

	/** Null when it has been deleted. */
	public ?Record $record;

	public ?Problem $objection = null;

	/** Whether anything depends on the record, even something that goes too. */
	public bool $has_dependants = false;

	public function __construct( Entry $entry, ?Record $record ) {
		$this->entry  = $entry;
		$this->record = $record;
	}

	/**
	 * What speaks against an entry whose personal data has been erased: nothing only if its record is known to be gone.
	 */
	public function erasure(): ?Problem {
		if ( null === $this->record && '' !== $this->entry->record_id ) {
			return null;
		}

		return Problem::warning( self::ERASED, '', __( 'It cannot be taken back, because its personal data has been erased from the import’s history.', 'rowferry' ) );
	}

	/**
	 * A user can insist against an edit or a use, but not against their own rights or an erasure.
	 */
	public function goes( bool $insist ): bool {
		return null === $this->objection || ( $insist && ! in_array( $this->objection->code, array( self::FORBIDDEN, self::ERASED ), true ) );
	}
}
