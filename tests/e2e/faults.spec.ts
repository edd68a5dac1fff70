import { importText } from '../support/command';
import { errorPage, throughProxy, type Fault } from '../support/faulty-proxy';
import { expect, test } from '../support/fixtures';
import type { TestSite } from '../support/test-site';

const TITLES = [ 'One', 'Two', 'Bad', 'Four', 'Five', 'Six' ];
const GOOD = TITLES.filter( ( title ) => title !== 'Bad' );

function file( content: ( title: string ) => string = () => 'Text' ): string {
	return `title,content\n${ TITLES.map( ( title ) => `${ title },${ content( title ) }\n` ).join( '' ) }`;
}

async function run(
	site: TestSite,
	fault: Fault = ( { forward } ) => forward(),
	csv = file()
) {
	const password = await site.applicationPassword();
	const { status, stdout, stderr } = await throughProxy(
		site.url,
		fault,
		( url ) => importText( csv, url, password, '--json' )
	);
	const titles = await site.php(
		`return $wpdb->get_col( "SELECT post_title FROM $wpdb->posts WHERE ID > 3 AND post_status = 'draft' ORDER BY ID" );`
	);

	return { status, stderr, titles, report: stdout && JSON.parse( stdout ) };
}

const ALL_ONCE = {
	status: 0,
	titles: TITLES,
	report: { created: 6, failed: 0 },
};

function onlyBadFails( code: string, words: string ) {
	return {
		status: 1,
		titles: GOOD,
		report: {
			created: 5,
			failed: 1,
			problems: [
				{ row: 4, code, message: expect.stringContaining( words ) },
			],
		},
	};
}

const HARMLESS: Record< string, Fault > = {
	'a reply is lost': async ( { batch, forward } ) => {
		const reply = await forward();

		return batch === 1 ? 'hang-up' : reply;
	},
	'a reply is cut short': async ( { batch, forward } ) => {
		const reply = await forward();

		return batch === 1
			? { ...reply, body: reply.body.slice( 0, -9 ) }
			: reply;
	},
	'a batch is replayed, at once and later': async ( { batch, forward } ) => {
		if ( batch > 0 ) {
			await Promise.all( [ forward(), forward() ] );
		}
		return forward();
	},
	'the server answers 500, 502 and 503': ( { batch, forward } ) => {
		const status = [ 500, 502, 503 ][ batch - 1 ];

		return status ? errorPage( status ) : forward();
	},
	'a gateway times out while the site works on': ( { batch, forward } ) => {
		const reply = forward();

		return batch === 1 ? errorPage( 504 ) : reply;
	},
	'the server refuses large bodies': ( { body, forward } ) =>
		body.split( '"cells"' ).length > 3 ? errorPage( 413 ) : forward(),
	'a firewall refuses large bodies': ( { body, forward } ) =>
		body.split( '"cells"' ).length > 3 ? errorPage( 403 ) : forward(),
};

for ( const [ name, fault ] of Object.entries( HARMLESS ) ) {
	test( `each row is applied once when ${ name }`, async ( { site } ) => {
		expect( await run( site, fault ) ).toMatchObject( ALL_ONCE );
	} );
}

test( 'a 429 is not followed by a request before Retry-After', async ( {
	site,
} ) => {
	const times: number[] = [];
	const ran = await run( site, ( { batch, forward } ) => {
		times[ batch ] = performance.now();
		return batch === 1 ? errorPage( 429, '1' ) : forward();
	} );

	expect( ran ).toMatchObject( ALL_ONCE );
	expect( Number( times[ 2 ] ) - Number( times[ 1 ] ) ).toBeGreaterThan(
		900
	);
} );

test( 'a row that a firewall refuses is named, and the rest go in', async ( {
	site,
} ) => {
	const ran = await run(
		site,
		( { body, forward } ) =>
			body.includes( '<script' ) ? errorPage( 403 ) : forward(),
		file( ( title ) => ( title === 'Bad' ? '<script></script>' : 'Text' ) )
	);

	expect( ran ).toMatchObject( onlyBadFails( 'blocked', 'firewall' ) );
} );

// PHP warns, and still lets WordPress read a body of JSON.
test( 'a row above post_max_size goes in', async ( { site } ) => {
	const limit = await site.php< number >(
		`return wp_convert_hr_to_bytes( ini_get( 'post_max_size' ) );`
	);

	test.skip( limit === 0 || limit > 15e6, 'No cell is that large.' );
	const ran = await run(
		site,
		undefined,
		file( ( title ) => 'x'.repeat( title === 'Bad' ? limit : 1 ) )
	);

	expect( ran ).toMatchObject( ALL_ONCE );
} );

test( 'what a plugin prints around the JSON is ignored', async ( { site } ) => {
	site.addPlugin(
		'chatty',
		`if ( isset( $_GET['rest_route'] ) ) {
			ob_start();
			echo '<script>var seen = {"a":[]};</script>';
			add_action( 'save_post', fn() => print( '{"saved":true}' ) );
			add_action( 'shutdown', fn() => print( '<!-- cache [miss] {} -->' ) );
		}`
	);

	expect( await run( site ) ).toMatchObject( ALL_ONCE );
} );

test( 'a row on which a plugin exits in the planner fails with the cause', async ( {
	site,
} ) => {
	site.addPlugin(
		'exits',
		`add_filter( 'title_save_pre', function ( $title ) {
			if ( 'Bad' === $title ) {
				wp_redirect( home_url() );
				exit( 'Out of stock' );
			}
			return $title;
		} );`
	);

	expect( await run( site ) ).toMatchObject(
		onlyBadFails( 'crashed', 'Out of stock' )
	);
} );

test( 'a row that exhausts the server’s memory fails with the cause', async ( {
	site,
	allowErrors,
} ) => {
	allowErrors( /Allowed memory size/ );
	site.addPlugin(
		'greedy',
		`add_action( 'save_post', fn( $id, $post ) => 'Bad' === $post->post_title && str_repeat( 'x', 1 << 30 ), 10, 2 );`
	);

	expect( await run( site ) ).toMatchObject(
		onlyBadFails( 'stopped', 'Allowed memory size' )
	);
} );

test( 'a site that stays down ends the command with status 2', async ( {
	site,
} ) => {
	let down = false;
	const ran = await run( site, ( { batch, forward } ) => {
		down ||= batch > 0;
		// The fraction spares the test a minute of backing off.
		return down ? errorPage( 503, '0.01' ) : forward();
	} );

	expect( ran ).toMatchObject( {
		status: 2,
		titles: [],
		stderr: expect.stringMatching( /cannot be reached.*503\)\n$/ ),
	} );
} );
