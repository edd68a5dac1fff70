import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { hold } from '../support/hold';
import { ImportPage } from '../support/import-page';

const FILE = 'title,Blurb,date\nFern,Green,never\nMoss,Soft,\nIvy,Tall,\n';

const DRAFTS = `
	$posts = get_posts( array( 'post_status' => 'draft', 'orderby' => 'ID', 'order' => 'ASC' ) );
	return array_map( fn( $post ) => "{$post->post_title}, {$post->post_excerpt}", $posts );`;

const text = ( page: Page ) => page.locator( '#rowferry' );
const blurb = ( page: Page ) =>
	page.getByLabel( 'Field for Blurb', { exact: true } );

/** The copies of files in the browser, as text. */
const copies = ( page: Page ) =>
	page.evaluate(
		() =>
			new Promise< string[] >( ( resolve ) => {
				const opening = indexedDB.open( 'rowferry' );
				const decode = ( bytes: ArrayBuffer ) =>
					new TextDecoder().decode( bytes );

				opening.onsuccess = () => {
					const all = opening.result
						.transaction( 'files' )
						.objectStore( 'files' )
						.getAll();

					all.onsuccess = () => resolve( all.result.map( decode ) );
				};
			} )
	);

async function mapped( page: Page ) {
	const screen = new ImportPage( page );

	await screen.choose( FILE );
	await blurb( page ).selectOption( 'post_excerpt' );
	await expect.poll( () => copies( page ) ).toHaveLength( 1 );
	return screen;
}

async function withRowLeftOut( page: Page ) {
	const screen = await mapped( page );

	await screen.review();
	await screen.press( '1 Refused' );
	await screen.press( 'Leave row out' );
	await screen.shows( '2 To create', '1 To skip' );
	return screen;
}

test( 'Back and Forward keep choices and fixes, and neither leave nor repeat an import', async ( {
	page,
	site,
} ) => {
	const screen = await withRowLeftOut( page );

	await page.goBack();
	await expect( page.locator( '[aria-current=step]' ) ).toHaveText(
		'Columns'
	);
	await page.goBack();
	await screen.at( 'Choose a file' );
	await page.goForward();
	await expect( blurb( page ) ).toHaveValue( 'post_excerpt' );
	await page.goForward();
	await screen.at( 'Review the changes' );
	await screen.shows( '2 To create', '1 To skip' );

	const release = await hold( page, /\/batches/ );

	await screen.press( 'Import 2 rows' );
	await screen.at( 'Importing' );
	await page.goBack();
	await expect( text( page ) ).toContainText( 'The import is under way.' );
	release();
	await screen.at( 'Import finished' );
	await page.goBack();
	await expect( text( page ) ).toContainText( 'was imported before' );
	await page.goForward();
	await screen.at( 'Import finished' );

	expect( await site.php( DRAFTS ) ).toEqual( [ 'Moss, Soft', 'Ivy, Tall' ] );
} );

test( 'a reload stays at the columns, the review and the result, and the end leaves nothing in the browser', async ( {
	page,
} ) => {
	const screen = await withRowLeftOut( page );

	page.on( 'dialog', ( dialog ) => dialog.accept() );
	expect( ( await copies( page ) ).join() ).not.toContain( 'Moss' );
	await page.reload();
	await screen.at( 'Review the changes' );
	await screen.shows( '2 To create', '1 To skip' );
	await page.goBack();
	await screen.at( 'Check the columns' );
	await page.reload();
	await expect( blurb( page ) ).toHaveValue( 'post_excerpt' );
	await expect( text( page ) ).toContainText( 'a copy of the file' );
	await screen.review();
	await screen.import();

	await expect.poll( () => copies( page ) ).toEqual( [] );
	expect(
		await page.evaluate( () => Object.keys( sessionStorage ).join() )
	).not.toContain( 'rowferry' );
	await page.reload();
	await screen.at( 'Import finished' );
	await screen.shows( '2 Created', '1 Skipped' );
} );

