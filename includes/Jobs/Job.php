<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;

/**
 * One import: a row of the jobs table.
 *
 * @internal
 */
final class Job {

	public const RUNNING   = 'running';
	public const DONE      = 'done';
	public const CANCELLED = 'cancelled';
	public const UNDOING   = 'undoing';
	public const UNDONE    = 'undone';

	/** The columns that the constructor reads. */
	public const COLUMNS = 'id, user_id, state, created_at, details, counts';

	/** Above this many rows, an index of the key costs less than a scan for each batch. */
	private const LARGE = 10000;

	public int $id;

	public int $user_id;

	public string $state;

	/** A Unix time. */
	public int $created_at;

	/** `settings`, `file_name`, `rows`, and the file's `headers` by field. */
	public Input $details;

	private Input $counts;

	/** @param array<string, string> $row From the table. */
	public function __construct( array $row ) {
		$this->id         = (int) $row['id'];
		$this->user_id    = (int) $row['user_id'];
		$this->state      = $row['state'];
		$this->created_at = (int) $row['created_at'];
		$this->details    = Input::from_json( $row['details'] );
		$this->counts     = Input::from_json( $row['counts'] );
	}

	/**
	 * The job's settings, checked against the current user's rights, which may have changed since the job began.
	 */
	public function settings( Targets $targets ): Settings {
		$settings       = Settings_Reader::read( $this->details->group( 'settings' ), $targets );
		$settings->pass = $this->details->number( 'rows', 0 ) > self::LARGE ? "job {$this->id}" : '';

		return $settings;
	}

	/** The settings for ending or undoing the job, which works without the fields of a store whose plugin is inactive by now. */
	public function settings_for_undo( Targets $targets ): Settings {
		return Settings_Reader::read( $this->details->group( 'settings' ), $targets, true );
	}

	/**
	 * How many rows had each outcome. Until the job ends, only the journal knows.
	 *
	 * @return array<string, int>
	 */
	public function counts(): array {
		$counts = array();
		foreach ( Plan::OUTCOMES as $outcome ) {
			$counts[ $outcome ] = $this->counts->number( $outcome, 0 );
		}

		return $counts;
	}

	/**
	 * Tells the background, before the job is ended or undone, to give up the rows that still wait there.
	 */
	public function announce_stop(): void {
		do_action( 'rowferry_internal_job_stops', $this );
	}
}
