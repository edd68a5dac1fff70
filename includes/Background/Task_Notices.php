<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Rowferry\Database\Schema;

/**
 * Tells a user that their task has ended.
 *
 * The IDs of those tasks are in the user's meta, which every admin page has read anyway.
 *
 * @internal
 */
final class Task_Notices {

	public const DISMISS = 'rowferry_dismiss';

	/**
	 * The meta key for the current site. Each of its rows is a task's ID.
	 */
	public static function key(): string {
		return '_rowferry_news_' . get_current_blog_id();
	}

	/**
	 * Leaves a notice, and sends mail if that was asked for.
	 */
	public static function add( Task $task ): void {
		$task = Tasks::find( $task->id ) ?? $task;
		$user = get_userdata( $task->user_id );
		if ( false === $user ) {
			return;
		}

		delete_user_meta( $user->ID, self::key(), (string) $task->id );
		add_user_meta( $user->ID, self::key(), (string) $task->id );
		if ( $task->details->flag( 'mail' ) ) {
			$site     = wp_specialchars_decode( get_bloginfo( 'name' ), ENT_QUOTES );
			$headline = self::headline( $task );
			wp_mail( $user->user_email, "[{$site}] {$headline}", trim( "{$headline} {$task->message}" ) . "\n\n{$task->url()}\n" );
		}
	}

	public static function forget( int $id ): void {
		delete_user_meta( get_current_user_id(), self::key(), (string) $id );
	}

	public static function show(): void {
		foreach ( wp_parse_id_list( (array) get_user_meta( get_current_user_id(), self::key() ) ) as $id ) {
			$task = Schema::is_installed() ? Tasks::find( $id ) : null;
			if ( null === $task || ! in_array( $task->state, array( Task::DONE, Task::FAILED ), true ) ) {
				self::forget( $id );
				continue;
			}

			printf(
				'<div class="notice notice-%s"><p>%s <a href="%s">%s</a> | <a href="%s">%s</a></p></div>',
				esc_attr( Task::DONE === $task->state ? 'success' : 'error' ),
				esc_html( self::headline( $task ) ),
				esc_url( $task->url() ),
				esc_html__( 'Open it in History', 'rowferry' ),
				esc_url( wp_nonce_url( admin_url( 'admin-post.php?action=' . self::DISMISS . "&task={$id}" ), self::DISMISS ) ),
				esc_html__( 'Dismiss', 'rowferry' )
			);
		}
	}

	/**
	 * The admin-post handler. It changes only the user's own list.
	 */
	public static function dismiss(): void {
		check_admin_referer( self::DISMISS );
		self::forget( isset( $_GET['task'] ) && is_numeric( $_GET['task'] ) ? (int) $_GET['task'] : 0 ); // phpcs:ignore WordPress.Security.ValidatedSanitizedInput -- A number.

		$back = wp_get_referer();
		wp_safe_redirect( false === $back ? admin_url() : $back );
		exit;
	}

	private static function headline( Task $task ): string {
		$is_done = Task::DONE === $task->state;
		if ( Task::IMPORT === $task->kind ) {
			return $is_done
				? __( 'Your CSV import has finished.', 'rowferry' )
				: __( 'Your CSV import has stopped before its end.', 'rowferry' );
		}

		/* translators: %s: The name of a file. */
		$message = $is_done ? __( 'Your export %s is ready.', 'rowferry' ) : __( 'Your export %s has failed.', 'rowferry' );

		return sprintf( $message, $task->details->text( 'file_name' ) );
	}
}
