import type { Page } from '@playwright/test';
import { downloaded } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import type { TestSite } from '../support/test-site';

const titles = ( count: number ) =>
	Array.from( { length: count }, ( _, n ) => `Post ${ n }` );
const fileOf = ( count: number ) =>
	[
		'title,tags',
		...titles( count ).map( ( title ) => `${ title },fresh` ),
	].join( '\n' );
const imported = async ( site: TestSite ) =>
	( await newPosts( site ) ).map( ( post ) => post.post_title );

// One row a batch, and from the third on each batch waits until the test lets it through.
async function holdBatches( page: Page, site: TestSite ) {
	const gate = { sent: 0, open: () => {} };
	const opened = new Promise< void >(
		( resolve ) => ( gate.open = resolve )
	);

	site.addPlugin(
		'one-row',
		`add_filter( 'rowferry_batch_seconds', '__return_zero' );`
	);
	await page.route( /batches/, async ( route ) => {
		if ( ++gate.sent > 2 ) {
			await opened;
		}
		await route.continue();
	} );
	return gate;
}

async function startHeld( page: Page, site: TestSite, file: string ) {
	const screen = new ImportPage( page );
	const gate = await holdBatches( page, site );

	await screen.choose( file );
	await screen.review();
	await screen.press( /^Import \d+ / );
	await expect( page.getByText( /^2 of \d+ rows/ ) ).toContainText(
		/rows a second, about \d+ \w+ left/
	);
	await expect.poll( () => gate.sent ).toBe( 3 );
	return { screen, gate };
}

test( 'an import is paused, resumed, listed, recognised and undone', async ( {
	page,
	site,
} ) => {
	const { screen, gate } = await startHeld( page, site, fileOf( 6 ) );

	await screen.press( 'Pause' );
	gate.open();
	await expect( page.getByText( '3 of 6 rows' ) ).toBeVisible();
	expect( ( await imported( site ) ).length ).toBe( 3 );
	expect( gate.sent ).toBe( 3 );
	await screen.press( 'Resume' );
	await screen.at( 'Import finished' );
	expect( await imported( site ) ).toEqual( titles( 6 ) );

	await screen.choose( fileOf( 6 ), 'renamed.csv' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'This file was imported before, by admin'
	);

	await page.getByRole( 'link', { name: 'History' } ).click();
	await expect(
		page
			.getByRole( 'table', { name: 'Earlier imports' } )
			.locator( 'tbody tr' )
	).toHaveText( [ /posts\.csv.*admin.*6 Created.*Finished.*\d{4}/ ] );
	await page.getByRole( 'link', { name: 'posts.csv' } ).click();
	await expect(
		page.getByRole( 'link', { name: 'Post 3' } )
	).toHaveAttribute( 'href', /post\.php\?post=\d+&action=edit/ );

	await site.php(
		`wp_update_post( array( 'ID' => $wpdb->get_var( "SELECT ID FROM $wpdb->posts WHERE post_title = 'Post 1'" ), 'post_content' => 'By hand' ) );`
	);
	await screen.press( 'Undo this import…' );
	await expect( page.locator( '.rowferry-bullets li' ) ).toHaveText( [
		/^5 records .* will be deleted/,
		/^1 record has been edited .* left alone/,
	] );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import partly undone' );
	await expect(
		page.getByRole( 'table', { name: 'Left alone' } )
	).toContainText( 'Post 1It has been edited' );
	expect( await imported( site ) ).toEqual( [ 'Post 1' ] );

	await screen.press( 'Undo the rest…' );
	await page.getByLabel( 'Also take back' ).check();
	await screen.press( 'Undo the import' );
	await screen.at( 'Import undone' );
	expect( await imported( site ) ).toEqual( [] );
	expect( await site.php( `return term_exists( 'fresh' );` ) ).toBe( null );
} );

test( 'the undo names the front page and a tag that stay', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'title,tags\nHome,red\nNews,blue|green\n',
		'posts.csv'
	);
	await screen.review();
	await screen.import();
	await site.php( `
		update_option( 'page_on_front', $wpdb->get_var( "SELECT ID FROM $wpdb->posts WHERE post_title = 'Home'" ) );
		wp_set_post_tags( 1, 'blue' );
		add_term_meta( get_term_by( 'name', 'green', 'post_tag' )->term_id, 'country', 'PT' );
	` );

	const list = page.getByRole( 'table', { name: 'Left alone' } );

	await screen.press( 'Undo this import…' );
	await expect( list ).toContainText( 'It is the site’s front page.' );
	await expect( list ).toContainText(
		/“green” .* stays. It has been edited/
	);
	await page.getByLabel( 'Also take back' ).check();
	await expect( list.locator( 'tbody tr' ) ).toHaveText( [
		/^3CreatedThe term “blue” .* given to “Hello world!” \(Post 1\)\.$/,
	] );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import partly undone' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'2 rows were taken back. 1 new term, image or user stays.'
	);
	await expect( list ).toContainText( 'The term “blue”' );
} );

