import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';
import { runQueue } from '../support/queue';
import type { TestSite } from '../support/test-site';

const WAITING = 'Waiting for another import or undo';

/** Takes or releases the turn at posts, as a command does for its review. */
function reserve( site: TestSite, release: boolean ) {
	return site.php(
		`$request = new WP_REST_Request( 'POST', '/rowferry/v1/reservations' );
		$request->set_body_params( $args );
		return rest_do_request( $request )->get_status();`,
		{ target: 'posts', type: 'post', reservation: 'other', release }
	);
}

test( 'an import on the page and one in the background say that they wait, and then finish', async ( {
	page,
	context,
	request,
	site,
	allowErrors,
} ) => {
	const screen = new ImportPage( page );
	const queued = new ImportPage( await context.newPage() );

	allowErrors( /status of 409/ );
	await screen.choose( 'title\nOn the page\n' );
	await screen.review();
	await queued.choose( 'title\nQueued\n' );
	await queued.review();
	expect( await reserve( site, false ) ).toBe( 200 );

	await screen.press( /^Import 1 / );
	await expect( page.locator( '#rowferry' ) ).toContainText( WAITING );
	await queued.press( 'Run in the background' );
	await queued.at( 'Importing in the background' );
	await request.get( '/wp-cron.php' );
	await expect( queued.page.locator( '#rowferry' ) ).toContainText( WAITING );
	expect( await newPosts( site ) ).toEqual( [] );

	await reserve( site, true );
	await screen.at( 'Import finished' );
	await runQueue( request, site );
	expect( await newPosts( site ) ).toHaveLength( 2 );
} );
