import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const HARVEST =
	'title,content,author_email,published_date,category,subtitle\nHarvest notes,<p>First frost.</p>,admin@example.com,2025-09-01,News,Week one\n';

for ( const permalinks of [ 'pretty', 'plain' ] as const ) {
	test( `a file imports with ${ permalinks } permalinks, once its last column is accepted`, async ( {
		page,
		site,
	} ) => {
		const screen = new ImportPage( page );
		const hosts = new Set< string >();

		page.on(
			'request',
			( request ) =>
				request.url().startsWith( 'http' ) &&
				hosts.add( new URL( request.url() ).origin )
		);
		await site.setPermalinks( permalinks );
		await screen.choose( HARVEST );
		await expect( screen.column( 'content' ) ).toContainText(
			'<p>First frost.</p>'
		);
		await screen.press( 'Import it as a custom field' );
		await screen.review();
		expect( await screen.counts() ).toEqual( [ '1 To create' ] );
		expect( await newPosts( site ) ).toEqual( [] );

		await screen.import();
		expect( await screen.counts() ).toEqual( [ '1 Created' ] );
		expect( await newPosts( site ) ).toMatchObject( [
			{
				post_title: 'Harvest notes',
				post_content: '<p>First frost.</p>',
				post_author: '1',
				post_date: '2025-09-01 00:00:00',
				post_status: 'draft',
				categories: [ 'News' ],
				meta: { subtitle: [ 'Week one' ] },
			},
		] );

		await page.getByRole( 'link', { name: 'View Posts' } ).click();
		await expect( page.locator( '#the-list' ) ).toContainText(
			'Harvest notes'
		);
		expect( [ ...hosts ] ).toEqual( [ site.url ] );
	} );
}

test( 'a clean file takes two clicks from drop to done', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.open();

	const dataTransfer = await page.evaluateHandle( ( text ) => {
		const transfer = new DataTransfer();

		transfer.items.add( new File( [ text ], 'posts.csv' ) );
		return transfer;
	}, 'title,date\nFirst,2024-03-04\nSecond,2024-03-05\n' );

	for ( const type of [ 'dragenter', 'drop' ] ) {
		await page
			.locator( '.components-drop-zone' )
			.dispatchEvent( type, { dataTransfer } );
	}
	await screen.press( 'Review changes' );
	await screen.press( 'Import 2 rows' );
	await screen.at( 'Import finished' );
	expect( await newPosts( site ) ).toHaveLength( 2 );
} );

test( 'problems are listed by row and column, as text', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'title,<img src=x onerror=alert(1)>,Published on\nA,Published,23/03/2024\nB,<img src=y>,\nC,draft,31/02/2024\nD,draft,,extra\n',
		'<img src=z>.csv'
	);
	await page.getByLabel( /^Field for <img/ ).selectOption( 'Status' );
	await screen.review();
	expect( await screen.counts() ).toEqual( [ '1 To create', '3 Refused' ] );

	await screen.import();
	await expect(
		page.getByRole( 'table', { name: 'Problems' } ).locator( 'tbody tr' )
	).toHaveText( [
		/^3Failed<img src=x onerror=alert\(1\)>: “<img src=y>” is not allowed here/,
		/^4FailedPublished on: “31\/02\/2024” is not a date. This column is read as day\/month\/year/,
		/^5.*cells/,
	] );
	await expect( page.locator( '#wpbody img' ) ).toHaveCount( 0 );
	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_title: 'A',
			post_status: 'publish',
			post_date: '2024-03-23 00:00:00',
		},
	] );
} );

test( 'IDs from another site are remembered, so that parents resolve and a second run updates', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const file =
		'ID,post_type,title,parent\n901,page,Leaf,2\n2,page,Branch,\n903,page,Lost,77\n904,page,Hen,905\n905,page,Egg,904\n';

	await screen.choose( file );
	await expect( page.getByLabel( 'Field for ID' ) ).toHaveValue(
		'source_id'
	);
	await screen.review();
	expect( await screen.counts() ).toEqual( [ '2 To create', '3 Refused' ] );
	await screen.import();

	const [ branch, leaf ] = await newPosts( site );
	expect( branch?.post_title ).toBe( 'Branch' );
	expect( leaf?.post_title ).toBe( 'Leaf' );
	expect( leaf?.post_parent ).toEqual( branch?.ID );
	expect( await site.php( 'return get_the_title( 2 );' ) ).toBe(
		'Sample Page'
	);

	await screen.choose( file.replace( 'Leaf', 'Twig' ) );
	await screen.review();
	expect( await screen.counts() ).toEqual( [
		'1 To update',
		'1 Unchanged',
		'3 Refused',
	] );
} );

test( '5,000 rows import, and their export imports again as all unchanged', async ( {
	page,
	site,
} ) => {
	test.setTimeout( 900_000 );
	const screen = new ImportPage( page );
	const rows = Array.from(
		{ length: 5000 },
		( _, n ) =>
			`Post ${ n },"<p>A ""quoted"" C:\\new\r\nline 🍂 ${ n }</p>",publish,Top > C${ n % 20 },C++|R&D,${ n }`
	);

	await screen.choose(
		[ 'title,content,status,category,tags,meta:n', ...rows ].join( '\n' )
	);
	await screen.review();
	await screen.import();
	expect( await screen.counts() ).toEqual( [ '5,000 Created' ] );

	const right = await site.php( `
		$right = 0;
		foreach ( $wpdb->get_results( "SELECT p.*, m.meta_value n FROM $wpdb->posts p JOIN $wpdb->postmeta m ON m.post_id = p.ID AND m.meta_key = 'n'" ) as $p ) {
			$right += "Post $p->n" === $p->post_title && "post-$p->n" === $p->post_name && "<p>A \\"quoted\\" C:\\\\new\\r\\nline 🍂 $p->n</p>" === $p->post_content;
		}
		return array( $right, get_term_by( 'name', 'C++', 'post_tag' )->count, get_term_by( 'name', 'C7', 'category' )->count );
	` );
	expect( right ).toEqual( [ 5000, 5000, 250 ] );

	await screen.choose( await exportAll( page ) );
	await screen.review();
	expect( await screen.counts() ).toEqual( [ '5,001 Unchanged' ] );
} );

test( 'a checkout that is not built says what to run', async ( {
	page,
	site,
} ) => {
	const build = join( site.dir, 'wp-content/plugins/rowferry/build' );

	renameSync( build, `${ build }-away` );
	try {
		for ( const name of [ 'import', 'export' ] ) {
			await page.goto( `/wp-admin/tools.php?page=rowferry-${ name }` );
			await expect( page.locator( '.wrap .notice-error' ) ).toContainText(
				'npm install'
			);
		}
	} finally {
		renameSync( `${ build }-away`, build );
	}
} );
