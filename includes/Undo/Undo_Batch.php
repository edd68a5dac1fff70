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
 * Reverts one page of entries. Each entry is marked before and after its revert, as in an import around its write.
 *
 * @internal
 */
final class Undo_Batch {

	/** An entry is left alone when this many requests have ended on it. */
	public const TRIES = 3;

	private Job_Session $session;

	private History $history;

	private bool $insist;

	public function __construct( Job_Session $session, History $history, bool $insist ) {
		$this->session = $session;
		$this->history = $history;
		$this->insist  = $insist;
	}

	/**
	 * Carries out decisions until the budget is spent.
	 *
	 * @param list<Undo_Decision> $decisions The last written first.
	 */
	public function revert( array $decisions ): void {
		if ( array() === $decisions ) {
			return;
		}

		$first       = $decisions[0]->entry;
		$transaction = new Transaction();
		$is_retry    = Entry::REVERTING === $first->state;
		if ( $is_retry ) {
			$this->session->writer->repair( array( $first ) );
		} else {
			// A killed transaction leaves no trace except this mark. The next try then uses no transaction, to find the cause.
			$first->state = Entry::REVERTING;
			$first->token = '';
			$first->tries = 0;
			$this->history->mark( $first );
			$transaction->begin( $this->session->writer->tables() );
		}
		$transaction->commit_after( fn() => $this->revert_each( $decisions, $is_retry ) );
	}

	/** @param list<Undo_Decision> $decisions The last written first. */
	private function revert_each( array $decisions, bool $one_by_one ): void {
		do {
			$count = $one_by_one ? 0 : $this->revert_together( $decisions );
			// After a failure, the rest go one by one, which shows the row that was at fault.
			$one_by_one = $one_by_one || null === $count;

			if ( $count > 0 ) {
				array_splice( $decisions, 0, $count );
			} elseif ( $this->revert_one( $decisions[0] ) ) {
				array_shift( $decisions );
			} else {
				// The decisions on the other rows may have counted on this revert, so they have to be made again.
				return;
			}
		} while ( ! $this->session->budget->is_spent() && array() !== $decisions );
	}

	/**
	 * Reverts the first entries together, as far as a bulk writer can and nothing speaks against it.
	 *
	 * @param list<Undo_Decision> $decisions The last written first.
	 * @return int|null How many; null when it has failed, and they have to go one by one.
	 * @throws Refusal When the transaction was lost meanwhile.
	 */
	private function revert_together( array $decisions ): ?int {
		$writer = $this->session->writer;
		if ( ! $writer instanceof Bulk_Writer ) {
			return 0;
		}

		$entries = array();
		foreach ( $decisions as $decision ) {
			$is_free  = null !== $decision->record && null === $decision->objection && ! $decision->has_dependants;
			$was_kept = array() !== Undo_Decision::reasons( $decision->entry );
			if ( ! $is_free || $was_kept || ! $writer->undoes_together( $decision->entry ) ) {
				break;
			}
			$entries[] = $decision->entry;
		}
		if ( count( $entries ) < 2 ) {
			return 0;
		}

		$token = $this->session->lock->token;
		$this->session->lock->keep();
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
	 * @return bool False when the entry was to be reverted, and that has failed.
	 * @throws Refusal When the transaction was lost meanwhile.
	 */
	private function revert_one( Undo_Decision $decision ): bool {
		$this->session->lock->keep();
		$entry        = $decision->entry;
		$entry->tries = Entry::REVERTING === $entry->state ? $entry->tries + 1 : 1;
		// An erased entry has nothing to revert from, even when its record is gone and nothing speaks against it.
		if ( $entry->erased || ! $decision->will_revert( $this->insist ) ) {
			$this->close( $entry, $decision->objection, null );

			return true;
		}
		if ( $entry->tries > self::TRIES ) {
			$this->close( $entry, self::failure( __( 'PHP stopped on every try.', 'rowferry' ) ), null );

			return false;
		}

		$entry->state = Entry::REVERTING;
		$entry->token = $this->session->lock->token;
		$this->history->mark( $entry );

		$problem = null;
		try {
			// When the user insists, a revert that was cut off cannot tell any more whether the record had been edited.
			$this->session->writer->revert( $entry, null !== $decision->objection || ( $this->insist && $entry->tries > 1 ) );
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
		return $this->session->writer instanceof Side_Record_Writer && $this->session->writer->side_records()->may_exist( $entry );
	}

	private static function failure( string $cause ): Problem {
		/* translators: %s: An error message. */
		$message = __( 'It could not be taken back, or only in part: %s', 'rowferry' );

		return Problem::warning( Undo_Decision::FAILED, '', sprintf( $message, $cause ) );
	}
}
