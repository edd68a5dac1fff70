import { expect, test } from '../support/fixtures';

test( 'the zip installs and is active', async ( { page, site } ) => {
	const folder = await site.php( `return is_multisite() ? 'network/' : '';` );

	await page.goto( `/wp-admin/${ folder }plugins.php` );

	await expect(
		page.getByRole( 'link', { name: 'Deactivate Rowferry' } )
	).toBeVisible();
} );

test( 'the Plugins screen and the list of importers lead to the pages', async ( {
	page,
	site,
} ) => {
	await page.goto( '/wp-admin/plugins.php' );
	await page
		.locator( '#the-list' )
		.getByRole( 'link', { name: 'Export CSV' } )
		.click();
	await expect( page ).toHaveURL( /page=rowferry-export/ );

	// Core asks wordpress.org for its own importers, unless it has their list.
	await site.php(
		`add_filter( 'pre_http_request', fn() => array( 'response' => array( 'code' => 200 ), 'body' => '{"importers":[],"translated":true}' ) ); wp_get_popular_importers();`
	);
	await page.goto( '/wp-admin/import.php' );
	await page.getByRole( 'link', { name: 'Run CSV (Rowferry)' } ).click();
	await expect( page ).toHaveURL( /page=rowferry-import/ );
} );
