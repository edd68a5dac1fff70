<?php
/**
 * The jobs table.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Import\Settings;
use Rowferry\Refusal;
use Rowferry\Sql;

/**
 * A job belongs to the user who started it. Administrators see all.
 *
 * @internal
 */
final class Jobs {

	public function start( Settings $settings, string $file_name, string $file_hash, int $rows ): Job {
		$details = array(
			'settings'  => $settings,
			'file_name' => $file_name,
			'rows'      => $rows,
		);
		Sql::execute(
			'INSERT INTO ' . Schema::jobs() . " (user_id, state, created_at, file_hash, details, counts) VALUES (%d, %s, %d, %s, %s, '')",
			get_current_user_id(),
			Job::RUNNING,
			time(),
			$file_hash,
			(string) wp_json_encode( $details )
		);

		return $this->get( Sql::db()->insert_id );
	}

	/**
	 * Reads a job.
	 *
	 * @throws Refusal When the current user has no such job.
	 */
	public function get( int $id ): Job {
		$rows = Sql::rows( 'SELECT * FROM ' . Schema::jobs() . ' WHERE id = %d AND ' . self::visible(), $id );
		if ( array() === $rows ) {
			/* translators: %d: The number of an import. */
			throw new Refusal( 'unknown_job', sprintf( __( 'There is no import %d of yours. It may have expired.', 'rowferry' ), $id ), 404 );
		}

		return new Job( $rows[0] );
	}

	/**
	 * Moves a job on.
	 *
	 * @param array<int> $counts Its final counts by outcome; empty while they can change.
	 */
	public function set_state( Job $job, string $state, array $counts = array() ): Job {
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET state = %s, counts = %s WHERE id = %d', $state, (string) wp_json_encode( $counts ), $job->id );

		return $this->get( $job->id );
	}

	private static function visible(): string {
		return current_user_can( 'manage_options' ) ? '1 = 1' : Sql::prepare( 'user_id = %d', get_current_user_id() );
	}
}
