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
 * Site Health's test of background work. It looks for stalled tasks, and tries a request from the site to itself.
 *
 * @internal
 */
final class Queue_Status {

	public const NAME = 'rowferry_queue';

	/** @return array<string, mixed> */
	public static function test(): array {
		$may_loop_back = Loopback::is_allowed( Loopback::STEP );
		$problem       = $may_loop_back ? Loopback::check() : '';
		$workaround    = __( 'Until then, the person who started an import or export can finish it with “Run it now” in its History.', 'rowferry' );

		$quiet = Sql::db()->suppress_errors();
		try {
			$stalled = Schema::is_installed() ? array_filter( Tasks::queued(), array( Queue_Advice::class, 'is_stalled' ) ) : array();
		} catch ( Failure $refusal ) {
			$label = __( 'Rowferry cannot read its background work', 'rowferry' );

			return Status::result( self::NAME, 'recommended', $label, array( $refusal->getMessage() ) );
		} finally {
			Sql::db()->suppress_errors( $quiet );
		}

		if ( array() !== $stalled ) {
			$count = count( $stalled );
			/* translators: %d: A number. */
			$label  = _n( '%d of Rowferry’s imports or exports has stalled', '%d of Rowferry’s imports or exports have stalled', $count, 'rowferry' );
			$advice = '' === $problem ? Queue_Advice::stalled() : Queue_Advice::blocked( $problem );
			$links  = self::history_links( $stalled );

			return Status::result( self::NAME, 'critical', sprintf( $label, $count ), array( $advice, $workaround ), $links );
		}
		if ( '' !== $problem ) {
			$label = __( 'Rowferry cannot start background work by itself', 'rowferry' );

			return Status::result( self::NAME, 'recommended', $label, array( Queue_Advice::blocked( $problem ), $workaround ) );
		}

		$label = __( 'None of Rowferry’s background work has stalled', 'rowferry' );
		/* translators: %s: WP-Cron or Action Scheduler. */
		$queue = sprintf( __( 'Background imports and exports use %s.', 'rowferry' ), self::queue_name() );
		$start = $may_loop_back
			? __( 'The site can send requests to itself, so they finish without visitors.', 'rowferry' )
			: __( 'This site leaves WP-Cron to its host, so they start when the host’s cron next runs.', 'rowferry' );

		return Status::result( self::NAME, 'good', $label, array( "{$queue} {$start}" ) );
	}

	public static function queue_name(): string {
		return Queue::has_scheduler() ? 'Action Scheduler' : 'WP-Cron';
	}

	/**
	 * @param array<Task> $tasks The stalled tasks.
	 * @return array<string, string> The text of a link by its address, for each page that lists one of the tasks.
	 */
	private static function history_links( array $tasks ): array {
		$links = array();
		foreach ( $tasks as $task ) {
			$text = Task::IMPORT === $task->kind
				? __( 'Open the history of imports', 'rowferry' )
				: __( 'Open the history of exports', 'rowferry' );

			$links[ admin_url( "tools.php?page=rowferry-{$task->kind}#history" ) ] = $text;
		}

		return $links;
	}
}
