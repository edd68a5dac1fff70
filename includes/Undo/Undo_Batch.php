<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Database\Transaction;
use Rowferry\Import\Job_Session;
use Rowferry\Jobs\History;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Runtime\Text;
use Throwable;

/**
 * Reverts one page of entries.
 *
 * Marks each entry before and after its revert, as an import does around a write.
 *
 * @internal
 */
final class Undo_Batch {

	/** An entry is left alone when this many requests have ended on it. */
	public const TRIES = 3;

	private Job_Session $turn;

	private History $history;

	private bool $insist;

	public function __construct( Job_Session $turn, History $history, bool $insist ) {
		$this->turn    = $turn;
		$this->history = $history;
		$this->insist  = $insist;
	}

	/**
	 * Carries verdicts out until the budget is spent.
	 *
	 * @param list<Undo_Decision> $verdicts The last written first.
	 */
	public function revert( array $verdicts ): void {
		if ( array() === $verdicts ) {
			return;
		}

		$first       = $verdicts[0]->entry;
		$transaction = new Transaction();
		$commit      = array( $transaction, 'commit' );
		$is_retry    = Entry::REVERTING === $first->state;
		if ( $is_retry ) {
			$this->turn->writer->repair( array( $first ) );
		} else {
			// A killed transaction leaves no trace but this, and the next try goes without one to find the cause.
			$first->state = Entry::REVERTING;
			$first->token = '';
			$first->tries = 0;
			$this->history->mark( $first );
			$transaction->begin( $this->turn->writer->tables() );
		}

		add_action( 'shutdown', $commit, PHP_INT_MIN );
		try {
			while ( array() !== $verdicts ) {
				$together = $is_retry ? 0 : $this->revert_together( $verdicts );
				// After a failure, what is at fault shows one by one.
				$is_retry = $is_retry || null === $together;
				// The verdicts on the other rows may count on this one, so after a failure they are judged again.
				if ( 0 === (int) $together && ! $this->revert_one( $verdicts[0] ) ) {
					break;
				}
				array_splice( $verdicts, 0, max( 1, (int) $together ) );
				if ( $this->turn->budget->is_spent() ) {
					break;
				}
			}
		} finally {
			remove_action( 'shutdown', $commit, PHP_INT_MIN );
			$transaction->commit();
		}
	}

	/**
	 * Reverts the first entries together, as far as the writer can and nothing speaks against it.
	 *
	 * @param list<Undo_Decision> $verdicts The last written first.
	 * @return int|null How many; null when it has failed, and they have to go one by one.
	 * @throws Refusal When the transaction was lost meanwhile.
	 */
	private function revert_together( array $verdicts ): ?int {
		$writer  = $this->turn->writer;
		$entries = array();
		foreach ( $verdicts as $verdict ) {
			$simple = null !== $verdict->record && null === $verdict->objection && ! $verdict->has_dependants && array() === Undo_Decision::reasons( $verdict->entry );
			if ( ! $simple || ! $writer instanceof Bulk_Writer || ! $writer->undoes_together( $verdict->entry ) ) {
				break;
			}
			$entries[] = $verdict->entry;
		}
		if ( count( $entries ) < 2 || ! $writer instanceof Bulk_Writer ) {
			return 0;
		}

		$token = $this->turn->lock->token;
		$this->turn->lock->keep();
		$this->history->mark_all( $entries, Entry::REVERTING, $token );
		try {
			$writer->revert_many( $entries, array() );
		} catch ( Throwable $error ) {
			return null;
		}
		$untidy    = array_filter( $entries, array( $this, 'needs_tidying' ) );
		$is_marked = $this->history->mark_all( $untidy, Entry::UNTIDY, $token, $token );
		if ( ! $is_marked || ! $this->history->mark_all( array_diff_key( $entries, $untidy ), Entry::UNDONE, $token, $token ) ) {
			$this->history->mark_all( $entries, Entry::REVERTING, $token );
			throw Transaction::lost();
		}

		return count( $entries );
	}

	/**
	 * Reverts one entry, or notes why not.
	 *
	 * @return bool False when it was to go, and has not.
	 * @throws Refusal When the transaction was lost meanwhile.
	 */
	private function revert_one( Undo_Decision $verdict ): bool {
		$this->turn->lock->keep();
		$entry        = $verdict->entry;
		$entry->tries = Entry::REVERTING === $entry->state ? $entry->tries + 1 : 1;
		// An erased entry has nothing to revert from, even when its record is gone and nothing speaks against it.
		if ( $entry->erased || ! $verdict->goes( $this->insist ) ) {
			$this->close( $entry, $verdict->objection, null );

			return true;
		}
		if ( $entry->tries > self::TRIES ) {
			$this->close( $entry, self::failure( __( 'PHP stopped on every try.', 'rowferry' ) ), null );

			return false;
		}

		$entry->state = Entry::REVERTING;
		$entry->token = $this->turn->lock->token;
		$this->history->mark( $entry );

		$problem = null;
		try {
			// When the user insists, a revert that was cut off cannot tell any more whether the record had been edited.
			$this->turn->writer->revert( $entry, null !== $verdict->objection || ( $this->insist && $entry->tries > 1 ) );
		} catch ( Throwable $error ) {
			$problem = self::failure( Text::brief( $error->getMessage(), 300 ) );
		}

		if ( ! $this->close( $entry, $problem, $entry->token ) ) {
			$entry->state = Entry::REVERTING;
			$this->history->mark( $entry );
			throw Transaction::lost();
		}

		return null === $problem;
	}

	private function close( Entry $entry, ?Problem $problem, ?string $token ): bool {
		$entry->state = null === $problem ? Entry::UNDONE : Entry::KEPT;
		if ( null === $problem && $this->needs_tidying( $entry ) ) {
			$entry->state = Entry::UNTIDY;
			$entry->tries = 0;
		}
		Undo_Decision::set_reasons( $entry, array_filter( array( $problem ) ) );

		return $this->history->mark( $entry, $token );
	}

	private function needs_tidying( Entry $entry ): bool {
		return $this->turn->writer instanceof Side_Record_Writer && $this->turn->writer->side_records()->may_exist( $entry );
	}

	private static function failure( string $cause ): Problem {
		/* translators: %s: An error message. */
		return Problem::warning( Undo_Decision::FAILED, '', sprintf( __( 'It could not be taken back, or only in part: %s', 'rowferry' ), $cause ) );
	}
}
