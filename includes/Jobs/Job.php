<?php
/**
 * One import.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Input;

/**
 * A row of the jobs table.
 *
 * @internal
 */
final class Job {

	public const RUNNING   = 'running';
	public const DONE      = 'done';
	public const CANCELLED = 'cancelled';

	public int $id;

	public int $user_id;

	public string $state;

	/** A Unix time. */
	public int $created_at;

	public string $file_hash;

	/** `settings`, `file_name` and `rows`. */
	public Input $details;

	/** Empty while the counts can still change. */
	public Input $counts;

	/**
	 * Reads a job.
	 *
	 * @param array<string, string> $row From the table.
	 */
	public function __construct( array $row ) {
		$this->id         = (int) $row['id'];
		$this->user_id    = (int) $row['user_id'];
		$this->state      = $row['state'];
		$this->created_at = (int) $row['created_at'];
		$this->file_hash  = $row['file_hash'];
		$this->details    = Input::from_json( $row['details'] );
		$this->counts     = Input::from_json( $row['counts'] );
	}
}
