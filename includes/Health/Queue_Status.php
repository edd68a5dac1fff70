<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

use Rowferry\Background\Loopback;
use Rowferry\Background\Queue;
use Rowferry\Background\Queue_Advice;
use Rowferry\Background\Task;
use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Failure;

/**
 * Site Health's test of background work.
 *
 * Looks for tasks that have stalled, and tries a request from the site to itself.
 *
 * @internal
 */
final class Queue_Status {

	public const NAME = 'rowferry_queue';

	/**
	 * Runs the test.
	 *
	 * @return array<string, mixed>
	 */
	public static function test(): array {
		$wakes   = Loopback::is_allowed( Loopback::STEP );
		$problem = $wakes ? Loopback::check() : '';
		$run_it  = __( 'Until then, the person who started an import or export can finish it with “Run it now” in its History.', 'rowferry' );

		$quiet = Sql::db()->suppress_errors();
		try {
			$stalled = Schema::is_installed() ? array_filter( Tasks::queued(), array( Queue_Advice::class, 'is_stalled' ) ) : array();
		} catch ( Failure $refusal ) {
			return Status::result( self::NAME, 'recommended', __( 'Rowferry cannot read its background work', 'rowferry' ), array( $refusal->getMessage() ) );
		} finally {
			Sql::db()->suppress_errors( $quiet );
		}

		if ( array() !== $stalled ) {
			/* translators: %d: A number. */
			$label  = sprintf( _n( '%d of Rowferry’s imports or exports has stalled', '%d of Rowferry’s imports or exports have stalled', count( $stalled ), 'rowferry' ), count( $stalled ) );
			$advice = '' === $problem ? Queue_Advice::stalled() : Queue_Advice::blocked( $problem );

			return Status::result( self::NAME, 'critical', $label, array( $advice, $run_it ), self::history_links( $stalled ) );
		}
		if ( '' !== $problem ) {
			return Status::result( self::NAME, 'recommended', __( 'Rowferry cannot start background work by itself', 'rowferry' ), array( Queue_Advice::blocked( $problem ), $run_it ) );
		}

		/* translators: %s: WP-Cron or Action Scheduler. */
		$queue = sprintf( __( 'Background imports and exports use %s.', 'rowferry' ), self::queue_name() );
		$start = $wakes
			? __( 'The site can send requests to itself, so they finish without visitors.', 'rowferry' )
			: __( 'This site leaves WP-Cron to its host, so they start when the host’s cron next runs.', 'rowferry' );

		return Status::result( self::NAME, 'good', __( 'None of Rowferry’s background work has stalled', 'rowferry' ), array( "{$queue} {$start}" ) );
	}

	public static function queue_name(): string {
		return Queue::has_scheduler() ? 'Action Scheduler' : 'WP-Cron';
	}

	/**
	 * Links to the pages that list some tasks.
	 *
	 * @param array<Task> $tasks Stalled ones.
	 * @return array<string, string>
	 */
	private static function history_links( array $tasks ): array {
		$links = array();
		foreach ( $tasks as $task ) {
			$text = Task::IMPORT === $task->kind ? __( 'Open the history of imports', 'rowferry' ) : __( 'Open the history of exports', 'rowferry' );

			$links[ admin_url( "tools.php?page=rowferry-{$task->kind}#history" ) ] = $text;
		}

		return $links;
	}
}
