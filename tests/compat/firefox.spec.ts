import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { startFirefox } from '../../tools/site/firefox.mjs';
import { findFirefox } from '../../tools/system/requirements.mjs';
import { temporaryFolder } from '../../tools/system/temporary-folder.mjs';
import { expect, test as base } from '../support/fixtures';
import { newPosts } from '../support/posts';
import { articles, toFile } from './articles';
import { FirefoxPage } from './firefox-page';

const downloads = temporaryFolder( 'downloads' ).path;
const file = join( temporaryFolder( 'files' ).path, 'posts.csv' );

const test = base.extend< { tab: FirefoxPage }, { firefox: Browser } >( {
	firefox: [
		async ( {}, provide ) => {
			const firefox = await startFirefox(
				findFirefox() ?? 'firefox',
				downloads
			);

			await provide( firefox );
			await firefox.close();
		},
		{ scope: 'worker', timeout: 180_000 },
	],

	// The usual one would start Chromium. `tab` looks for errors instead.
	allowErrors: ( {}, provide ) => provide( () => {} ),

	async tab( { firefox, site }, provide ) {
		const page = await firefox.newPage();
		const tab = new FirefoxPage( page, site.url );
		const errors: string[] = [];

		page.setDefaultTimeout( 60_000 );
		await tab.logIn();
		page.on( 'pageerror', ( error ) => errors.push( String( error ) ) );
		page.on(
			'console',
			( message ) =>
				message.type() === 'error' && errors.push( message.text() )
		);

		await provide( tab );

		if ( test.info().status !== 'passed' ) {
			writeFileSync(
				test.info().outputPath( 'failed.png' ),
				await page.screenshot()
			);
		}
		await page.close();
		expect(
			[ ...errors, ...site.logEntries() ],
			"errors in the browser or in PHP's log"
		).toEqual( [] );
	},
} );

test( 'a file is imported, exported, imported again unchanged and undone', async ( {
	tab,
	site,
} ) => {
	const posts = articles( 60 );

	writeFileSync( file, toFile( posts ) );
	await tab.choose( file );
	await tab.press( 'Review changes' );
	await tab.says( 'Review the changes' );
	await tab.shows( '60 To create' );
	await tab.press( 'Import 60' );
	await tab.says( 'Import finished' );
	await tab.shows( '60 Created' );
	expect( await newPosts( site ) ).toMatchObject( posts );

	await tab.open( 'export' );
	await tab.press( 'Download CSV' );
	await tab.says( '61 rows exported.' );
	// Until it is whole, a `.part` file is beside it.
	await expect
		.poll( () => readdirSync( downloads ) )
		.toEqual( [ expect.stringMatching( /\.csv$/ ) ] );

	await tab.choose( join( downloads, ...readdirSync( downloads ) ) );
	await tab.press( 'Review changes' );
	await tab.says( 'Review the changes' );
	await tab.shows( '61 Unchanged' );

	await tab.press( 'History' );
	await tab.press( 'posts.csv' );
	// The list of records moves the button when it arrives.
	await tab.says( 'Crème de cassis' );
	await tab.press( 'Undo this import…' );
	await tab.press( 'Undo the import' );
	await tab.says( 'Import undone' );
	expect( await newPosts( site ) ).toEqual( [] );
} );

const prices = ( price: string ) =>
	`title,meta:price\nBike,450\nVan,${ price }`;

const CHANGES = {
	'saved again longer': () => writeFileSync( file, prices( '12999.95' ) ),
	'saved again just as long': () => writeFileSync( file, prices( '13999' ) ),
	'saved again shorter': () => writeFileSync( file, prices( '999' ) ),
	deleted: () => rmSync( file ),
};

for ( const [ name, change ] of Object.entries( CHANGES ) ) {
	test( `a file that is ${ name } after it was chosen is refused`, async ( {
		tab,
	} ) => {
		writeFileSync( file, prices( '12999' ) );
		await tab.choose( file );
		await tab.says( '2 rows' );
		change();
		await tab.press( 'Review changes' );

		await tab.says( 'The file has been changed' );
	} );
}

test( 'a file that is saved again while its rows are checked is refused', async ( {
	tab,
	site,
} ) => {
	const text = toFile( articles( 200 ) );

	writeFileSync( file, text );
	await tab.choose( file );
	await tab.says( '200 rows' );
	// The first request of the review changes the last row, which the reader has not reached by then.
	site.addPlugin(
		'save-again',
		`if ( false !== strpos( $_SERVER['REQUEST_URI'], '/plans' ) ) {
			$file = fopen( '${ file }', 'r+' );
			fseek( $file, -3, SEEK_END );
			fwrite( $file, 'X' );
		}`
	);
	await tab.press( 'Review changes' );

	await tab.says( 'The file has been changed' );
} );
