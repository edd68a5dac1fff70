import { execFileSync } from 'node:child_process';
import { expect, test } from '../support/fixtures';

const HOST = process.env.ROWFERRY_HOST;

test.skip( ! HOST, 'Runs under test:hosts and test:replica.' );

test( 'each batch builds on the one before, and an undo right after finds them all', async ( {
	site,
	playwright,
} ) => {
	const login = btoa( `admin:${ await site.applicationPassword() }` );
	const client = await playwright.request.newContext( {
		storageState: { cookies: [], origins: [] },
		extraHTTPHeaders: { authorization: `Basic ${ login }` },
	} );
	const post = async ( path: string, data = {} ) => {
		const response = await client.post(
			`${ site.url }/wp-json/rowferry/v1${ path }`,
			{ data }
		);
		expect( response.status(), await response.text() ).toBe( 200 );
		return response.json();
	};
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
		const seen = await client.get(
			`${ site.url }/wp-json/wp/v2/posts?status=future`
		);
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
	await client.dispose();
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
	expect( importing( file, '--mode=upsert' ) ).toMatchObject( { created: 0, updated: 0 } );

	wp( [ 'undo', String( job ), '--yes' ] );

	expect( wp( [ 'export' ] ) ).not.toContain( 'Café' );
} );