test( 'a cancelled import keeps its rows, and says how far it got', async ( {
	page,
	site,
} ) => {
	const { screen, gate } = await startHeld( page, site, fileOf( 6 ) );

	await screen.press( 'Cancel the import' );
	gate.open();
	await screen.at( 'Import cancelled' );

	await expect( page.locator( '#rowferry' ) ).toContainText(
		'It got through 3 of 6 rows.'
	);
	expect( await imported( site ) ).toEqual( titles( 3 ) );
} );

test( 'after a warning the tab closes, and the same file continues with the same choices', async ( {
	page,
	context,
	site,
} ) => {
	const file = [
		'title,date,colour',
		...titles( 6 ).map( ( title ) => `${ title },04/03/2024,red` ),
	].join( '\n' );
	const first = new ImportPage( page );
	const gate = await holdBatches( page, site );

	await first.choose( file );
	await first.press( 'Import it as a custom field' );
	await page
		.getByLabel( 'Order of the dates in date' )
		.selectOption( 'month/day/year' );
	await first.review();
	await first.press( /^Import 6 / );
	await expect.poll( () => gate.sent ).toBe( 3 );

	const [ dialog ] = await Promise.all( [
		page.waitForEvent( 'dialog' ),
		page.close( { runBeforeUnload: true } ),
	] );
	expect( dialog.type() ).toBe( 'beforeunload' );
	await dialog.accept();

	const second = new ImportPage( await context.newPage() );
	await second.open();
	await second.pick( file );
	await second.press( 'Continue the import' );
	await second.at( 'Review the changes' );
	await second.import();

	expect( await second.counts() ).toEqual( [ '6 Created' ] );
	expect( await newPosts( site ) ).toMatchObject(
		titles( 6 ).map( ( title ) => ( {
			post_title: title,
			post_date: '2024-04-03 00:00:00',
			meta: { colour: [ 'red' ] },
		} ) )
	);
} );

test( 'two tabs that run one job import each row once', async ( {
	page,
	context,
	site,
	allowErrors,
} ) => {
	allowErrors( /status of 409/ );
	const { screen, gate } = await startHeld( page, site, fileOf( 12 ) );
	const second = new ImportPage( await context.newPage() );

	await second.open();
	await second.pick( fileOf( 12 ) );
	await second.press( 'Continue the import' );
	await second.at( 'Review the changes' );
	await second.press( /^Import 10 / );
	gate.open();

	for ( const tab of [ screen, second ] ) {
		await tab.at( 'Import finished' );
		expect( await tab.counts() ).toEqual( [ '12 Created' ] );
	}
	expect( ( await imported( site ) ).sort() ).toEqual( titles( 12 ).sort() );
} );

test( 'failed rows download with their reasons, safe in a spreadsheet, and import once corrected', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'title;author;notes\nFine;admin;x\n=1+1;nobody;"a ""b""\nc"\n',
		'März.csv'
	);
	await screen.review();
	const refused = await downloaded( page, () =>
		screen.press( 'Download refused rows' )
	);
	await screen.import();
	const { name, text } = await downloaded( page, () =>
		screen.press( 'Download failed rows' )
	);

	expect( name ).toBe( 'März-failed.csv' );
	expect( refused.text ).toEqual( text );
	expect( text.replaceAll( '"', '' ) ).toMatch(
		/^\uFEFFtitle,author,notes,rowferry_problem\r\n'=1\+1,nobody,a b\nc,author: This site has no user .*“nobody”.*\r\n$/
	);

	await screen.choose( text.replace( 'nobody', 'admin' ) );
	await screen.press( 'Import it as a custom field' );
	await screen.review();
	await screen.import();
	expect(
		( await newPosts( site ) ).map( ( post ) => [
			post.post_title,
			post.meta,
		] )
	).toEqual( [
		[ 'Fine', {} ],
		[ '=1+1', { notes: [ 'a "b"\nc' ] } ],
	] );
} );
