import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const AUTHORS =
	'title,author,category\nA,admin,Fruit > Pears\nB,jo,Nuts\nC,jo,Nuts\nD,sam,\n';

const details = ( page: Page ) =>
	page.getByRole( 'region', { name: 'Selected row' } );
const rowHeaders = ( page: Page ) =>
	page.getByRole( 'grid' ).getByRole( 'rowheader' );

async function reviewOf( page: Page, file: string ) {
	const screen = new ImportPage( page );

	await screen.choose( file );
	await screen.review();
	return screen;
}

// The numbers of the rows that the browser asks to have planned from now on.
function plannedRows( page: Page ): number[] {
	const rows: number[] = [];

	page.on( 'request', ( request ) => {
		if ( request.url().includes( '/plans' ) ) {
			rows.push(
				...request
					.postDataJSON()
					.rows.map( ( { row }: { row: number } ) => row )
			);
		}
	} );
	return rows;
}

test( 'the review shows what will happen, and the import does just that', async ( {
	page,
	site,
} ) => {
	await site.php( `
		wp_insert_post( array( 'post_name' => 'frost', 'post_title' => 'Frost', 'post_status' => 'publish', 'post_content' => 'The first frost came early this year, and we picked the pears.' ) );
		wp_insert_post( array( 'post_name' => 'same', 'post_title' => 'Same', 'post_status' => 'publish' ) );
	` );
	const screen = await reviewOf(
		page,
		[
			'slug,title,content,status,date,tags',
			'frost,Frost,"The first frost came late this year, and we picked the plums.",,,',
			'same,Same,,,,',
			'soon,<img src=x>,,publish,2099-01-31,fresh',
			'soon,Twin,,,,unused',
			'spare,Spare,,,,unused',
		].join( '\n' )
	);

	await expect( details( page ).locator( 'del' ) ).toHaveText( [
		'early',
		'pears',
	] );
	await expect( details( page ).locator( 'ins' ) ).toHaveText( [
		'late',
		'plums',
	] );

	await screen.press( /^1 row: will be scheduled/ );
	await expect( rowHeaders( page ) ).toHaveText( [ '4 To create' ] );
	await screen.press( '1 Refused' );
	await expect( rowHeaders( page ) ).toHaveText( [ '5 Refused' ] );
	await expect( page.locator( '[role=gridcell].has-error' ) ).toContainText(
		'Rows 4 and 5 both have “soon”.'
	);

	await screen.press( 'unused 1' );
	await screen.press( 'Leave out the rows shown' );
	await expect(
		page
			.getByRole( 'region', { name: /^Tags to create/ } )
			.getByRole( 'listitem' )
	).toHaveText( [ 'fresh 1' ] );
	await expect( page.locator( '#wpbody img' ) ).toHaveCount( 0 );
	await screen.shows(
		'1 To create',
		'1 To update',
		'1 Unchanged',
		'1 To skip',
		'1 Refused'
	);

	await screen.import();
	await screen.shows(
		'1 Created',
		'1 Updated',
		'1 Unchanged',
		'1 Skipped',
		'1 Failed'
	);
	expect(
		await site.php(
			`return wp_list_pluck( get_tags( 'hide_empty=0' ), 'name' );`
		)
	).toEqual( [ 'fresh' ] );
} );

test( 'a cell is fixed with the keyboard, and only its row is planned again', async ( {
	page,
	site,
} ) => {
	const screen = await reviewOf( page, AUTHORS );
	const planned = plannedRows( page );

	await screen.press( /^3 rows: unknown author/ );
	await page.getByRole( 'grid' ).press( 'ArrowDown' );
	await expect( details( page ) ).toContainText( 'Row 4' );
	await page.keyboard.press( 'Enter' );
	await page.getByLabel( 'Row 4, “author”' ).fill( 'nobody' );
	await page.keyboard.press( 'Escape' );
	await page.keyboard.press( 'Enter' );
	await expect( page.getByLabel( 'Row 4, “author”' ) ).toHaveValue( 'jo' );
	await page.keyboard.type( 'admin' );
	await page.keyboard.press( 'Enter' );
	await expect( rowHeaders( page ) ).toHaveText( [
		'3 Refused',
		'5 Refused',
	] );
	await expect( page.getByRole( 'grid' ) ).toBeFocused();
	expect( planned ).toEqual( [ 4 ] );

	await screen.press( 'Back to the columns' );
	await screen.review();
	await screen.import();
	expect( await newPosts( site ) ).toMatchObject( [
		{ post_title: 'A' },
		{ post_title: 'C', post_author: '1' },
	] );
} );

