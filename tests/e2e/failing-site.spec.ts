import { importText, rowferry } from '../support/command';
import { throughProxy, type Reply } from '../support/faulty-proxy';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

const FILE = 'title,content\nJam,Sweet\n';

const FATAL = {
	code: 'internal_server_error',
	message: '<p>There has been a critical error on this website.</p>',
	data: { status: 500 },
};

// Retry-After spares the test the minute for which a command keeps trying.
const soon = { 'retry-after': '0.001' };

const FAILURES: Reply[] = [
	{ status: 500, body: JSON.stringify( FATAL ), headers: soon },
	{ status: 500, body: `<html>${ FATAL.message }</html>`, headers: soon },
	{ status: 200, body: '', headers: soon },
	{ status: 200, body: '<html><h1>Coming soon</h1></html>', headers: soon },
	{ status: 200, body: '{"success":false}', headers: soon },
	{
		status: 403,
		body: '{"code":"denied","message":"No\\u001b[2J\\u009b entry"}',
	},
];

for ( const command of [ 'import', 'undo' ] ) {
	test( `${ command } ends with a plain message and 2, from whichever request on the site fails`, async ( {
		site,
	} ) => {
		const password = await site.applicationPassword();
		const job =
			command === 'undo' &&
			JSON.parse(
				( await importText( FILE, site.url, password, '--json' ) )
					.stdout
			).job;
		const run = ( url: string ) =>
			job
				? rowferry(
						[
							'undo',
							String( job ),
							'--url',
							url,
							'--user',
							'admin',
						],
						password
					)
				: importText(
						FILE,
						url,
						password,
						'--type',
						'post',
						'--target',
						'posts'
					);
		const answers: Reply[] = [];

		// The site's real answers are taken once, and then repeated up to the request that fails.
		const sound = await throughProxy(
			site.url,
			async ( { forward, body } ) =>
				// The import has ended by the time that it releases its reservation, which otherwise expires.
				body.includes( '"release":true' )
					? forward()
					: ( answers[ answers.length ] = await forward() ),
			run
		);

		expect( sound.status, sound.stderr ).toBe( 0 );
		for ( const [ failing ] of answers.entries() ) {
			const failure = FAILURES[
				( failing + answers.length ) % FAILURES.length
			] as Reply;
			const left = answers.slice( 0, failing );
			const { status, stdout, stderr } = await throughProxy(
				site.url,
				() => left.shift() ?? failure,
				run
			);
			const label = `request ${ failing + 1 }: ${ stderr }`;

			expect( status, label ).toBe( 2 );
			expect( stdout, label ).toBe( '' );
			expect( stderr, label ).toMatch(
				/(PHP stopped without an answer|The site’s answer is not|No \[2J {2}entry).*\n$/
			);
			expect( stderr, label ).not.toMatch( /^\s+at |Error|<p>/m );
		}
	} );
}

test( 'a fatal error in a request that the command makes beside others gives a plain message', async ( {
	site,
	allowErrors,
} ) => {
	allowErrors( /Broken plugin/ );
	site.addPlugin(
		'fatal',
		`if ( false !== strpos( $_GET['rest_route'] ?? '', '/import/fields' ) ) {
			add_action( 'rest_api_init', function () { throw new TypeError( 'Broken plugin' ); } );
		}`
	);

	const { status, stderr } = await importText(
		FILE,
		site.url,
		await site.applicationPassword()
	);

	expect( status ).toBe( 2 );
	expect( stderr ).toBe(
		'PHP stopped without an answer. The site’s error log has the cause. (HTTP 500)\n'
	);
} );

test( 'the pages say so when another plugin answers in their place', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const message = page.locator( '.rowferry-message.is-error' ).first();
	const answer = ( route: RegExp ) =>
		page.route( route, ( request ) =>
			request.fulfill( { json: { success: false }, headers: soon } )
		);

	await answer( /import\/fields/ );
	await screen.open();
	await screen.pick( FILE );
	await expect( message ).toContainText( 'The site’s answer is not' );

	await answer( /export\/fields/ );
	await page.goto( '/wp-admin/tools.php?page=rowferry-export' );
	await expect( message ).toContainText( 'The site’s answer is not' );

	await answer( /v1\/jobs/ );
	await page.goto( '/wp-admin/tools.php?page=rowferry-import#history' );
	await expect( message ).toContainText( 'The site’s answer is not' );
} );
