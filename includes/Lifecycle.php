<?php

declare( strict_types = 1 );

namespace Rowferry;

use Closure;
use Rowferry\Background\Expiry;
use Rowferry\Background\Loopback;
use Rowferry\Background\Queue;
use Rowferry\Background\Task_Notices;
use Rowferry\Database\Primary_Server;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Export\Status;
use Rowferry\Jobs\Lock_Row;
use Rowferry\Jobs\Retention;
use Rowferry\Privacy\Search;
use Rowferry\Runtime\Memory;
use Rowferry\Targets\Posts\Fast_Mode;
use Rowferry\Templates\Templates;

/**
 * Activating, deactivating and uninstalling, none of which touches content.
 *
 * @internal
 */
final class Lifecycle {

	/**
	 * Creates this site's tables. The other sites of a network get theirs on first use.
	 */
	public static function activate(): void {
		Primary_Server::use_for_reads();
		Schema::install();
		if ( Expiry::has_anything() ) {
			// The purge also queues again the tasks that a deactivation has stopped.
			Retention::schedule( 0 );
		}
	}

	/** @param mixed $network_wide As core's hook passes it. */
	public static function deactivate( $network_wide = false ): void {
		if ( $network_wide ) {
			self::on_every_site( static fn() => self::unschedule() );
		} else {
			self::unschedule();
		}
	}

	public static function uninstall(): void {
		self::on_every_site(
			static function (): void {
				self::unschedule();
				Schema::remove();
				Lock_Row::remove_all();
				array_map( 'delete_option', Templates::OPTIONS );
				delete_transient( Loopback::TRANSIENT );
				delete_metadata( 'user', 0, Task_Notices::key(), '', true );
				self::delete_transients( Status::PREFIX );
				self::delete_transients( Search::PREFIX );
			}
		);
	}

	/**
	 * Deletes the transients that the options table holds. Those in a persistent cache expire by themselves.
	 */
	private static function delete_transients( string $prefix ): void {
		$pattern = Sql::db()->esc_like( "_transient_{$prefix}" ) . '%';
		foreach ( Sql::column( 'SELECT option_name FROM ' . Sql::db()->options . ' WHERE option_name LIKE %s', $pattern ) as $option ) {
			delete_transient( substr( $option, strlen( '_transient_' ) ) );
		}
	}

	private static function unschedule(): void {
		wp_unschedule_hook( Retention::HOOK );
		wp_unschedule_hook( Fast_Mode::INSERTED );
		Queue::remove_all();
	}

	private static function on_every_site( Closure $work ): void {
		if ( ! is_multisite() ) {
			$work();

			return;
		}

		foreach ( Sql::column( 'SELECT blog_id FROM ' . Sql::db()->blogs ) as $site ) {
			switch_to_blog( (int) $site );
			$work();
			restore_current_blog();
			Memory::release();
		}
	}
}