test( 'a replacement, a fallback author and a row left out can each be taken back', async ( {
	page,
} ) => {
	const screen = await reviewOf( page, AUTHORS );
	const planned = plannedRows( page );
	const fallback = async ( button: string, login: string ) => {
		await screen.press( button );
		await page.getByRole( 'dialog' ).getByRole( 'textbox' ).fill( login );
		await screen.press( 'Apply' );
	};

	await screen.press( /^3 rows: unknown author/ );
	await expect( details( page ) ).toContainText( 'Row 3' );
	await screen.press( 'Replace in column…' );
	await page.getByLabel( 'Replace with' ).fill( 'admin' );
	await screen.press( 'Replace' );
	await screen.shows( '3 To create', '1 Refused' );
	expect( planned ).toEqual( [ 3, 4 ] );

	await expect( details( page ) ).toContainText( 'Row 5' );
	await screen.press( 'Leave row out' );
	await screen.shows( '3 To create', '1 To skip' );
	await screen.press( /^Undo ?: 1 row is left out/ );
	await screen.press( /^Undo ?: In “author”/ );
	await screen.shows( '1 To create', '3 Refused' );

	await fallback( 'Choose a fallback…', 'ghost' );
	await expect(
		page.getByText( 'The fallback “ghost” is not a user' )
	).toBeVisible();
	await fallback( 'Change the fallback…', 'admin' );
	await screen.shows( '4 To create' );
	await fallback( 'Change the fallback…', '' );
	await screen.shows( '1 To create', '3 Refused' );
} );

test( 'an uneven row is repaired', async ( { page, site } ) => {
	const screen = await reviewOf(
		page,
		'title,content,status\nA,a,draft\nSalt, oil,b,publish\nC,c,draft\nD,d,draft\n'
	);

	await screen.press( '1 row: too many cells' );
	await screen.press( 'Repair row…' );
	await expect(
		page.getByRole( 'button', { name: 'Use this row' } )
	).toBeDisabled();
	await page
		.getByRole( 'group', { name: 'title' } )
		.getByRole( 'button', { name: 'Join with next' } )
		.click();
	await screen.press( 'Use this row' );
	await screen.shows( '4 To create' );
	await screen.import();
	expect( ( await newPosts( site ) )[ 1 ] ).toMatchObject( {
		post_title: 'Salt, oil',
		post_content: 'b',
		post_status: 'publish',
	} );
} );

test( 'rules refuse rows, and defaults and fixed values fill them', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'title,meta:sku,meta:price\nA,AB1,\nB,AB1,5\nC,x,5\nD,,5\nE,AB2,500\n'
	);

	const sku = await screen.rules( 'meta:sku' );

	await sku.getByLabel( 'Required' ).check();
	await sku.getByLabel( 'Unique in the file' ).check();
	await sku.getByLabel( 'Pattern' ).fill( '[A-Z' );
	await expect( sku ).toContainText( 'is not a regular expression' );
	await expect(
		page.getByRole( 'button', { name: 'Review changes' } )
	).toBeDisabled();
	await sku.getByLabel( 'Pattern' ).fill( '[A-Z]+\\d' );

	const price = await screen.rules( 'meta:price' );

	await price.getByLabel( 'Default for blank cells' ).fill( '9.50' );
	await price.getByLabel( 'Highest number' ).fill( '100' );
	await expect( screen.column( 'meta:price' ) ).toContainText(
		'Default · Number range'
	);
	await screen.press( 'Add a field' );
	await page.getByLabel( 'Field', { exact: true } ).selectOption( 'Status' );
	await page.getByLabel( 'The same for every row' ).selectOption( 'pending' );
	await screen.press( 'Add field' );
	await screen.review();
	await expect(
		page.getByRole( 'region', { name: /^Problems/ } ).getByRole( 'button' )
	).toHaveText( [
		'1 row: value appears twice (sku)',
		'1 row: does not match the pattern (sku)',
		'1 row: required cell is blank (sku)',
		'1 row: number is too high (price)',
	] );
	await screen.import();
	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_title: 'A',
			post_status: 'pending',
			meta: { price: [ '9.50' ] },
		},
	] );
} );

