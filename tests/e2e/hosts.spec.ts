import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { expect, test } from '../support/fixtures';
import type { TestSite } from '../support/test-site';

const HOST = process.env.ROWFERRY_HOST;

test.skip( ! HOST, 'Runs under test:hosts and test:replica.' );

async function connect( site: TestSite ) {
	const login = btoa( `admin:${ await site.applicationPassword() }` );
	const ask = ( path: string, data?: object ) =>
		fetch( `${ site.url }/wp-json${ path }`, {
			method: data ? 'POST' : 'GET',
			body: data && JSON.stringify( data ),
			headers: {
				authorization: `Basic ${ login }`,
				'content-type': 'application/json',
			},
		} );
	const post = async ( path: string, data = {} ) => {
		const response = await ask( `/rowferry/v1${ path }`, data );
		const text = await response.text();
		expect( response.status, text ).toBe( 200 );
		return JSON.parse( text );
	};
	return { ask, post };
}

test( 'each batch builds on the one before, and an undo right after finds them all', async ( {
	site,
} ) => {
	const { ask, post } = await connect( site );
	const state = () =>
		site.php< Record< string, unknown[] > >(
			`return array(
				'slugs'     => $wpdb->get_col( "SELECT post_name FROM {$wpdb->posts} WHERE post_title = 'News' ORDER BY ID" ),
				'sticky'    => array_values( get_option( 'sticky_posts' ) ),
				'scheduled' => array_column( _get_cron_array(), 'publish_future_post' ),
			);`
		);

	const { id } = await post( '/jobs', {
		settings: {
			target: 'posts',
			type: 'post',
			fields: [ 'post_title', 'post_status', 'post_date', 'sticky' ],
		},
	} );
	const dates = [ 2020, 2021, 2090, 2091 ].map(
		( year ) => `${ year }-01-01 00:00:00`
	);
	for ( const [ index, date ] of dates.entries() ) {
		await post( `/jobs/${ id }/batches`, {
			rows: [
				{ row: index + 2, cells: [ 'News', 'publish', date, '1' ] },
			],
		} );
	}
	await post( `/jobs/${ id }/end` );

	if ( HOST === 'replica' ) {
		const seen = await ask( '/wp/v2/posts?status=future' );
		expect( await seen.json(), 'what the replica has' ).not.toHaveLength(
			2
		);
	}
	expect( ( await post( `/jobs/${ id }/end` ) ).counts.create ).toBe( 4 );

	const imported = await state();
	expect( imported.slugs ).toEqual( [
		'news',
		'news-2',
		'news-3',
		'news-4',
	] );
	expect( imported.sticky ).toHaveLength( 4 );
	expect( imported.scheduled ).toHaveLength( 2 );

	while ( ( await post( `/jobs/${ id }/undo` ) ).state !== 'undone' ) {
		continue;
	}
	expect( await state() ).toEqual( { slugs: [], sticky: [], scheduled: [] } );
} );

test( 'a large background import and an export finish, with no visitor or else by “Run it now”', async ( {
	site,
} ) => {
	// Test sites have WP-Cron turned off.
	site.addPlugin(
		'loopback',
		`add_filter( 'rowferry_loopback', '__return_true' );`
	);
	const { post } = await connect( site );
	const states = () =>
		site.php(
			`return $wpdb->get_col( "SELECT state FROM {$wpdb->prefix}rowferry_tasks ORDER BY id" );`
		);
	// 1.5 MB that does not compress.
	const rows = [ 2, 3, 4, 5, 6 ].map( ( row ) => ( {
		row,
		cells: [
			`Café ${ row }`,
			createHash( 'shake256', { outputLength: 225_000 } )
				.update( String( row ) )
				.digest( 'base64' ),
		],
	} ) );

	const { id } = await post( '/jobs', {
		settings: {
			target: 'posts',
			type: 'post',
			fields: [ 'post_title', 'post_content' ],
		},
	} );
	await post( `/jobs/${ id }/staged`, { rows, upload: 'one' } );
	const { background } = await post( `/jobs/${ id }/queue` );
	// WordPress's own wp-cron.php fails where ignore_user_abort() is disabled.
	const hasCron = HOST !== 'shared';
	expect( background.stalled ).toMatch(
		hasCron ? /^$/ : /cannot send requests to itself/
	);
	const runItNow = async ( path: string ) => {
		for ( let step = 0; ! hasCron && step < 10; step++ ) {
			await post( `${ path }/step` );
		}
	};
	await runItNow( `/jobs/${ id }` );
	await expect.poll( states, { timeout: 60_000 } ).toEqual( [ 'done' ] );

	expect( ( await post( `/jobs/${ id }/end` ) ).counts.create ).toBe( 5 );

	const task = await post( '/export/tasks', {
		target: 'posts',
		type: 'post',
	} );
	await runItNow( `/export/tasks/${ task.id }` );
	await expect
		.poll( states, { timeout: 60_000 } )
		.toEqual( [ 'done', 'done' ] );
} );

test( 'WP-CLI imports, exports and undoes', async ( { site } ) => {
	test.skip(
		HOST === 'shared',
		'WP-CLI itself needs mbstring and proc_open.'
	);
	const wp = ( args: string[], input = '' ) =>
		execFileSync(
			'php',
			[
				'vendor/wp-cli/wp-cli/php/boot-fs.php',
				`--path=${ site.dir }`,
				'--allow-root',
				'rowferry',
				...args,
			],
			{ input, encoding: 'utf8', stdio: 'pipe' }
		);
	const importing = ( csv: string, ...flags: string[] ) =>
		JSON.parse( wp( [ 'import', '-', '--format=json', ...flags ], csv ) );

	const { job } = importing( 'post_title,tax:post_tag\nCafé,Crème\n' );
	const file = wp( [ 'export' ] );

	expect( file ).toContain( 'Crème' );
	expect( importing( file, '--mode=upsert' ) ).toMatchObject( {
		created: 0,
		updated: 0,
	} );

	wp( [ 'undo', String( job ) ] );

	expect( wp( [ 'export' ] ) ).not.toContain( 'Café' );
} );
