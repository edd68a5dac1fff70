<?php

declare( strict_types = 1 );

namespace Rowferry\Views;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Background\Task;
use Rowferry\Background\Tasks;
use Rowferry\Jobs\History;
use Rowferry\Jobs\Job;
use Rowferry\Jobs\Journal;
use Rowferry\Jobs\Retention;
use Rowferry\Runtime\Text;

/**
 * Jobs and their rows as the REST API gives them. WP-CLI reports from the same data.
 *
 * @internal
 */
final class Job_View {

	private const UNDONE_STATES = array( Entry::UNDONE, Entry::UNTIDY, Entry::LEFTOVER );

	/** @return array<string, mixed> */
	public static function job( Job $job ): array {
		return self::job_with_task( $job, Tasks::of_job( $job ) );
	}

	/** @return array<string, mixed> */
	public static function job_with_task( Job $job, ?Task $task ): array {
		$settings  = $job->details->group( 'settings' );
		$user      = get_userdata( $job->user_id );
		$counts    = Job::RUNNING === $job->state ? ( new Journal( $job ) )->counts() : $job->counts();
		$history   = new History( $job );
		$states    = Job::UNDOING === $job->state || Job::UNDONE === $job->state ? $history->states() : array();
		$leftovers = isset( $states[ Entry::LEFTOVER ] ) ? $history->count_leftovers() : 0;

		return array(
			'id'          => $job->id,
			'state'       => $job->state,
			'target'      => $settings->text( 'target' ),
			'type'        => $settings->text( 'type' ),
			'user'        => false === $user ? '' : wp_specialchars_decode( $user->display_name ),
			'own'         => get_current_user_id() === $job->user_id,
			'started'     => gmdate( 'c', $job->created_at ),
			'expires'     => gmdate( 'c', $job->created_at + Retention::seconds() ),
			'file_name'   => $job->details->text( 'file_name' ),
			'headers'     => (object) $job->details->map( 'headers' ),
			'rows'        => $job->details->number( 'rows' ),
			'counts'      => array_merge( array_fill_keys( Plan::OUTCOMES, 0 ), $counts ),
			'undone'      => array_sum( wp_array_slice_assoc( $states, self::UNDONE_STATES ) ),
			'kept'        => ( $states[ Entry::KEPT ] ?? 0 ) + $leftovers,
			'kept_beside' => $leftovers,
			'background'  => null === $task || Task::STAGING === $task->state ? null : Task_View::task( $task ),
		);
	}

	/** @return array<string, mixed> With the name and address of the record only if the user may edit it. */
	public static function entry( Entry $entry, ?Record $record = null ): array {
		$view = array(
			'row'      => $entry->row,
			'outcome'  => $entry->outcome,
			'id'       => $entry->record_id,
			'problems' => $entry->problems,
		);
		if ( in_array( $entry->state, self::UNDONE_STATES, true ) ) {
			$view['undone'] = true;
		}
		if ( null !== $record && $record->is_editable() ) {
			$view['label'] = Text::brief( $record->label() );
			$view['url']   = $record->edit_url();
		}

		return $view;
	}
}