test( 'a large grid holds only the cells in view, and no secret', async ( {
	page,
} ) => {
	const extra = Array.from( { length: 60 }, ( _, n ) => `meta:m${ n }` );
	const rows = Array.from(
		{ length: 450 },
		( _, n ) =>
			`T${ n },hunter2,${ extra.map( ( __, at ) => `${ n }/${ at }` ) }`
	);
	const screen = new ImportPage( page );

	await screen.choose(
		[ `title,post_password,${ extra }`, ...rows ].join( '\n' )
	);
	await expect( page.locator( '#rowferry' ) ).not.toContainText( 'hunter2' );
	await screen.review();
	await expect( page.getByRole( 'gridcell' ).nth( 1 ) ).toHaveText(
		'••••••'
	);
	await page.getByRole( 'grid' ).press( 'Control+End' );
	await expect( page.getByRole( 'gridcell', { selected: true } ) ).toHaveText(
		'449/59'
	);
	expect( await page.getByRole( 'gridcell' ).count() ).toBeLessThan( 200 );
} );

test( 'a fix that the server refuses changes nothing, and can be tried again', async ( {
	page,
	allowErrors,
} ) => {
	const screen = await reviewOf( page, AUTHORS );

	allowErrors( /400/ );
	await page.route(
		/\/plans/,
		( route ) =>
			route.fulfill( {
				status: 400,
				json: { code: 'rowferry_invalid_request', message: 'Not now.' },
			} ),
		{ times: 1 }
	);
	await page.getByRole( 'gridcell', { name: /^sam/ } ).dblclick();
	await page.getByLabel( 'Row 5, “author”' ).fill( 'admin' );
	await page.keyboard.press( 'Enter' );
	await expect( page.locator( '.rowferry-message' ) ).toContainText(
		'Your change was not made. Not now.'
	);
	await screen.shows( '1 To create', '3 Refused' );

	await screen.press( 'Try again' );
	await screen.shows( '2 To create', '2 Refused' );
	await screen.press( 'Undo edit' );
	await screen.shows( '1 To create', '3 Refused' );
} );

test( 'each column that updates records is listed, and leads to its rows', async ( {
	page,
	site,
} ) => {
	await site.php( `
		foreach ( array( 'a', 'b', 'c' ) as $slug ) {
			wp_insert_post( array( 'post_name' => $slug, 'post_title' => 'Old', 'post_status' => 'publish', 'meta_input' => array( 'code' => '007' ) ) );
		}
	` );
	await reviewOf(
		page,
		'slug,title,meta:code\na,New,007\nb,New,7\nc,Old,007\nd,New,8\n'
	);
	await page.getByRole( 'button', { name: 'Import them anyway' } ).click();

	await expect( page.locator( '.rowferry-filter' ) ).toHaveText( [
		'1 row: number will lose digits (code)',
		'Title 2',
		'code 1',
	] );
	await page.getByRole( 'button', { name: 'code 1' } ).click();
	await expect( rowHeaders( page ) ).toHaveText( [ /^3/ ] );
	await page.getByRole( 'button', { name: 'Leave row out' } ).click();
	await expect(
		page.getByRole( 'button', { name: 'Title 1' } )
	).toBeVisible();
} );
