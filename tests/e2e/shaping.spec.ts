import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import { runQueue } from '../support/queue';

const LISTINGS = `Title,State,Price,Listed
Old house,Sold,POA,never
Mill,For sale,"£325,000",04/03/2024
Forge,under offer,ask,05/03/2024
Barn,FOR SALE,"£95,000",06/03/2024
`;

test( 'rows are filtered, values translated and a price stored as a number, also in the background', async ( {
	page,
	request,
	site,
} ) => {
	const screen = new ImportPage( page );
	const field = ( header: string ) =>
		page.getByLabel( `Field for ${ header }`, { exact: true } );

	await screen.choose( LISTINGS );
	await screen.press( 'Only rows where…' );
	await expect( page.getByLabel( 'Column, filter 1' ) ).toBeFocused();
	await page.getByLabel( 'Column, filter 1' ).selectOption( 'State' );
	await expect( page.locator( 'datalist option' ) ).toHaveCount( 3 );
	await page.getByLabel( 'Value, filter 1' ).fill( 'sold' );
	await expect( page.getByText( '3 of 4 rows are left.' ) ).toBeVisible();

	await field( 'State' ).selectOption( 'post_status' );

	const state = await screen.adjust( 'State' );

	await state.getByText( 'Translate values' ).click();
	await expect( state.getByRole( 'rowheader' ) ).toHaveText( [
		'For sale',
		'under offer',
		'All others',
	] );
	await state
		.getByLabel( 'Value for For sale' )
		.selectOption( { label: 'Published' } );
	await state
		.getByLabel( 'Value for All others' )
		.selectOption( { label: 'Private' } );
	await screen.press( 'Adjust State' );

	await field( 'Price' ).selectOption( 'meta:' );

	const price = await screen.adjust( 'Price' );

	await price.getByLabel( 'Store as' ).selectOption( 'Number' );
	await expect( screen.column( 'Price' ) ).toContainText(
		'“ask” is not a number'
	);
	await price.getByText( 'Translate values' ).click();
	await price.getByLabel( 'Value for ask: Leave blank' ).check();

	await screen.review();
	await screen.shows( '3 To create', '1 To skip' );
	await expect(
		page.getByText( '1 row is skipped by your filter.' )
	).toBeVisible();
	await expect( page.getByRole( 'grid' ) ).toContainText( /325000.*Sold/ );
	await screen.press( 'Run in the background' );
	await screen.at( 'Importing in the background' );
	await runQueue( request, site );
	await screen.at( 'Import finished' );
	await screen.shows( '3 Created', '1 Skipped' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'Your filter “State != sold” skips this row'
	);

	const posts = await newPosts( site );

	expect( posts.map( ( post ) => post.post_status ) ).toEqual( [
		'publish',
		'private',
		'publish',
	] );
	expect( posts.map( ( { meta } ) => meta.Price?.[ 0 ] ) ).toEqual( [
		'325000',
		undefined,
		'95000',
	] );
} );

test( 'a filter on dates asks for their order, and fails a cell that is no date', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( LISTINGS );
	await screen.press( 'Only rows where…' );
	await page.getByLabel( 'Column, filter 1' ).selectOption( 'Listed' );
	await page.getByLabel( 'Comparison, filter 1' ).selectOption( '>' );
	await page.getByLabel( 'Value, filter 1' ).fill( '2024-03-04' );
	await expect( page.locator( '.rowferry-gap' ) ).toContainText(
		'Choose their order'
	);
	await page
		.getByLabel( 'Order of the dates in Listed' )
		.selectOption( 'dmy' );
	await expect(
		page.getByText( '2 of 4 rows are left. 1 cannot be compared.' )
	).toBeVisible();
	await screen.review();
	await screen.shows( '2 To create', '1 To skip', '1 Refused' );
} );
