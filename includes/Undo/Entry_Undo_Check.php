<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Problem;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * What speaks against reverting one entry.
 *
 * It holds neither the entry's intent nor its record, so that the rows on which others depend take little memory.
 *
 * @internal
 */
final class Entry_Undo_Check {

	public string $id;

	public int $position;

	/** A reason to keep the record that the user can override by insisting. */
	public ?Problem $objection = null;

	/** A reason that they cannot override: their own rights, an erasure, or anything that would leave the site inconsistent. */
	public ?Problem $refusal = null;

	/** @var list<Obstacle> What points at a record that would be deleted. */
	public array $uses = array();

	public ?Restore $restore = null;

	/** @var list<string>|null The fields that an undo restores; null when it deletes the record. */
	private ?array $fields;

	public function __construct( Entry $entry ) {
		$this->id       = $entry->record_id;
		$this->position = $entry->position;
		$this->fields   = $entry->at_stake();
	}

	public function will_revert( bool $insist ): bool {
		return null === $this->refusal && ( $insist || null === $this->objection );
	}

	/**
	 * Whether taking this entry back removes an obstacle that its record causes.
	 */
	public function removes( Obstacle $obstacle ): bool {
		return null === $this->fields || array() === $obstacle->fields || array() !== array_intersect( $this->fields, $obstacle->fields );
	}

	/**
	 * Notes an obstacle that the undo does not remove. Only the first refusal and the first objection are kept.
	 */
	public function add( Obstacle $obstacle, string $code ): void {
		if ( $obstacle->is_firm ) {
			$this->refusal ??= Problem::warning( $code, '', $obstacle->reason );
		} else {
			$this->objection ??= Problem::warning( $code, '', $obstacle->reason );
		}
	}

	/** @return list<string> The IDs of the records that cause this entry's obstacles. */
	public function causes(): array {
		return array_column( array_merge( $this->uses, $this->restore->obstacles ?? array() ), 'cause' );
	}
}
