import { expect, type APIRequestContext } from '@playwright/test';
import type { TestSite } from './test-site';

/** Requests wp-cron.php, as a system's cron would, until no task is queued. */
export function runQueue(
	request: APIRequestContext,
	site: TestSite
): Promise< void > {
	return expect
		.poll(
			async () => {
				await request.get( '/wp-cron.php' );
				return site.php(
					`return (int) $wpdb->get_var( "SELECT COUNT(*) FROM {$wpdb->prefix}rowferry_tasks WHERE state = 'queued'" );`
				);
			},
			{ timeout: 30_000 }
		)
		.toBe( 0 );
}

/** Makes it ten minutes since any task has moved. */
export async function stallQueue( site: TestSite ): Promise< void > {
	await site.php(
		`$wpdb->query( "UPDATE {$wpdb->prefix}rowferry_tasks SET moved_at = moved_at - 600" );`
	);
}

/** Has the site try to start its queue, and fail. Each batch is a step of its own. */
export function blockLoopback( site: TestSite ): void {
	site.addPlugin(
		'blocked',
		`add_filter( 'rowferry_loopback', '__return_true' );
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		add_filter( 'pre_http_request', fn() => new WP_Error( 'http_request_failed', 'Connection refused' ) );`
	);
}
