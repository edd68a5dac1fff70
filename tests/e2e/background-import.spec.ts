import type { Page } from '@playwright/test';
import { downloaded } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import { blockLoopback, runQueue, stallQueue } from '../support/queue';

const FILE = 'title,date\nFirst,2024-03-04\nSecond,soon\nThird,2024-03-05\n';

async function handOver( screen: ImportPage ) {
	await screen.review();
	await screen.press( 'Run in the background' );
	await screen.at( 'Importing in the background' );
}

async function start( page: Page ) {
	const screen = new ImportPage( page );

	await screen.choose( FILE );
	await handOver( screen );
	return screen;
}

test( 'an import finishes with the tab closed, says so, gives its failed rows and is undone', async ( {
	page,
	context,
	request,
	site,
} ) => {
	await start( page );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'You can close this tab.'
	);
	await page.close();
	expect( await newPosts( site ) ).toEqual( [] );
	await runQueue( request, site );
	expect( await newPosts( site ) ).toMatchObject( [
		{ post_title: 'First' },
		{ post_title: 'Third' },
	] );

	const later = await context.newPage();
	const screen = new ImportPage( later );

	await later.goto( '/wp-admin/edit.php' );
	await later.locator( '.notice a[href*="#history/"]' ).click();
	await screen.at( 'Import finished' );
	await screen.shows( '2 Created', '1 Failed' );
	await expect(
		later.getByRole( 'table', { name: 'Problems' } )
	).toContainText( 'soon' );

	const { text } = await downloaded( later, () =>
		later.getByRole( 'link', { name: 'Download failed rows' } ).click()
	);

	expect( text.replaceAll( '"', '' ) ).toMatch(
		/^\uFEFF.*,rowferry_problem\r\nSecond,soon,.*soon.*\r\n$/
	);

	await screen.press( 'Undo this import…' );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import undone' );
	expect( await newPosts( site ) ).toEqual( [] );
} );

test( 'an import in fast mode is followed to its end', async ( {
	page,
	request,
	site,
} ) => {
	const screen = new ImportPage( page );

	site.addPlugin(
		'fast',
		`add_action( 'rowferry_posts_inserted', fn( $ids ) => update_option( 'fast_rows', count( $ids ) ) );`
	);
	await screen.choose( FILE );
	await screen.settings();
	await page.getByLabel( 'Fast mode' ).check();
	await handOver( screen );
	await runQueue( request, site );
	await screen.at( 'Import finished' );
	await screen.shows( '2 Created', '1 Failed' );
	expect( await site.php( `return (int) get_option( 'fast_rows' );` ) ).toBe(
		2
	);
} );

test( 'a stalled import says what to do, is recognised by its file, and is cancelled', async ( {
	page,
	request,
	site,
} ) => {
	const screen = await start( page );
	const advice = page.locator( '.rowferry-message.is-warning:visible', {
		hasText: /cron/i,
	} );

	await stallQueue( site );
	await expect( advice ).toBeVisible();
	await page.getByRole( 'link', { name: 'History' } ).click();
	await expect(
		page.getByRole( 'table', { name: 'Earlier imports' } )
	).toContainText( 'Stalled0 of 3 rows' );
	await expect( advice ).toBeVisible();

	await screen.choose( FILE );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'This file is being imported in the background'
	);
	await page.getByRole( 'link', { name: 'See that import' } ).click();
	await screen.press( 'Cancel the import' );
	await screen.at( 'Import cancelled' );
	await request.get( '/wp-cron.php' );
	expect( await newPosts( site ) ).toEqual( [] );
} );

test( 'where the host blocks requests to itself, the page says so and carries the import to its end', async ( {
	page,
	site,
} ) => {
	blockLoopback( site );

	const screen = await start( page );

	await expect(
		page.locator( '.rowferry-message.is-warning:visible' )
	).toContainText(
		'This site cannot send requests to itself (Connection refused)'
	);
	await screen.press( 'Run it now' );
	await screen.at( 'Import finished' );
	await screen.shows( '2 Created', '1 Failed' );
} );

test( 'a stalled import is run from the list in History, after a request that fails', async ( {
	page,
	site,
	allowErrors,
} ) => {
	const screen = await start( page );

	allowErrors( /status of 403/ );
	await stallQueue( site );
	await page.route(
		/\/step/,
		( route ) => route.fulfill( { status: 403, body: 'No.' } ),
		{ times: 1 }
	);
	await page.getByRole( 'link', { name: 'History' } ).click();
	await screen.press( 'Run it now' );
	await expect( page.locator( '.rowferry-message.is-error' ) ).toBeVisible();

	await screen.press( 'Run it now' );
	await expect(
		page.getByRole( 'table', { name: 'Earlier imports' } )
	).toContainText( 'Finished' );
	expect( await newPosts( site ) ).toHaveLength( 2 );
} );

test( 'an import that has failed says why, and is tried again', async ( {
	page,
	request,
	site,
} ) => {
	const screen = await start( page );

	site.addPlugin(
		'demoted',
		`add_filter( 'user_has_cap', fn( $caps ) => wp_doing_cron() && ! get_option( 'restored' ) ? array( 'import' => false ) + $caps : $caps );`
	);
	await runQueue( request, site );
	await screen.at( 'Import interrupted' );
	await expect( page.locator( '.rowferry-message.is-error' ) ).toContainText(
		/import/
	);

	await site.php( `update_option( 'restored', 1 );` );
	await screen.press( 'Try again' );
	await screen.at( 'Importing in the background' );
	await runQueue( request, site );
	await screen.at( 'Import finished' );
	await screen.shows( '2 Created', '1 Failed' );
} );

test( 'plain passwords keep an import out of the background', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'user_login,user_email,user_pass_plain\nada,ada@example.com,correct horse\n',
		'users.csv'
	);
	await screen.review();
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'plain passwords are never stored'
	);
	await expect(
		page.getByRole( 'button', { name: 'Run in the background' } )
	).toHaveCount( 0 );
} );
