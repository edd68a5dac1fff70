<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Erased_People;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Targets\Targets;

/**
 * Personal data in the journal.
 *
 * An erased entry stays, so that the job's counts add up and a replayed row is not written again. An erased update can
 * no longer be undone. An erased create still can, since deleting a record brings no personal data back.
 *
 * @internal
 */
final class Journal_Data extends Job_Data {

	private Targets $targets;

	public function __construct( Targets $targets ) {
		$this->targets = $targets;
	}

	protected function search_job( Search $search, Job $job, int $from ): Generator {
		$check = new Entry_Check( $search->person, $job );

		foreach ( self::pages( $job, $from ) as $next => $entries ) {
			$check->prepare( $entries, $this->targets );
			$changed = array();
			foreach ( $entries as $entry ) {
				$level = $check->level( $entry );
				if ( Row_Check::MENTION < $level && Job::RUNNING === $job->state ) {
					$search->person->add_row( $job->id, $entry->row );
				}

				if ( ! $search->erases ) {
					self::export( $search, $check, $job, $entry, $level );
				} elseif ( self::erase( $search, $check, $entry, $level ) ) {
					$changed[] = array(
						'id'     => $entry->position,
						'job_id' => $job->id,
						'token'  => $entry->token,
					) + $entry->to_row();
				}
			}
			Sql::insert( Schema::journal(), $changed, 'REPLACE' );

			yield $next;
		}
	}

	private static function export( Search $search, Entry_Check $check, Job $job, Entry $entry, int $level ): void {
		if ( Row_Check::OTHER === $level ) {
			return;
		}
		$id      = "journal-{$job->id}-{$entry->row}";
		$earlier = Row_Check::OWN === $level ? $check->earlier( $entry ) : array();

		if ( array() !== $earlier ) {
			/* translators: %s: A date. */
			$where = Found_Data::dated( __( 'Earlier values, which an import replaced on %s', 'rowferry' ), $job->created_at );
			$search->found->add( $id, $where, $earlier, $level );

			return;
		}
		/* translators: %s: A date. */
		$where = Found_Data::dated( __( 'An entry in the history of an import of %s', 'rowferry' ), $job->created_at );
		if ( Row_Check::OWN === $level && '' !== ( $entry->intent['login'] ?? '' ) ) {
			$search->found->add( $id, $where, array( 'user_login' => $entry->intent['login'] ), $level );
		} else {
			$search->found->add( $id, $where, array( $check->address_in( $entry ) ), Row_Check::MENTION );
		}
	}

	/** @return bool Whether the entry has changed. */
	private static function erase( Search $search, Entry_Check $check, Entry $entry, int $level ): bool {
		$is_orphan = $check->is_orphan( $entry );
		if ( Row_Check::OTHER === $level && ! $is_orphan ) {
			return false;
		}
		$person     = $search->person;
		$before     = $entry->to_row();
		$erases_all = $is_orphan || Row_Check::MENTION < $level;

		$is_update = Plan::UPDATE === $entry->as_begun()->outcome;
		if ( $is_update && ( $erases_all || $person->is_mentioned_in( $check->restorable( $entry ) ) ) ) {
			$entry->erased  = true;
			$entry->intent  = array();
			$entry->fields  = array();
			$entry->digests = array();
		}
		foreach ( $entry->intent as $name => $value ) {
			if ( ( $erases_all && 'login' === $name ) || $person->is_mentioned_in( $value ) ) {
				$entry->intent[ $name ] = '';
			}
		}
		// The key of a custom table's row can be the address.
		if ( $person->is_mentioned_in( $entry->record_id ) ) {
			$entry->erased      = true;
			$entry->record_id   = '';
			$entry->fingerprint = '';
			$entry->claim       = '';
		}
		$entry->label = $erases_all ? '' : $person->redact( $entry->label );
		foreach ( $entry->problems as $problem ) {
			$problem->message = $erases_all ? self::erased_message( $problem ) : $person->redact( $problem->message );
		}
		// The claim of a new record is a digest of its key, such as the address.
		if ( $erases_all && Plan::CREATE === $entry->as_begun()->outcome && Row_Check::OTHER !== $level ) {
			$entry->claim = '';
		}

		$changed = $entry->to_row() !== $before;
		$search->count( Row_Check::OTHER === $level ? 'orphans' : 'entries', (int) $changed );

		return $changed;
	}

	/**
	 * Any message may quote a cell, except those about an erasure or about why an undo left a record alone.
	 */
	private static function erased_message( Problem $problem ): string {
		$quoting_nothing = array( Erased_People::CODE, 'undo_erased', 'undo_edited', 'undo_in_use', 'undo_forbidden' );
		if ( in_array( $problem->code, $quoting_nothing, true ) ) {
			return $problem->message;
		}

		return __( 'This message was removed when personal data was erased.', 'rowferry' );
	}
}
