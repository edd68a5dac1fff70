<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * Whether one entry can be taken back.
 *
 * Holds neither the entry's intent nor its record, so that the rows on which others depend take little memory.
 *
 * @internal
 */
final class Entry_Undo_Check {

	public string $id;

	public int $position;

	/** What the user can insist against. */
	public ?Problem $objection = null;

	/** What they cannot. */
	public ?Problem $refusal = null;

	/**
	 * What points at a record that would be deleted.
	 *
	 * @var list<Obstacle>
	 */
	public array $uses = array();

	public ?Restore $restore = null;

	/**
	 * The fields that an undo restores; null when it deletes the record.
	 *
	 * @var list<string>|null
	 */
	private ?array $fields;

	public function __construct( Entry $entry ) {
		$this->id       = $entry->record_id;
		$this->position = $entry->position;
		$this->fields   = Plan::CREATE === $entry->outcome ? null : $entry->fields;
	}

	public function goes( bool $insist ): bool {
		return null === $this->refusal && ( $insist || null === $this->objection );
	}

	/**
	 * Whether taking this entry back removes an obstacle that its record causes.
	 */
	public function removes( Obstacle $obstacle ): bool {
		return null === $this->fields || array() === $obstacle->fields || array() !== array_intersect( $this->fields, $obstacle->fields );
	}

	/**
	 * Notes an obstacle that stands, unless one that weighs as much is known.
	 */
	public function add( Obstacle $obstacle, string $code ): void {
		if ( $obstacle->is_firm ) {
			$this->refusal ??= Problem::warning( $code, '', $obstacle->reason );
		} else {
			$this->objection ??= Problem::warning( $code, '', $obstacle->reason );
		}
	}

	/**
	 * The records that cause its obstacles.
	 *
	 * @return list<string>
	 */
	public function causes(): array {
		return array_column( array_merge( $this->uses, $this->restore->obstacles ?? array() ), 'cause' );
	}
}
