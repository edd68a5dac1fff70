import { expect, test } from '../support/fixtures';

test( 'the zip installs and is active', async ( { page, site } ) => {
	const folder = await site.php( `return is_multisite() ? 'network/' : '';` );

	await page.goto( `/wp-admin/${ folder }plugins.php` );

	await expect(
		page.getByRole( 'link', { name: 'Deactivate Rowferry' } )
	).toBeVisible();
} );
