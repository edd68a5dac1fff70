import type { Page } from '@playwright/test';
import { downloaded, ids } from '../support/downloads';
import { expect, test } from '../support/fixtures';

async function bulkExport( page: Page, menu: 'top' | 'bottom' = 'top' ) {
	await page
		.locator( `#bulk-action-selector-${ menu }` )
		.selectOption( 'Export to CSV' );
	return downloaded( page, () =>
		page.locator( menu === 'top' ? '#doaction' : '#doaction2' ).click()
	);
}

const notices = ( page: Page ) => page.locator( '.wrap .notice:visible' );

test( 'the bulk action exports the ticked rows of a custom type', async ( {
	page,
	site,
} ) => {
	site.addPlugin(
		'type',
		`add_action( 'init', fn() => register_post_type( 'recipe', array( 'public' => true, 'label' => 'Recipes' ) ) );`
	);
	const made = await site.php< number[] >(
		`return array_map( fn( $status ) => wp_insert_post( array( 'post_type' => 'recipe', 'post_title' => $status, 'post_status' => $status ) ), array( 'publish', 'publish', 'draft' ) );`
	);
	const ticked = made.slice( 1 );

	await page.goto( '/wp-admin/edit.php?post_type=recipe' );
	for ( const id of ticked ) {
		await page.locator( `#cb-select-${ id }` ).check();
	}
	expect( ids( ( await bulkExport( page ) ).text ) ).toEqual( ticked );
} );

test.describe( 'without JavaScript', () => {
	test.use( { javaScriptEnabled: false } );

	test( 'the bulk action still exports', async ( { page } ) => {
		await page.goto( '/wp-admin/edit.php?post_type=page' );
		await page.locator( '#cb-select-3' ).check();
		expect( ids( ( await bulkExport( page ) ).text ) ).toEqual( [ 3 ] );
	} );
} );

test( 'the lower menu exports 999 ticked posts of 1,005', async ( {
	page,
	site,
	allowErrors,
} ) => {
	test.slow();
	// Core's heartbeat posts every listed ID, which is more fields than PHP reads.
	allowErrors( /status of 400.*admin-ajax/ );
	site.addPlugin(
		'lean-list',
		`add_filter( 'manage_posts_columns', fn( $columns ) => array( 'cb' => $columns['cb'] ) );`
	);
	await site.php( `
		update_user_meta( 1, 'edit_post_per_page', 999 );
		$wpdb->query( 'START TRANSACTION' );
		for ( $n = 0; $n < 1004; $n++ ) {
			$wpdb->insert( $wpdb->posts, array( 'post_content' => '', 'post_title' => "P$n", 'post_excerpt' => '', 'to_ping' => '', 'pinged' => '', 'post_content_filtered' => '', 'post_author' => 1, 'post_date' => '2025-01-01 00:00:00' ) );
		}
		$wpdb->query( 'COMMIT' );
	` );
	await page.goto( '/wp-admin/edit.php' );
	await page.locator( '#cb-select-all-1' ).check();

	const ticked = await page
		.locator( '[name="post[]"]:checked' )
		.evaluateAll( ( boxes ) =>
			boxes.map( ( box ) => Number( box.getAttribute( 'value' ) ) )
		);

	expect( ids( ( await bulkExport( page, 'bottom' ) ).text ) ).toEqual(
		ticked.sort( ( a, b ) => a - b )
	);
	await expect( notices( page ) ).toHaveText( [ '999 rows exported.' ] );
} );

test( 'the bulk action exports the ticked users, without their hashes', async ( {
	page,
	site,
} ) => {
	const id = await site.php< number >(
		`return wp_create_user( 'ada', 'secret', 'ada@example.com' );`
	);

	await page.goto( '/wp-admin/users.php' );
	await page.locator( `#user_${ id }` ).check();

	const { text } = await bulkExport( page );

	expect( ids( text ) ).toEqual( [ id ] );
	expect( text ).not.toContain( 'user_pass' );
	await expect( notices( page ) ).toHaveText( [ '1 row exported.' ] );
} );

test( 'the bulk action exports the ticked comments, and warns of cells left blank', async ( {
	page,
	site,
} ) => {
	const id = await site.php< number >(
		`return wp_insert_comment( array( 'comment_post_ID' => 1, 'comment_content' => 'Nice', 'comment_approved' => 0, 'comment_meta' => array( 'thing' => new ArrayObject() ) ) );`
	);

	await page.goto( '/wp-admin/edit-comments.php' );
	await page.locator( `#cb-select-${ id }` ).check();
	expect( ids( ( await bulkExport( page, 'bottom' ) ).text ) ).toEqual( [
		id,
	] );
	await expect( notices( page ) ).toHaveText( [
		'1 row exported.',
		/^1 cell was left blank/,
	] );
} );

test( 'the list says when the file is incomplete', async ( { page, site } ) => {
	await site.php(
		`update_user_meta( 1, 'edit_post_per_page', 50 ); foreach ( range( 1, 30 ) as $n ) { wp_insert_post( array( 'post_title' => "P$n" ) ); }`
	);
	await page.goto( '/wp-admin/edit.php' );
	site.addPlugin(
		'faulty',
		`add_filter( 'map_meta_cap', function ( $caps, $cap, $user, $args ) {
			static $seen = array();
			if ( 'edit_post' === $cap && 'rowferry_export' === ( $_GET['action'] ?? '' ) && array_push( $seen, $args ) > 25 ) { exit; }
			return $caps;
		}, 10, 4 );`
	);
	await page.locator( '#cb-select-all-1' ).check();
	await bulkExport( page );
	await expect( notices( page ) ).toHaveText( [ /^The file is incomplete/ ] );
} );

for ( const [ list, made, label, shown ] of [
	[
		'edit.php?post_status=draft',
		`wp_insert_post( array( 'post_title' => 'Wanted' ) )`,
		'Status',
		'draft',
	],
	[
		'users.php?role=subscriber',
		`wp_create_user( 'wanted', 'secret' )`,
		'Role',
		'subscriber',
	],
	[
		'edit-comments.php?s=Wanted',
		`wp_insert_comment( array( 'comment_post_ID' => 1, 'comment_content' => 'Wanted' ) )`,
		'Search',
		'Wanted',
	],
] as const ) {
	test( `${ list } leads to the page with its filters`, async ( {
		page,
		site,
	} ) => {
		const id = await site.php< number >( `return ${ made };` );

		await page.goto( `/wp-admin/${ list }` );
		await page
			.getByRole( 'link', { name: 'Export these' } )
			.first()
			.click();
		await expect(
			page.getByRole( 'region', { name: 'Filters' } ).getByLabel( label )
		).toHaveValue( shown );

		const { text } = await downloaded( page, () =>
			page.getByRole( 'button', { name: 'Download CSV' } ).click()
		);

		expect( ids( text ) ).toEqual( [ id ] );
	} );
}
