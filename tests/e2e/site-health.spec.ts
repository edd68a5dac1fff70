import { expect, test } from '../support/fixtures';

test( 'Site Health names a missing table and repairs it, and has a section for bug reports', async ( {
	page,
	site,
	allowErrors,
} ) => {
	// On the Info tab, core looks for updates, and measures an uploads folder that this site lacks.
	allowErrors(
		/Something may be wrong with WordPress\.org/,
		/wp-site-health\/v1\/directory-sizes/
	);
	// Core's own tests try other hosts, and log that they cannot.
	site.addPlugin(
		'own-tests',
		`add_filter( 'site_status_tests', fn() => array( 'direct' => array(), 'async' => array() ), 1 );
		add_filter( 'pre_http_request', fn() => new WP_Error( 'http_request_failed', 'Offline' ) );`
	);
	await site.php(
		`$wpdb->query( "DROP TABLE {$wpdb->prefix}rowferry_keys" );`
	);
	await page.goto( '/wp-admin/site-health.php' );
	await page
		.getByRole( 'button', {
			name: 'Rowferry’s tables are missing or damaged',
		} )
		.click();
	await expect( page.getByText( 'rowferry_keys is missing.' ) ).toBeVisible();

	await page.getByRole( 'link', { name: 'Repair the tables' } ).click();
	await expect(
		page.locator( '#health-check-site-status-good' )
	).toContainText( 'Rowferry’s tables are in order' );

	await page.goto( '/wp-admin/site-health.php?tab=debug' );
	await expect(
		page.locator( '#health-check-accordion-block-rowferry' )
	).toContainText( 'in use: WP-Cron' );
} );