test( 'a reload during the import asks first, and then offers to continue', async ( {
	page,
	site,
} ) => {
	const screen = await withRowLeftOut( page );
	const asked: string[] = [];
	const sent = page.waitForRequest( /\/batches/ );

	page.on( 'dialog', ( dialog ) => {
		asked.push( dialog.type() );
		return dialog.accept();
	} );
	await page.route( /\/batches/, () => {}, { times: 1 } );
	await screen.press( 'Import 2 rows' );
	await sent;
	await page.reload();
	expect( asked ).toEqual( [ 'beforeunload' ] );

	await screen.press( 'Continue the import' );
	await screen.at( 'Review the changes' );
	await page.reload();
	await expect( text( page ) ).toContainText(
		'This continues the unfinished'
	);
	await screen.at( 'Review the changes' );
	await screen.import();
	expect( await site.php( DRAFTS ) ).toEqual( [ 'Moss, Soft', 'Ivy, Tall' ] );
} );

test( 'without a copy the page asks for the file, and a changed one loses the fixes of its rows', async ( {
	page,
} ) => {
	const screen = await withRowLeftOut( page );

	page.on( 'dialog', ( dialog ) => dialog.accept() );
	await page.addInitScript( () =>
		Object.defineProperty( window, 'indexedDB', { value: undefined } )
	);
	await page.reload();
	await screen.at( 'Choose the file again' );
	await screen.pick( 'name,price\nA,1\n', 'other.csv' );
	await expect( text( page ) ).toContainText( 'does not have the columns' );
	await screen.pick( FILE );
	await screen.shows( '2 To create', '1 To skip' );

	await page.reload();
	await screen.at( 'Choose the file again' );
	await screen.pick( 'title,Blurb,date\nYew,Old,\n' );
	await expect( text( page ) ).toContainText( 'The file has changed.' );
	await expect( blurb( page ) ).toHaveValue( 'post_excerpt' );
	await screen.review();
	await screen.shows( '1 To create' );
} );

test( 'the browser keeps no password, from the file or typed', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'title,post_password\nFern,hush\nMoss,\n' );
	await screen.review();
	await page
		.getByRole( 'grid' )
		.getByRole( 'row' )
		.last()
		.getByRole( 'gridcell' )
		.last()
		.dblclick();
	await page.getByLabel( 'Row 3, “post_password”' ).fill( 'sesame' );
	await page.keyboard.press( 'Enter' );

	const kept = () => page.evaluate( () => JSON.stringify( sessionStorage ) );

	await expect.poll( kept ).toMatch( /edits\W+3/ );
	expect( await kept() ).not.toMatch( /hush|sesame/ );
	expect( await copies( page ) ).toEqual( [] );
} );

test( 'the next user of the tab gets neither the choices nor the file', async ( {
	page,
	site,
} ) => {
	const screen = await mapped( page );

	await site.php(
		`wp_insert_user( array( 'user_login' => 'kit', 'user_pass' => 'kit', 'role' => 'administrator' ) );`
	);
	await page.request.post( '/wp-login.php', {
		form: { log: 'kit', pwd: 'kit' },
	} );
	await page.reload();

	await screen.at( 'Choose a file' );
	await expect.poll( () => copies( page ) ).toEqual( [] );
} );

test( 'a copy that a closed tab left behind is deleted after two hours', async ( {
	page,
	context,
} ) => {
	await mapped( page );
	await page.close();

	const later = await context.newPage();

	await later.clock.setFixedTime( Date.now() + 2.1 * 60 * 60 * 1000 );
	await new ImportPage( later ).open();
	await expect.poll( () => copies( later ) ).toEqual( [] );
} );

test( 'a script that does not load is reported, and can be tried again', async ( {
	page,
	allowErrors,
} ) => {
	allowErrors( /ERR_FAILED/ );
	await page.route( /import-review\.js/, ( route ) => route.abort() );

	const screen = await mapped( page );

	await screen.press( 'Review changes' );
	await expect( text( page ) ).toContainText( 'could not be loaded' );
	await page.unrouteAll();
	await screen.press( 'Try again' );
	await screen.at( 'Review the changes' );
} );
