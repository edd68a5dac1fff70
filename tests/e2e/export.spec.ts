import { downloaded, exportAll, ids } from '../support/downloads';
import { expect, test } from '../support/fixtures';

const HANDLER = '/wp-admin/admin-post.php?action=rowferry_export';

test( 'the page downloads the chosen columns', async ( { page, site } ) => {
	await site.php(
		`wp_update_post( array( 'ID' => 2, 'post_title' => 'Smørbrød', 'meta_input' => array( 'sum' => '=1+1' ) ) );`
	);
	await page.goto( '/wp-admin/tools.php?page=rowferry-export' );
	await page
		.getByLabel( 'Export', { exact: true } )
		.selectOption( { label: 'Pages' } );
	await page.getByRole( 'button', { name: 'Clear all columns' } ).click();
	await page.getByRole( 'checkbox', { name: 'Title' } ).check();
	await page.getByRole( 'checkbox', { name: 'sum' } ).check();
	await page.getByLabel( 'Remember what was exported' ).uncheck();

	const { name, text } = await downloaded( page, () =>
		page.getByRole( 'button', { name: 'Download CSV' } ).click()
	);

	expect( name ).toMatch( /^127-0-0-1-posts-page-\d{4}-\d\d-\d\d\.csv$/ );
	expect( text ).toBe(
		'\uFEFF"post_title","meta:sum"\r\n"Smørbrød","\'=1+1"\r\n"Privacy Policy",""\r\n'
	);
} );

test( 'what other plugins print never reaches the file', async ( {
	page,
	site,
} ) => {
	const clean = await exportAll( page );

	site.addPlugin(
		'noisy',
		`if ( 'rowferry_export' === ( $_GET['action'] ?? '' ) ) {
			ob_start();
			echo "\\n";
			add_filter( 'map_meta_cap', function ( $caps ) { echo 'noise'; ob_start(); echo 'more'; return $caps; } );
			add_action( 'shutdown', function () { echo '<div>footer</div>'; }, 99 );
		}`
	);
	expect( await exportAll( page ) ).toBe( clean );
} );

test( 'the page ends with the number of rows, and warns of cells too long for Excel', async ( {
	page,
	site,
} ) => {
	await site.php(
		`wp_insert_post( array( 'post_content' => str_repeat( 'é', 32768 ), 'post_excerpt' => str_repeat( 'é', 32767 ) ) );`
	);
	await exportAll( page );

	await expect( page.locator( '.rowferry-message' ) ).toHaveText( [
		/2 rows exported/,
		/1 cell has more than/,
	] );
} );

for ( const [ fault, code, cause ] of [
	[
		'a query fails',
		`$sql = 'SELECT nothing FROM nowhere';`,
		/database reported an error/,
	],
	[ 'a plugin exits', 'exit;', /PHP stopped/ ],
	[ 'a plugin has a fatal error', 'missing();', /PHP stopped/ ],
	[
		'memory runs out',
		`ini_set( 'memory_limit', (string) ( memory_get_usage( true ) + 4e6 ) ); for ( $all = array(); ; $all[] = str_repeat( 'x', 1e5 ) );`,
		/PHP stopped/,
	],
] as const ) {
	test( `when ${ fault } halfway, the file and the page say that it is incomplete`, async ( {
		page,
		site,
		allowErrors,
	} ) => {
		allowErrors( /nowhere|missing\(\)|Allowed memory size/ );
		await site.php(
			`foreach ( range( 1, 30 ) as $n ) { wp_insert_post( array( 'post_title' => "P$n" ) ); }`
		);
		site.addPlugin(
			'faulty',
			`add_filter( 'query', function ( $sql ) { if ( isset( $_POST['selection'] ) && preg_match( '/^SELECT .*ID > [1-9]/s', $sql ) ) { ${ code } } return $sql; } );`
		);

		const text = await exportAll( page );

		expect( ids( text ) ).toHaveLength( 20 );
		expect( text ).toMatch( /\r\n"THIS FILE IS INCOMPLETE[^"]*"\r\n$/ );
		await expect( page.locator( '.rowferry-message' ) ).toContainText(
			'The file is incomplete'
		);
		await expect( page.locator( '.rowferry-message' ) ).toContainText(
			cause
		);
	} );
}

test( 'the handler and the routes take a nonce and a capability', async ( {
	page,
	site,
	playwright,
} ) => {
	await page.goto( '/wp-admin/tools.php?page=rowferry-export' );
	const nonce: string = await page.evaluate( 'window.rowferry.exportNonce' );
	// The page's preview would be refused below too.
	await page.goto( 'about:blank' );
	const form = ( _wpnonce: string ) => ( {
		form: { _wpnonce, selection: '{"target":"posts","type":"post"}' },
	} );
	const status = async ( key: string ) =>
		( await page.request.post( HANDLER, form( key ) ) ).status();
	const stranger = await playwright.request.newContext( {
		baseURL: site.url,
		storageState: { cookies: [], origins: [] },
	} );

	expect( await status( nonce ) ).toBe( 200 );
	expect( await status( '' ) ).toBe( 403 );
	expect( await status( '0123456789' ) ).toBe( 403 );
	expect(
		await ( await stranger.post( HANDLER, form( nonce ) ) ).text()
	).not.toContain( 'Hello world' );
	expect(
		(
			await page.request.get( '/?rest_route=/rowferry/v1/import/targets' )
		).status()
	).toBe( 401 );

	site.addPlugin(
		'no-export',
		`add_filter( 'map_meta_cap', fn( $caps, $cap ) => 'export' === $cap ? array( 'do_not_allow' ) : $caps, 10, 2 );`
	);
	expect( await status( nonce ) ).toBe( 403 );
	await page.goto( '/wp-admin/edit.php' );
	await expect(
		page.locator( '#bulk-action-selector-top' )
	).not.toContainText( 'CSV' );
} );

test( 'a site whose posts outweigh PHP’s memory exports whole', async ( {
	page,
	site,
} ) => {
	site.addPlugin(
		'small',
		`add_filter( 'admin_memory_limit', fn() => '64M' ); isset( $_GET['action'] ) && ini_set( 'memory_limit', '64M' );`
	);
	await site.php( `
		$row = get_post( 1, ARRAY_A );
		$wpdb->query( 'START TRANSACTION' );
		for ( $n = 0; $n < 2000; $n++ ) {
			$wpdb->insert( $wpdb->posts, array( 'post_content' => str_repeat( 'word ', 8000 ), 'post_title' => "P$n", 'post_excerpt' => '', 'to_ping' => '', 'pinged' => '', 'post_content_filtered' => '', 'post_author' => 1 ) );
		}
		$wpdb->query( 'COMMIT' );
	` );

	expect( new Set( ids( await exportAll( page ) ) ).size ).toBe( 2001 );
} );
