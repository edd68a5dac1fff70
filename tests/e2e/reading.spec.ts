import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const GERMAN_EXCEL = Buffer.from(
	'Beiträge 2024;;\r\n\r\nTITLE ;Date;Order\r\nCrème fraîche für \x804;23.03.24 14:30;1.200\r\nGrüße, Äpfel;4. März 2024;3\r\n;;\r\n',
	'latin1'
);

test( 'a file from a German Excel is read in a worker, and its guesses are shown and can be changed', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const firstRows = page.getByRole( 'region', { name: 'First rows' } );

	site.addPlugin( 'german', `add_filter( 'locale', fn() => 'de_DE' );` );
	await screen.choose( GERMAN_EXCEL );
	expect( page.workers() ).toHaveLength( 1 );
	await expect( page.locator( '.rowferry-message' ).first() ).toContainText(
		/1252.*(Crème|Grüße|Beiträge)/
	);

	await screen.press( 'Change how it is read' );
	await page.getByLabel( 'Encoding' ).selectOption( 'windows-1251' );
	await expect( firstRows ).toContainText( 'Crиme' );
	await page.getByLabel( 'Encoding' ).selectOption( 'windows-1252' );
	await expect( firstRows ).toContainText( 'Crème' );
	await page.getByLabel( 'Header', { exact: true } ).selectOption( 'Row 4' );
	await expect( firstRows.locator( 'thead' ) ).toContainText( 'Crème' );
	await page.getByLabel( 'Header', { exact: true } ).selectOption( 'Row 3' );
	await expect( page.getByLabel( 'Field for TITLE' ) ).toHaveValue(
		'post_title'
	);

	await screen.review();
	await screen.import();
	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_title: 'Crème fraîche für €4',
			post_date: '2024-03-23 14:30:00',
			menu_order: 1200,
		},
		{
			post_title: 'Grüße, Äpfel',
			post_date: '2024-03-04 00:00:00',
			menu_order: 3,
		},
	] );
} );

test( 'the separator can be changed, with a live preview', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'title;content\na|b;c\nd|e;f\n' );
	await screen.settings();
	const cells = page
		.getByRole( 'region', { name: 'First rows' } )
		.locator( 'tbody tr:last-child td' );

	await expect( cells ).toHaveText( [ 'd|e', 'f' ] );
	await page.getByLabel( 'Separator', { exact: true } ).selectOption( '|' );
	await expect( cells ).toHaveText( [ 'd', 'e;f' ] );
} );

test( 'the page asks for the order of dates that the whole file leaves open', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'title,date\nA,04/03/2024\nB,05/03/2024\n' );
	await expect(
		page.getByText( 'can be read in more than one way' )
	).toBeVisible();
	await expect(
		page.getByRole( 'button', { name: 'Review changes' } )
	).toBeDisabled();

	await page
		.getByLabel( 'Order of the dates in date' )
		.selectOption( 'month/day/year' );
	await expect(
		screen.column( 'date' ).getByText( 'April 3, 2024' )
	).toBeVisible();
	await screen.review();
	await screen.import();
	expect(
		( await newPosts( site ) ).map( ( post ) => post.post_date )
	).toEqual( [ '2024-04-03 00:00:00', '2024-05-03 00:00:00' ] );
} );

test( 'what is not a CSV file is named, and another file can be chosen', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const refusals: [ string, RegExp ][] = [
		[ '', /no rows/ ],
		[ '%PDF-1.7\n%\n1 0 obj', /PDF/ ],
		[ '[{"title":"A"}]', /JSON/ ],
		[ 'title,content\n', /header/ ],
	];

	await screen.open();
	for ( const [ content, message ] of refusals ) {
		await screen.pick( content );
		await expect( page.locator( '.rowferry-message' ) ).toContainText(
			message
		);
	}
	await screen.press( 'Read that row as data' );
	await screen.at( 'Check the columns' );
} );

test( 'where a CDN serves the scripts, the file is read on the page', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const cdn = createServer( ( request, response ) => {
		const path = new URL( request.url ?? '', site.url ).pathname;

		response.setHeader(
			'content-type',
			path.endsWith( '.css' )
				? 'text/css'
				: 'text/javascript; charset=utf-8'
		);
		response.end( readFileSync( join( site.dir, path ) ) );
	} );

	await new Promise< void >( ( resolve ) =>
		cdn.listen( 0, '127.0.0.1', resolve )
	);
	try {
		const origin = `http://127.0.0.1:${ ( cdn.address() as AddressInfo ).port }`;

		site.addPlugin(
			'cdn',
			`add_filter( 'plugins_url', fn( $url ) => str_replace( '${ site.url }', '${ origin }', $url ) );`
		);
		await screen.choose(
			Buffer.from( 'title,content\nCrème fraîche,à côté\n', 'latin1' )
		);
		await screen.review();
		await screen.import();

		expect( page.workers() ).toHaveLength( 0 );
		expect( await newPosts( site ) ).toMatchObject( [
			{ post_title: 'Crème fraîche', post_content: 'à côté' },
		] );
	} finally {
		cdn.close();
		cdn.closeAllConnections();
	}
} );
