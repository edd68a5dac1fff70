import type { Locator } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const LISTINGS = `Ref,Title,Description,Status,Date,Tags,Password,Town
H1,Mill house,<b>Light</b> and airy,Sold,23/03/2024,"garden, river",hunter2,Bath
H2,Old forge,Snug,Published,sometime in week 1,,,Wells
`;

const MEMBERS = Buffer.from(
	[
		'Nr;Name;E-Mail;Straße;PLZ;Ort;Stufe;Eintrittsdatum;Beitrag',
		'1;Jürgen Müller;jm@example.com;Hauptstraße 1;01067;Dresden;Gold;23.03.2019;120,50',
		'2;Änne Groß;ag@example.com;Am Bächle 2;79098;Freiburg;Silber;04.11.2021;60,00',
	].join( '\r\n' ),
	'latin1'
);

async function bottomOf( element: Locator ): Promise< number > {
	const box = await element.boundingBox();

	return box ? box.y + box.height : Infinity;
}

test( 'a laptop shows six columns and the record at once, and the record stays while they scroll', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const buttons = page.locator( '.rowferry-step > footer' );
	const email = screen.record().getByText( 'jm@example.com' );

	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose( MEMBERS, 'Mitglieder.csv' );
	await expect( page.getByText( /1252/ ).first() ).toBeVisible();

	const fold = ( await buttons.boundingBox() )?.y ?? 0;

	expect( await bottomOf( screen.column( 'Ort' ) ) ).toBeLessThanOrEqual(
		fold
	);
	expect( await bottomOf( email ) ).toBeLessThanOrEqual( fold );

	await screen.rules( 'Name' );
	await page.getByLabel( 'Field for Beitrag' ).scrollIntoViewIfNeeded();
	await expect( page.getByLabel( 'Import as' ) ).not.toBeInViewport();
	await expect( email ).toBeInViewport();

	await page.setViewportSize( { width: 600, height: 768 } );
	expect( await bottomOf( email ) ).toBeGreaterThan(
		await bottomOf( screen.column( 'Beitrag' ) )
	);
	expect(
		await page.evaluate( () => document.documentElement.scrollWidth )
	).toBeLessThanOrEqual( 600 );
} );

test( 'the record is shown as it will be stored, and wrong guesses are flagged on their columns', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const values = screen.record().getByRole( 'definition' );

	await screen.choose( LISTINGS );
	await page
		.getByLabel( 'Field for Password' )
		.selectOption( 'post_password' );
	await expect( screen.column( 'Status' ) ).toContainText(
		'Row 2: “Sold” is not a choice for Status'
	);
	await expect( screen.column( 'Date' ) ).toContainText(
		'Row 3: “sometime in week 1” is not a date'
	);
	await expect( values ).toHaveText( [
		'Mill house',
		'<b>Light</b> and airy',
		/^“Sold” is not a choice/,
		'March 23, 2024',
		'••••••',
		'gardenriver',
		'You',
		'The default category',
	] );
	await expect( page.locator( '#rowferry' ) ).not.toContainText( 'hunter2' );
	await expect( screen.column( 'Town' ).locator( 'optgroup' ) ).toContainText(
		[ 'TitleContent', 'CategoriesTags', 'Custom field', 'Ping status' ]
	);

	await screen.press( 'Next row' );
	await expect( screen.record() ).toContainText( 'StatusPublished' );
	await page.getByLabel( 'Field for Status' ).selectOption( '' );
	await expect( screen.record() ).toContainText( 'also getsStatusDraft' );
	await screen.settings();
	await page.getByLabel( 'Status of new posts' ).selectOption( 'pending' );
	await expect( screen.record() ).toContainText( 'also getsStatusPending' );
} );

test( 'a column that is left out can be the key', async ( { page, site } ) => {
	const screen = new ImportPage( page );
	const match = page.getByLabel( 'Match existing records by' );

	await site.php(
		`wp_insert_post( array( 'post_title' => 'Mill', 'meta_input' => array( 'Ref' => 'H1' ) ) );`
	);
	await screen.choose(
		'Town,Ref,Title\nBath,H1,Mill house\nWells,H2,Old forge\n'
	);
	await match.selectOption( 'Town (Custom field)' );
	await match.selectOption( 'Ref (Custom field)' );
	await expect( page.getByLabel( 'Field for Town' ) ).toHaveValue( '' );
	await screen.review();
	await screen.import();

	expect( await newPosts( site ) ).toMatchObject( [
		{ post_title: 'Mill house' },
		{ post_title: 'Old forge', meta: { Ref: [ 'H2' ] } },
	] );
} );

test( 'one of 2,000 columns is found by its name', async ( { page } ) => {
	const screen = new ImportPage( page );
	const extra = Array.from( { length: 1999 }, ( _, n ) => n );
	const header = [ 'title', ...extra.map( ( n ) => `meta:m${ n }` ) ];

	await screen.choose( `${ header }\n${ `Wide,${ extra }\n`.repeat( 50 ) }` );
	await expect( page.getByRole( 'rowheader' ) ).toHaveCount( 50 );
	await page.getByLabel( 'Find a column' ).fill( 'M1998' );
	await page
		.getByLabel( 'Field for meta:m1998', { exact: true } )
		.selectOption( 'post_status' );
	await expect( screen.record() ).toContainText( '“1998” is not a choice' );
} );
