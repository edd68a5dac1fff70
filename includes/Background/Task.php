<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Runtime\Input;

/**
 * A row of the tasks table, which is work for the site's queue: an export, or the staged rows of a job.
 *
 * @internal
 */
final class Task {

	public const IMPORT = 'import';
	public const EXPORT = 'export';

	/** The browser is still sending rows. */
	public const STAGING   = 'staging';
	public const QUEUED    = 'queued';
	public const DONE      = 'done';
	public const FAILED    = 'failed';
	public const CANCELLED = 'cancelled';

	public int $id;

	/** IMPORT or EXPORT, which is also the capability that the task needs. */
	public string $kind;

	public int $user_id;

	/** 0 for an export. */
	public int $job_id;

	public string $state;

	public int $created_at;

	/** When a worker last reported on the task, or else when the task was queued. */
	public int $moved_at;

	public int $expires_at;

	/** How many steps have begun since the last progress. */
	public int $tries;

	/** What was asked for. */
	public Input $details;

	/** Where the next step continues. */
	public Input $progress;

	/** Why the last step ended early. */
	public string $message;

	/** The token of the step that holds the lock, or was killed while holding it; otherwise empty. */
	public string $lock_token;

	private int $lock_until;

	/** @param array<string, string> $row From the table. */
	public function __construct( array $row ) {
		$this->id         = (int) $row['id'];
		$this->kind       = $row['kind'];
		$this->user_id    = (int) $row['user_id'];
		$this->job_id     = (int) $row['job_id'];
		$this->state      = $row['state'];
		$this->created_at = (int) $row['created_at'];
		$this->moved_at   = (int) $row['moved_at'];
		$this->expires_at = (int) $row['expires_at'];
		$this->tries      = (int) $row['tries'];
		$this->details    = Input::from_json( $row['details'] );
		$this->progress   = Input::from_json( $row['progress'] );
		$this->message    = rawurldecode( $row['message'] );
		$this->lock_token = $row['lock_token'];
		$this->lock_until = (int) $row['lock_until'];
	}

	/**
	 * Whether a step is under way, as far as anyone can tell.
	 */
	public function is_locked(): bool {
		return $this->lock_until >= time();
	}

	/**
	 * The address of the task in History.
	 */
	public function url(): string {
		$path = self::IMPORT === $this->kind ? "history/{$this->job_id}" : 'history';

		return admin_url( "tools.php?page=rowferry-{$this->kind}#{$path}" );
	}
}
