import { readFileSync } from 'node:fs';
import { importText, rowferry } from '../support/command';
import { expect, test } from '../support/fixtures';
import { newPosts } from '../support/posts';

test( 'the command maps, imports and reports as JSON, then updates by a custom field', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();
	const file =
		'Headline;Artikel=Nr;Colour;Status\nFern;007;green;Published\nMoss;008;grey;live\n';
	const flags = [
		'--map',
		'Artikel=Nr=meta:sku',
		'--rest',
		'meta',
		'--type',
		'page',
		'--json',
	];

	await site.setPermalinks( 'plain' );
	const dry = await importText(
		file,
		site.url,
		password,
		...flags,
		'--dry-run'
	);
	expect( await newPosts( site ) ).toEqual( [] );

	const first = await importText( file, site.url, password, ...flags );
	const report = {
		created: 1,
		updated: 0,
		unchanged: 0,
		skipped: 0,
		failed: 1,
		summary: [
			{
				code: 'create',
				text: '1 new page, published, by admin.',
				rows: 1,
				grave: false,
				flags: '',
			},
		],
		warnings: [],
		problems: [
			{
				row: 3,
				column: 'Status',
				code: 'invalid_choice',
				message: expect.stringContaining( '“live”' ),
			},
		],
	};
	expect( dry.status ).toBe( 1 );
	expect( JSON.parse( dry.stdout ) ).toEqual( { ...report, job: null } );
	expect( first.status ).toBe( 1 );
	expect( JSON.parse( first.stdout ) ).toEqual( {
		...report,
		job: expect.any( Number ),
	} );

	const second = await importText(
		file.replace( 'green', 'gold' ).replace( 'live', 'draft' ),
		`${ site.url }/`,
		password,
		...flags,
		'--match',
		'meta:sku'
	);
	expect( second.status ).toBe( 0 );
	expect( JSON.parse( second.stdout ) ).toMatchObject( {
		created: 1,
		updated: 1,
	} );
	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_type: 'page',
			post_title: 'Fern',
			post_status: 'publish',
			meta: { sku: [ '007' ], Colour: [ 'gold' ] },
		},
		{ post_title: 'Moss' },
	] );
} );

test( 'without --match an ID is another site’s, and a second run creates nothing', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();
	const run = async ( ...flags: string[] ) =>
		(
			await importText(
				'ID,title\n1,Harvest\n',
				site.url,
				password,
				...flags
			)
		).stdout;

	expect( await run() ).toContain( 'Created: 1,' );
	expect( await run() ).toContain( 'Skipped: 1,' );
	expect( await run( '--match', 'source_id' ) ).toContain( 'Unchanged: 1,' );
	expect( await site.php( 'return get_the_title( 1 );' ) ).toBe(
		'Hello world!'
	);
	expect( await run( '--match', 'ID' ) ).toContain( 'Updated: 1,' );
} );

test( 'when it cannot run, it says why, exits with 2 and writes nothing', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();
	const dated = 'title,date\nA,04/03/2024\n';
	const cases: [ string, string, string[], RegExp ][] = [
		[ dated, password, [], /04\/03\/2024.*--date-order/ ],
		[ dated, 'wrong', [], /did not accept the login/ ],
		[ dated, '', [], /ROWFERRY_PASSWORD/ ],
		[
			dated,
			password,
			[ '--type', 'nothing' ],
			/--type takes one of post page/,
		],
		[
			dated,
			password,
			[ '--match', 'slug' ],
			/no column is mapped to post_name/,
		],
		[ dated, password, [ '--map', 'date=colour' ], /no field “colour”/ ],
		[ dated, password, [ '--quick' ], /--quick/ ],
		[ 'colour,size\nred,3\n', password, [], /No column is mapped/ ],
		[ 'title,meta:_edit_lock\nA,1\n', password, [], /_edit_lock/ ],
	];

	for ( const [ file, secret, flags, message ] of cases ) {
		expect( await importText( file, site.url, secret, ...flags ) ).toEqual(
			{ status: 2, stdout: '', stderr: expect.stringMatching( message ) }
		);
	}
	expect( await newPosts( site ) ).toEqual( [] );

	await importText( dated, site.url, password, '--date-order', 'dmy' );
	expect( await newPosts( site ) ).toMatchObject( [
		{ post_date: '2024-03-04 00:00:00' },
	] );
} );

test( 'it writes the failed rows, and takes a job back unless that was edited', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();
	const failed = test.info().outputPath( 'failed.csv' );
	const { stdout } = await importText(
		'title,status\nA,draft\nB,draft\nC,live\n',
		site.url,
		password,
		'--json',
		'--failed',
		failed
	);
	const { job } = JSON.parse( stdout );
	const undo = async ( ...flags: string[] ) => {
		const ran = await rowferry(
			[
				'undo',
				String( job ),
				'--url',
				site.url,
				'--user',
				'admin',
				'--json',
				...flags,
			],
			password
		);

		return [
			ran.status,
			JSON.parse( ran.stdout ),
			( await newPosts( site ) ).length,
		];
	};

	expect( readFileSync( failed, 'utf8' ).replaceAll( '"', '' ) ).toMatch(
		/^\uFEFFtitle,status,rowferry_problem\r\nC,live,status: “live” .*\r\n$/
	);
	await site.php(
		`wp_update_post( array( 'ID' => $args, 'post_title' => 'Edited' ) );`,
		( await newPosts( site ) )[ 0 ]?.ID
	);

	const partly = {
		job,
		undone: 1,
		kept: 1,
		problems: [ { row: 2, code: 'undo_edited' } ],
	};
	expect( await undo( '--dry-run' ) ).toMatchObject( [ 1, partly, 2 ] );
	expect( await undo() ).toMatchObject( [ 1, partly, 1 ] );
	expect( await undo( '--force' ) ).toEqual( [
		0,
		{ job, undone: 2, kept: 0, problems: [] },
		0,
	] );
	expect(
		await rowferry(
			[ 'undo', '999', '--url', site.url, '--user', 'admin' ],
			password
		)
	).toMatchObject( {
		status: 2,
		stderr: expect.stringContaining( 'no import 999' ),
	} );
} );
