<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;

/**
 * A row of the journal: what a job did with one row of its file.
 *
 * @since 0.1.0
 */
final class Entry {

	/** The intent is stored, and the record may be partly written. */
	public const PLANNED = 'planned';

	/** The record is written, and has no fingerprint yet. */
	public const WRITTEN = 'written';

	/** The record is written and can be undone. */
	public const APPLIED = 'applied';

	/** There was nothing to write, or it failed and was taken back. */
	public const CLOSED = 'closed';

	/** A request was killed while it wrote this row. The row was taken back, and may be sent again. */
	public const RETRY = 'retry';

	/** An undo has begun on the record. */
	public const REVERTING = 'reverting';

	public const UNDONE = 'undone';

	/** Undone, but the terms or images that were created for the record have yet to be checked again and deleted. */
	public const UNTIDY = 'untidy';

	/** @since 0.2.0 Undone, but terms or an image that were created beside the record stay. Its first problems say why. */
	public const LEFTOVER = 'leftover';

	/** An undo has left the record alone, and its first problem says why. */
	public const KEPT = 'kept';

	/** @internal In place of a fingerprint: the record was edited before one could be taken. */
	public const EDITED = 'edited';

	/** Rises in the order of writing; 0 until the entry is stored. */
	public int $position = 0;

	public int $row;

	public string $outcome;

	public string $state;

	/** The token of the request's lock when writing began, or an empty string. */
	public string $token = '';

	/** How many requests were killed while they wrote this row. */
	public int $tries = 0;

	public string $record_id = '';

	public string $fingerprint = '';

	public string $claim = '';

	public string $label = '';

	/** @internal Whether an erasure of personal data has removed what it takes to revert the entry. */
	public bool $erased = false;

	/** @var list<string> The fields that an update changes. */
	public array $fields = array();

	/** @var array<string, string> What the writer needs to revert it. */
	public array $intent = array();

	/**
	 * Digests of the values that the row was to write, by which a recovery tells them from someone's edit.
	 *
	 * @internal
	 *
	 * @var array<string, string>
	 */
	public array $digests = array();

	/** `create` or `update`, for a row that failed and whose record was left as it was. */
	private string $begun = '';

	/** @var list<Problem> Errors and warnings. */
	public array $problems = array();

	private function __construct( int $row, string $outcome, string $state ) {
		$this->row     = $row;
		$this->outcome = $outcome;
		$this->state   = $state;
	}

	/** @param array<string, string> $intent From the writer. */
	public static function for_plan( Plan $plan, array $intent ): self {
		$entry           = new self( $plan->row, $plan->outcome(), $plan->writes() ? self::PLANNED : self::CLOSED );
		$entry->problems = $plan->problems;
		$entry->intent   = $intent;
		if ( $plan->is_open() ) {
			$entry->claim = $plan->claim();
		}
		if ( $plan->is_open() && null !== $plan->record ) {
			$entry->record_id = $plan->record->id();
			$entry->label     = Text::brief( $plan->record->label() );
			$entry->fields    = array_keys( $plan->values );
		}

		return $entry;
	}

	/** @param array<string, string> $row From the table. */
	public static function from_row( array $row ): self {
		$details            = Input::from_json( $row['details'] );
		$entry              = new self( (int) $row['row_num'], $row['outcome'], $row['state'] );
		$entry->position    = (int) $row['id'];
		$entry->token       = $row['token'];
		$entry->tries       = (int) $row['tries'];
		$entry->record_id   = $row['record_id'];
		$entry->fingerprint = $row['fingerprint'];
		$entry->problems    = array_map( array( Problem::class, 'from' ), Input::from_json( $row['problems'] )->groups( 'problems' ) );
		$entry->claim       = $details->text( 'claim', '' );
		$entry->label       = $details->text( 'label', '' );
		$entry->erased      = $details->flag( 'erased' );
		$entry->fields      = $details->texts( 'fields' );
		$entry->begun       = $details->text( 'begun', '' );
		$entry->digests     = $details->map( 'digests' );
		$entry->intent      = $details->map( 'intent' ) + array_map( 'rawurldecode', $details->map( 'binary' ) );

		return $entry;
	}

	/**
	 * Leaves out the entries of rows that have yet to be written.
	 *
	 * @internal
	 *
	 * @template Key of array-key
	 * @param array<Key, self> $entries Any entries.
	 * @return array<Key, self>
	 */
	public static function settled( array $entries ): array {
		return array_filter( $entries, static fn( self $entry ): bool => self::RETRY !== $entry->state && self::PLANNED !== $entry->state );
	}

	/**
	 * The entry's columns, in ASCII, which any table can hold.
	 *
	 * @return array<string, int|string>
	 */
	public function to_row(): array {
		// JSON cannot carry bytes that are not UTF-8, and an undo must put those back too.
		$is_text = static fn( string $value ): bool => 1 === preg_match( '//u', $value );
		$text    = $is_text( implode( ' ', $this->intent ) ) ? $this->intent : array_filter( $this->intent, $is_text );
		$details = array(
			'claim'   => $this->claim,
			'label'   => $this->label,
			'erased'  => $this->erased,
			'fields'  => $this->fields,
			'begun'   => $this->begun,
			'digests' => $this->digests,
			'intent'  => $text,
			'binary'  => array_map( 'rawurlencode', array_diff_key( $this->intent, $text ) ),
		);

		return array(
			'row_num'     => $this->row,
			'outcome'     => $this->outcome,
			'state'       => $this->state,
			'tries'       => $this->tries,
			'record_id'   => $this->record_id,
			'fingerprint' => $this->fingerprint,
			'problems'    => array() === $this->problems ? '' : (string) wp_json_encode( array( 'problems' => $this->problems ) ),
			'details'     => (string) wp_json_encode( array_filter( $details ), JSON_UNESCAPED_SLASHES ),
		);
	}

	/**
	 * The fields that an undo overwrites; null when it deletes the record.
	 *
	 * @return list<string>|null
	 */
	public function at_stake(): ?array {
		return Plan::CREATE === $this->outcome ? null : $this->fields;
	}

	/**
	 * Closes the entry of a row whose writing was taken back.
	 */
	public function fail( Problem $problem ): void {
		$this->outcome   = Plan::ERROR;
		$this->state     = self::CLOSED;
		$this->problems  = array( $problem );
		$this->record_id = '';
		$this->claim     = '';
		$this->erased    = false;
		$this->fields    = array();
		$this->intent    = array();
		$this->digests   = array();
	}

	/**
	 * Fails a row that may be partly written, and whose record must stay as it is. An undo can still take it back.
	 *
	 * @internal
	 */
	public function fail_and_keep( string $record_id, Problem $problem ): void {
		$this->begun     = $this->outcome;
		$this->outcome   = Plan::ERROR;
		$this->state     = self::APPLIED;
		$this->record_id = $record_id;
		$this->problems  = array( $problem );
	}

	/**
	 * After `fail_and_keep()`, a copy with the planned outcome, which a writer needs to revert it. Otherwise the entry itself.
	 *
	 * @internal
	 */
	public function as_begun(): self {
		if ( '' === $this->begun ) {
			return $this;
		}
		$copy          = clone $this;
		$copy->outcome = $this->begun;

		return $copy;
	}
}
