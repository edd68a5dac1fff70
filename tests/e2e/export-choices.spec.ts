import { ExportPage } from '../support/export-page';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

const POSTS = `foreach ( array( array( 'Äpfel', '2024-03-04 10:30:00', 'publish', '12.5' ), array( 'Birnen', '2024-03-05 08:00:00', 'publish', '' ), array( 'Feigen', '2024-03-06 08:00:00', 'draft', '3.5' ), array( 'Quitten', '2023-01-02 08:00:00', 'publish', '1.5' ) ) as $row ) {
	wp_insert_post( array( 'post_title' => $row[0], 'post_date' => $row[1], 'post_status' => $row[2], 'meta_input' => array_filter( array( 'price' => $row[3] ) ) ) );
}`;

test( 'a filtered file with its own columns, in the German format, imports with the right dates', async ( {
	page,
	site,
} ) => {
	const screen = new ExportPage( page );

	await site.php( POSTS );
	site.addPlugin( 'german', `add_filter( 'locale', fn() => 'de_DE' );` );
	await screen.open();
	await expect( screen.summary ).toContainText( '5 rows' );
	await screen.filter( 'Status' ).selectOption( 'publish' );
	await screen.filter( 'Dated from' ).fill( '2024-01-01' );
	await screen.filter( 'Custom field' ).fill( 'price' );
	await screen.filter( 'Comparison' ).selectOption( 'set' );
	await screen.only( 'price', 'Date', 'Title' );
	await screen.button( 'Move Title up' ).press( 'Home' );
	await screen.button( 'Move price down' ).click();
	await screen.rename( 'Title', 'Titel' );
	await screen.rename( 'Date', 'Datum' );
	await screen.unfold( 'File format' );
	await screen.button( /^Spreadsheets in Deutsch/ ).click();

	await expect( page.getByText( 'arrive with the comma' ) ).toBeVisible();
	await expect( screen.summary ).toHaveText( '1 row · 3 columns' );
	await expect( screen.preview.locator( 'td' ) ).toHaveText( [
		'Äpfel',
		'04.03.2024 10:30:00',
		'12,5',
	] );

	const text = await screen.download();

	expect( text ).toBe(
		'\uFEFF"Titel";"Datum";"meta:price"\r\n"Äpfel";"04.03.2024 10:30:00";"12,5"\r\n'
	);

	const importing = new ImportPage( page );

	await importing.choose( text );
	await importing.review();
	await importing.import();
	expect(
		await site.php(
			`return $wpdb->get_col( "SELECT post_date FROM $wpdb->posts WHERE post_title = 'Äpfel'" );`
		)
	).toEqual( [ '2024-03-04 10:30:00', '2024-03-04 10:30:00' ] );
} );

test( 'columns move by keyboard and by dragging, and the preview follows without a request', async ( {
	page,
} ) => {
	const screen = new ExportPage( page );
	const headers = screen.preview.locator( 'th' );
	const name = ( label: string ) =>
		page.locator( '.rowferry-column-name', { hasText: label } );
	const requests: string[] = [];

	await screen.open( {
		target: 'posts',
		type: 'post',
		fields: [ 'ID', 'post_title', 'post_name' ],
	} );
	page.on(
		'request',
		( request ) =>
			request.url().includes( 'preview' ) &&
			requests.push( request.url() )
	);

	await screen.button( 'Move ID on this site down' ).press( 'Enter' );
	await page.keyboard.press( 'Enter' );
	await expect( headers ).toHaveText( [ 'post_title', 'post_name', 'ID' ] );
	await expect( screen.button( 'Move ID on this site down' ) ).toBeFocused();

	await name( 'ID on this site' ).dragTo( name( 'Slug' ) );
	await expect( screen.preview.locator( 'td' ) ).toHaveText( [
		'Hello world!',
		'1',
		'hello-world',
	] );

	await screen.rename( 'Title', 'ID' );
	await expect( screen.summary ).toContainText(
		'Two columns have the header “ID”'
	);
	await expect( screen.button( 'Download CSV' ) ).toBeDisabled();
	await screen.rename( 'Title', '' );
	expect( await screen.download() ).toContain(
		'"post_title","ID","post_name"'
	);
	await expect( screen.messages ).toHaveText( '1 row exported.' );
	expect( requests ).toEqual( [] );
} );

test( 'a bad filter holds the download back, even when the button is quicker than the preview', async ( {
	page,
	allowErrors,
} ) => {
	const screen = new ExportPage( page );

	allowErrors( /status of 400/ );
	await screen.open();
	await screen.filter( 'Author' ).fill( 'nobody' );
	await screen.button( 'Download CSV' ).dispatchEvent( 'click' );
	await expect( screen.messages ).toContainText( 'nobody' );
	await expect( screen.button( 'Download CSV' ) ).toBeDisabled();

	await screen.button( 'Clear filters' ).click();
	expect( await screen.download() ).toContain( 'Hello world!' );
} );

test( 'the download waits neither for a slow preview nor for one that fails', async ( {
	page,
	allowErrors,
} ) => {
	const screen = new ExportPage( page );
	let answer = () => {};
	const held = new Promise< void >( ( resolve ) => ( answer = resolve ) );

	allowErrors( /status of 504/ );
	await screen.open();
	await page.route( /preview/, async ( route ) => {
		if ( route.request().postDataJSON().ids ) {
			return route.continue();
		}
		await held;
		return route.fulfill( { status: 504 } );
	} );
	await screen.filter( 'Author' ).fill( 'admin' );
	expect( await screen.download() ).toContain( 'Hello world!' );
	await expect( screen.preview ).toContainText( 'Hello world!' );

	answer();
	await expect( screen.preview ).toContainText( 'There is no preview' );
	expect( await screen.download() ).toContain( 'Hello world!' );
	await page.unrouteAll();
	await screen.button( 'Try again' ).click();
	await expect( screen.preview ).toContainText( 'Hello world!' );
} );

test( 'a link keeps a list of choices, and a damaged one leaves a working page', async ( {
	page,
	site,
} ) => {
	const screen = new ExportPage( page );

	await site.php( POSTS );
	await screen.open( {
		target: 'posts',
		type: 'post',
		filters: { status: 'draft,pending' },
	} );
	await expect( screen.filter( 'Status' ) ).toHaveValue( 'draft,pending' );
	await expect( screen.summary ).toContainText( '1 row' );

	await screen.open( '{"target":' );
	await expect( screen.messages ).toContainText( 'damaged' );
	await expect( screen.summary ).toContainText( '5 rows' );

	await screen.open( { target: 'posts', type: 'recipe' } );
	await expect( screen.messages ).toContainText( 'no “recipe”' );
} );
