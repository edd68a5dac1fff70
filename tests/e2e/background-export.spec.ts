import { downloaded } from '../support/downloads';
import { ExportPage } from '../support/export-page';
import { expect, test } from '../support/fixtures';
import { blockLoopback, runQueue, stallQueue } from '../support/queue';

test( 'an export in the background has the bytes of a direct one, is announced by mail, and is deleted', async ( {
	page,
	request,
	site,
} ) => {
	const screen = new ExportPage( page );
	const row = page
		.getByRole( 'table', { name: 'Background exports' } )
		.locator( 'tbody tr' );

	site.addPlugin(
		'mail',
		`add_filter( 'wp_mail', function ( $mail ) { update_option( 'last_mail', $mail['message'] ); return $mail; } );`
	);
	await site.php(
		`wp_insert_post( array( 'post_title' => '=Smørbrød', 'post_content' => str_repeat( 'é', 32768 ) ) );`
	);
	await screen.open();

	const direct = await screen.download();

	await screen.button( 'Export in the background' ).click();
	await page.getByLabel( 'Email me when it is ready' ).check();
	await screen.button( 'Start the export' ).click();
	await expect( row ).toContainText( 'In the background' );
	await runQueue( request, site );
	await expect( row ).toContainText(
		/Finished2 rows · \d+ kB1 cell has more than/,
		{ timeout: 15_000 }
	);

	await page.goto( '/wp-admin/edit.php' );
	await page
		.locator( '.notice', { hasText: /Your export .+ is ready/ } )
		.getByRole( 'link', { name: 'Open it in History' } )
		.click();

	const { text } = await downloaded( page, () =>
		row.getByRole( 'link', { name: 'Download' } ).click()
	);

	expect( text ).toBe( direct );
	expect( await site.php( `return get_option( 'last_mail' );` ) ).toContain(
		'page=rowferry-export#history'
	);

	await screen.button( 'Delete' ).click();
	await expect( page.getByText( 'There are none.' ) ).toBeVisible();
} );

test( 'a large export is advised to go in the background, where it stalls and is cancelled', async ( {
	page,
	site,
} ) => {
	const screen = new ExportPage( page );

	await page.route( /export\/preview/, async ( route ) =>
		route.fulfill( {
			json: {
				...( await ( await route.fetch() ).json() ),
				count: 60_000,
			},
		} )
	);
	await screen.open();
	await expect( page.getByText( 'safer in the background' ) ).toBeVisible();
	await screen.button( 'Export in the background' ).click();
	await screen.button( 'Start the export' ).click();
	await expect( page ).toHaveURL( /#history$/ );

	await stallQueue( site );
	await expect(
		page.locator( '.rowferry-message.is-warning' )
	).toContainText( /cron/i );
	await screen.button( 'Cancel' ).click();
	await expect( page.getByText( 'There are none.' ) ).toBeVisible();
} );

test( 'where the host blocks requests to itself, the page carries an export through all its steps', async ( {
	page,
	site,
} ) => {
	const screen = new ExportPage( page );
	const table = page.getByRole( 'table', { name: 'Background exports' } );

	blockLoopback( site );
	await screen.open();
	await screen.button( 'Export in the background' ).click();
	await screen.button( 'Start the export' ).click();
	await screen.button( 'Run it now' ).click();
	await expect( table ).toContainText( 'Finished1 row' );

	const { text } = await downloaded( page, () =>
		table.getByRole( 'link', { name: 'Download' } ).click()
	);

	expect( text ).toContain( 'Hello world!' );
} );
