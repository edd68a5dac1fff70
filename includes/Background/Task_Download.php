<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Export\Stream;

/**
 * The admin-post handler that sends a task's file. The file is complete, so a browser can tell from its length if it is cut off.
 *
 * @internal
 */
final class Task_Download {

	public const ACTION = 'rowferry_download';

	/**
	 * The address for the current user; empty while the task has no file for them.
	 */
	public static function url( Task $task ): string {
		$query = array(
			'action'   => self::ACTION,
			'task'     => $task->id,
			'_wpnonce' => wp_create_nonce( self::ACTION . $task->id ),
		);

		return self::bytes( $task ) > 0 ? add_query_arg( $query, admin_url( 'admin-post.php' ) ) : '';
	}

	/**
	 * The size of the file if the current user may download it now, and otherwise 0. An administrator may download the
	 * failed rows of anyone's import, as they may see its job.
	 */
	public static function bytes( Task $task ): int {
		$is_import = Task::IMPORT === $task->kind;
		$is_theirs = get_current_user_id() === $task->user_id || ( $is_import && current_user_can( 'manage_options' ) );
		$allowed   = current_user_can( $task->kind ) && $is_theirs;
		$ready     = Task::DONE === $task->state || ( $is_import && Task::QUEUED !== $task->state );

		return $allowed && $ready ? ( new Task_Chunks( $task, Task_Chunks::FILE ) )->bytes() : 0;
	}

	public function handle(): void {
		$id = isset( $_GET['task'] ) && is_numeric( $_GET['task'] ) ? (int) $_GET['task'] : 0; // phpcs:ignore WordPress.Security -- A number, and part of the nonce's name.
		check_admin_referer( self::ACTION . $id );

		Stream::serve(
			static function () use ( $id ): void {
				$task  = Schema::is_installed() ? Tasks::find( $id ) : null;
				$bytes = null === $task ? 0 : self::bytes( $task );
				if ( null === $task || 0 === $bytes ) {
					throw new Refusal( 'unknown_task', __( 'This file has expired, or is not yours.', 'rowferry' ), 404 );
				}

				$stream = Stream::open();
				foreach ( ( new Task_Chunks( $task, Task_Chunks::FILE ) )->read() as $chunk ) {
					$stream->write( $chunk, $task->details->text( 'file_name', "import-{$task->job_id}-failed.csv" ), $bytes );
					Sql::db()->queries = array();
				}
				Task_Notices::forget( $task->id );
			}
		);
	}
}
