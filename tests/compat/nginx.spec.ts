import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { importText } from '../support/command';
import { downloaded } from '../support/downloads';
import { ExportPage } from '../support/export-page';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import type { TestSite } from '../support/test-site';
import { articles, toFile } from './articles';

const POSTS = articles( 400 );
const OVER_THE_LIMIT = `title,content\nSmall,Text\nLarge,${ 'word '.repeat( 300_000 ) }\nLast,Text\n`;

let logStart = 0;
const accessLog = ( site: TestSite ) =>
	readFileSync( join( site.dir, '../access.log' ), 'utf8' );
/** A line such as `413 POST /wp-json/rowferry/v1/plans` for each request of this test. */
const requests = ( site: TestSite ) => accessLog( site ).slice( logStart );

test.beforeEach( ( { site, allowErrors } ) => {
	logStart = accessLog( site ).length;
	allowErrors( /status of 413/ );
} );

async function undo( page: Page ) {
	const screen = new ImportPage( page );

	await screen.open();
	await page.getByRole( 'link', { name: 'History' } ).click();
	await page.getByRole( 'link', { name: 'posts.csv' } ).click();
	await screen.press( 'Undo this import…' );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import undone' );
}

// Requests wp-cron.php, as a system's cron would, until the page has heard of the end.
async function runCronUntil( page: Page, text: string ) {
	await expect( async () => {
		await page.request.get( '/wp-cron.php' );
		await expect( page.locator( '#rowferry' ) ).toContainText( text, {
			timeout: 2000,
		} );
	} ).toPass( { timeout: 400_000 } );
}

test( 'a file of 6 MB is imported, exported, imported again unchanged and undone', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const exporting = new ExportPage( page );

	await screen.choose( toFile( POSTS ) );
	await screen.review();
	await screen.shows( '400 To create' );
	await screen.import();
	await screen.shows( '400 Created' );
	expect( await newPosts( site ) ).toMatchObject( POSTS );
	expect( requests( site ) ).toMatch( /^413 POST .*\/plans/m );
	expect( requests( site ) ).toMatch( /^413 POST .*\/batches/m );

	await exporting.open();
	await screen.choose( await exporting.download(), 'exported.csv' );
	await screen.review();
	await screen.shows( '401 Unchanged' );

	await undo( page );
	expect( await newPosts( site ) ).toEqual( [] );
} );

test( 'the same file is imported and exported in the background', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const exporting = new ExportPage( page );

	await screen.choose( toFile( POSTS ) );
	await screen.review();
	await screen.press( 'Run in the background' );
	await runCronUntil( page, 'Import finished' );
	await screen.shows( '400 Created' );
	expect( await newPosts( site ) ).toMatchObject( POSTS );
	expect( requests( site ) ).toMatch( /^413 POST .*\/staged/m );

	await exporting.open();
	const direct = await exporting.download();
	await exporting.button( 'Export in the background' ).click();
	await exporting.button( 'Start the export' ).click();
	await runCronUntil( page, 'Finished' );
	const stored = await downloaded( page, () =>
		page
			.getByRole( 'link', { name: /^Download/ } )
			.first()
			.click()
	);

	expect( direct.length ).toBeGreaterThan( 5_000_000 );
	expect( stored.text === direct, 'the two exports are the same' ).toBe(
		true
	);
} );

test( 'a row over the limit on a body fails alone, on the page and in the command', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( OVER_THE_LIMIT );
	await screen.review();
	await screen.shows( '2 To create', '1 Refused' );

	const { status, stderr } = await importText(
		OVER_THE_LIMIT,
		site.url,
		await site.applicationPassword()
	);

	expect( status ).toBe( 1 );
	expect( stderr ).toContain(
		'Row 3: The server refused the request as too large.'
	);
	expect( await newPosts( site ) ).toMatchObject( [
		{ post_title: 'Small' },
		{ post_title: 'Last' },
	] );
} );

test( 'rows that take longer together than nginx waits are spread over requests', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	site.addPlugin(
		'slow',
		`add_action( 'save_post', function () { sleep( 1 ); } );`
	);
	await screen.choose(
		`title\n${ articles( 65 )
			.map( ( _, index ) => `Post ${ index }\n` )
			.join( '' ) }`
	);
	await screen.review();
	await screen.import();

	await screen.shows( '65 Created' );
	expect( requests( site ) ).not.toMatch( /^5\d\d /m );
} );
