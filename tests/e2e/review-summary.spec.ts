import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const summary = ( page: Page ) =>
	page.getByRole( 'region', { name: 'Summary' } );
const button = ( page: Page, name: string | RegExp ) =>
	page.getByRole( 'button', { name, exact: true } );

test( 'what is grave needs a tick, and the summary follows the rows', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const tick = page.getByLabel( 'I mean to do this' );

	await screen.choose(
		'email,role\nanna@example.com,subscriber\nbert@example.com,administrator\ncleo@example.com,administrator\n'
	);
	await screen.review();
	await expect( button( page, 'Import 3 rows' ) ).toBeDisabled();
	await expect( button( page, 'Run in the background' ) ).toBeDisabled();
	await tick.check();
	await expect( button( page, 'Run in the background' ) ).toBeEnabled();

	await screen.press( '2 new administrators: bert, cleo.' );
	await expect( page.getByRole( 'rowheader' ) ).toHaveCount( 2 );
	await expect( page.getByRole( 'gridcell' ).first() ).toHaveText( 'bert' );
	await screen.press( 'Leave row out' );
	await expect( summary( page ) ).toContainText(
		'1 new administrator: cleo.'
	);
	await expect( button( page, 'Import 2 rows' ) ).toBeDisabled();
} );

test( 'seven updates in seven of thirty columns are each in view, with their names', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const keys = Array.from( { length: 28 }, ( _, at ) => `detail_${ at }` );
	const rows = Array.from( { length: 30 }, ( _, row ) => [
		`house-${ row }`,
		`House ${ row }`,
		...keys.map( ( __, at ) =>
			row > 22 && at === 4 * ( row - 23 ) ? 'edited' : 'as it was'
		),
	] );

	await site.php(
		`for ( $row = 0; $row < 30; $row++ ) {
			wp_insert_post( array( 'post_title' => "House $row", 'post_status' => 'publish', 'meta_input' => array_fill_keys( $args, 'as it was' ) ) );
		}`,
		keys
	);
	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose(
		[
			[
				'post_name',
				'post_title',
				...keys.map( ( key ) => `meta:${ key }` ),
			],
			...rows,
		].join( '\n' )
	);
	await screen.review();

	for ( let update = 0; update < 7; update++ ) {
		const cells = page
			.getByRole( 'row' )
			.nth( update + 1 )
			.getByRole( 'gridcell' );

		await expect( cells.nth( 0 ) ).toHaveText( `House ${ update + 23 }` );
		await expect( cells.nth( 1 ) ).toContainText(
			`detail_${ 4 * update } `
		);
		await expect( cells.nth( 1 ).locator( 'ins' ) ).toBeInViewport( {
			ratio: 1,
		} );
	}

	const last = await page.getByRole( 'row' ).nth( 7 ).boundingBox();
	const bar = await page.locator( '#rowferry footer' ).boundingBox();

	expect( last!.y + last!.height, 'above the buttons' ).toBeLessThanOrEqual(
		bar!.y
	);
	await page.getByRole( 'grid' ).press( 'End' );
	await expect(
		page.getByRole( 'gridcell', { name: 'House 23' } )
	).toBeInViewport( { ratio: 1 } );
} );

test( 'one click matches on a key that the site has, and another lets blanks clear', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await site.php(
		`wp_insert_post( array( 'post_title' => 'Mill', 'post_excerpt' => 'Old', 'meta_input' => array( 'ref' => 'R1' ) ) );`
	);
	await screen.choose( 'title,excerpt,meta:ref,Agent\nMill,,R1,Jo\n' );
	await screen.review();
	await expect( summary( page ) ).toContainText( 'Not imported: Agent.' );
	await screen.press( 'Match on “ref” instead' );
	await screen.shows( '1 Unchanged' );
	await screen.press( 'Let blank cells clear values' );
	await expect( summary( page ) ).toContainText(
		'1 update, matched by ref. 1 record loses a value: Excerpt.'
	);
} );

test( 'actions on a column take that of the error, and a double click starts no import', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'title,date\nA,week 1\nB,week 2\nC,2024-01-31\n' );
	await screen.review();

	// The second click of a double click, however slow, where the other button now is.
	await button( page, 'Import 1 row' ).hover();
	await page.mouse.down( { clickCount: 2 } );
	await page.mouse.up( { clickCount: 2 } );
	await screen.at( 'Review the changes' );

	await page.getByRole( 'gridcell', { name: 'A', exact: true } ).click();
	await screen.press( 'Replace in column…' );
	await expect( page.getByLabel( 'Find' ) ).toHaveValue( 'week 1' );
	await screen.press( 'Cancel' );
	expect( await newPosts( site ) ).toEqual( [] );

	await screen.press( 'Leave out or remap the column…' );
	await page.getByLabel( 'Field for date' ).selectOption( 'Custom field' );
	await screen.press( 'Review again' );
	await screen.shows( '3 To create' );
	await screen.import();
	expect( ( await newPosts( site ) )[ 0 ] ).toMatchObject( {
		meta: { date: [ 'week 1' ] },
	} );
} );
