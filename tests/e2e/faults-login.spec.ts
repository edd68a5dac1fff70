import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import type { TestSite } from '../support/test-site';

const TITLES = [ 'One', 'Two', 'Three' ];

// Each batch writes one row, and the fault follows the first.
async function review( page: Page, site: TestSite, fault: string ) {
	const screen = new ImportPage( page );

	site.addPlugin(
		'fault',
		`add_filter( 'rowferry_batch_seconds', '__return_zero' );
		add_filter( 'nonce_life', fn( $life ) => get_option( 'test_nonce_life', $life ) );
		add_action( 'save_post', function ( $id, $post ) {
			if ( 'One' === $post->post_title ) { ${ fault } }
		}, 10, 2 );`
	);
	await screen.choose( `title,content\n${ TITLES.join( ',x\n' ) },x\n` );
	await screen.review();
	return screen;
}

async function titles( site: TestSite ): Promise< string[] > {
	return ( await newPosts( site ) ).map( ( post ) => post.post_title );
}

test( 'a nonce that expires in mid-import is renewed without asking', async ( {
	page,
	site,
	allowErrors,
} ) => {
	allowErrors( /status of 403/ );
	const screen = await review(
		page,
		site,
		`update_option( 'test_nonce_life', YEAR_IN_SECONDS );`
	);
	const refused = page.waitForResponse(
		( response ) => response.status() === 403
	);

	await screen.import();
	await refused;
	expect( await titles( site ) ).toEqual( TITLES );
} );

test( 'an import waits for a new login, and goes on', async ( {
	page,
	site,
	allowErrors,
} ) => {
	allowErrors( /status of 40[013]/ );
	const screen = await review( page, site, 'wp_destroy_all_sessions();' );
	const imported = screen.import();
	const prompt = page.getByRole( 'dialog', {
		name: 'Log in again to go on',
	} );

	await expect( prompt ).toBeVisible();
	await Promise.all( [
		page.waitForResponse( /rest-nonce/ ),
		screen.press( 'I have logged in' ),
	] );
	await expect( prompt ).toBeVisible();
	expect( await titles( site ) ).toEqual( [ 'One' ] );

	await page.request.post( '/wp-login.php', {
		form: { log: 'admin', pwd: 'password' },
	} );
	await screen.press( 'I have logged in' );
	await imported;
	expect( await titles( site ) ).toEqual( TITLES );
} );
