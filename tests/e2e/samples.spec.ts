import { existsSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const FOLDER = '../shared/data/wordpress';
const sample = ( name: string ) => readFileSync( `${ FOLDER }/${ name }.csv` );

test.skip(
	! existsSync( FOLDER ),
	'Other importers’ sample files are not here.'
);

async function expectUnchanged( page: Page, type: string, rows: number ) {
	const screen = new ImportPage( page );

	await screen.choose( await exportAll( page, type ) );
	await screen.review();
	expect( await screen.counts() ).toEqual( [ `${ rows } Unchanged` ] );
}

test( 'Really Simple CSV Importer’s posts', async ( { page, site } ) => {
	const screen = new ImportPage( page );

	expect(
		await site.php(
			`return wp_insert_user( array( 'user_login' => 'editor', 'user_pass' => 'x', 'role' => 'editor' ) );`
		)
	).toBe( 2 );
	await screen.choose( sample( 'rsci-sample' ) );
	await screen.press( 'Import it as a custom field' );
	await screen.review();
	await screen.import();

	// Its last row has the ID 1, but neither that post's title nor its slug.
	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_name: 'import-test',
			post_author: '1',
			post_date: '2013-09-13 00:00:00',
			post_status: 'publish',
			categories: [ 'fruits' ],
			tags: [ 'apple', 'banana' ],
			meta: { custom_field: [ expect.any( String ) ] },
			post_content: expect.stringMatching( /\n.+\n/s ),
		},
		{ post_author: '2', post_status: 'publish' },
		{ post_author: '2', post_status: 'draft' },
		{ post_name: 'hello-world-updated', post_status: 'draft' },
	] );
	await expectUnchanged( page, 'Posts', 5 );
} );

test( 'Really Simple CSV Importer’s pages', async ( { page, site } ) => {
	const screen = new ImportPage( page );

	await screen.choose( sample( 'rsci-pages' ) );
	await screen.review();
	await screen.import();

	await expect(
		page.getByRole( 'link', { name: 'View Pages' } )
	).toBeVisible();
	expect(
		( await newPosts( site ) ).map( ( post ) => [
			post.post_type,
			post.post_status,
			post.post_parent,
			post.menu_order,
		] )
	).toEqual( [
		[ 'page', 'publish', 0, 0 ],
		[ 'page', 'draft', 2, 1 ],
		[ 'page', 'draft', 2, 3 ],
		[ 'page', 'draft', 2, 2 ],
	] );
	await expectUnchanged( page, 'Pages', 6 );
} );

test( 'Really Simple CSV Importer’s dates', async ( { page, site } ) => {
	const screen = new ImportPage( page );

	await screen.choose( sample( 'rsci-post_dates' ) );
	await screen.review();
	await screen.import();

	const posts = await newPosts( site );
	const days = [
		'2015-07-04',
		'2015-07-04',
		'2019-07-04',
		'2015-07-04',
		'2015-07-04',
		'2015-07-04',
		'2019-07-10',
		'2015-07-04',
	];
	expect(
		posts.map( ( post ) => [ post.post_date, post.post_date_gmt ] )
	).toEqual( days.map( ( day ) => Array( 2 ).fill( `${ day } 12:34:00` ) ) );
	expect( posts.map( ( post ) => post.post_status ).join( ' ' ) ).toBe(
		'draft publish publish pending draft publish publish pending'
	);
	await expectUnchanged( page, 'Posts', 9 );
} );
