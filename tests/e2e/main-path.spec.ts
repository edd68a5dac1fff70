import { readFileSync } from 'node:fs';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import { run } from '../support/run';

// `npm run test:compat` runs these on other versions of PHP. `site.php()` is always the system's, so all that is
// tested goes through the server.

const SAMPLE = readFileSync( 'docs/sample.csv' );

test( 'every PHP file parses and loads', async ( { page, site } ) => {
	site.addPlugin(
		'load-all',
		`add_action( 'admin_post_load', function () {
			foreach ( new RecursiveIteratorIterator( new RecursiveDirectoryIterator( WP_PLUGIN_DIR . '/rowferry/includes', FilesystemIterator::SKIP_DOTS ) ) as $file ) {
				if ( 'php' !== $file->getExtension() ) {
					continue;
				}
				token_get_all( file_get_contents( $file ), TOKEN_PARSE );
				// These extend classes of WP-CLI.
				if ( false === strpos( $file, '/Cli/' ) ) {
					require_once $file;
				}
			}
			exit( PHP_VERSION );
		} );`
	);
	const response = await page.request.get(
		'/wp-admin/admin-post.php?action=load'
	);

	expect( await response.text() ).toMatch(
		new RegExp( `^${ process.env.ROWFERRY_PHP ?? '\\d' }\\.` )
	);
} );

test( 'activating the plugin makes its tables', async ( { page, site } ) => {
	test.skip( run.multisite, 'A network has its own list.' );
	const tables = () =>
		site.php( `return $wpdb->get_col( "SHOW TABLES LIKE '%rowferry%'" );` );

	await page.goto( '/wp-admin/plugins.php' );
	await page.getByRole( 'link', { name: 'Deactivate Rowferry' } ).click();
	await expect( page.getByText( 'Plugin deactivated.' ) ).toBeVisible();
	await site.php( `uninstall_plugin( 'rowferry/plugin.php' );` );
	expect( await tables() ).toEqual( [] );

	await page
		.getByRole( 'link', { name: 'Activate Rowferry', exact: true } )
		.click();
	await expect( page.getByText( 'Plugin activated.' ) ).toBeVisible();
	expect( await tables() ).toContain( 'wp_rowferry_jobs' );
} );

for ( const mode of [ 'default', 'fast' ] ) {
	test( `a file is planned, imported in ${ mode } mode, exported and undone`, async ( {
		page,
		site,
	} ) => {
		const screen = new ImportPage( page );

		await screen.choose( SAMPLE );
		await screen.press( 'Import it as a custom field' );
		await screen.settings();
		await page.getByLabel( 'Fast mode' ).setChecked( mode === 'fast' );
		await screen.review();
		await screen.shows( '4 To create' );
		await screen.import();
		await screen.shows( '4 Created' );
		expect( ( await newPosts( site ) )[ 2 ] ).toMatchObject( {
			post_title: 'Crème de cassis',
			categories: [ 'Drinks' ],
			meta: { subtitle: [ 'Week three' ] },
		} );

		await screen.choose( await exportAll( page ), 'exported.csv' );
		await screen.review();
		await screen.shows( '5 Unchanged' );

		await page.getByRole( 'link', { name: 'History' } ).click();
		await page.getByRole( 'link', { name: 'posts.csv' } ).click();
		await screen.press( 'Undo this import…' );
		await screen.press( 'Undo the import' );
		await screen.at( 'Import undone' );
		expect( await newPosts( site ) ).toEqual( [] );
	} );
}
