// Today's pages open what release 0.1.0 stored. When a screen changes, change support/release-steps.ts, not this file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/fixtures';
import {
	continueImport,
	exportWithTemplate,
	importWithTemplate,
} from '../support/release-steps';

const fixture = ( path: string ) =>
	readFileSync( join( __dirname, '../fixtures/release', path ) );

const TOOLS = `
	$posts = get_posts( array( 'meta_key' => 'Code', 'post_status' => 'any', 'numberposts' => -1, 'orderby' => 'ID', 'order' => 'ASC' ) );
	$tags  = fn( $post ) => implode( ' and ', wp_get_post_tags( $post->ID, array( 'fields' => 'names' ) ) );
	return array_map( fn( $post ) => implode( ', ', array( $post->post_title, $post->Code, substr( $post->post_date, 0, 10 ), $tags( $post ),
		$post->post_excerpt, $post->post_status, $post->comment_status ) ), $posts );`;

const IMPORTED_BY_THE_RELEASE = [
	'Hoe, T-1, 2024-03-04, long and steel, Sharp, publish, closed',
	'Rake, T-2, 2024-03-05, steel, No note, publish, closed',
];

test.beforeEach( async ( { site } ) => {
	test.skip(
		await site.php< boolean >( 'return is_multisite();' ),
		'The recording is of a single site.'
	);
	await site.php(
		'require $args; Rowferry\\Tests\\Release\\Released_Site::load();',
		join( __dirname, '../php/Release/Released_Site.php' )
	);
} );

test( 'the page continues a job of the release, with its mapping and a corrected cell', async ( {
	page,
	site,
} ) => {
	const { jobs } = JSON.parse( fixture( 'recorded/site.json' ).toString() );

	await continueImport( page, fixture( 'files/tools.csv' ) );

	expect( await site.php( TOOLS ) ).toEqual( [
		...IMPORTED_BY_THE_RELEASE,
		'Fork, T-3, 2024-03-06, short and steel, Bent, publish, closed',
		'Sieve, T-5, 2024-03-08, round and wire, No note, publish, closed',
	] );
	expect(
		await site.php(
			`return rest_do_request( "/rowferry/v1/jobs/{$args}" )->get_data();`,
			jobs.closed_page
		)
	).toMatchObject( { state: 'done', counts: { create: 4, skip: 1 } } );
} );

test( 'the import page uses a template of the release, with its rule', async ( {
	page,
	site,
} ) => {
	await importWithTemplate(
		page,
		fixture( 'files/more-tools.csv' ),
		'Checked tools'
	);

	expect( await site.php( TOOLS ) ).toEqual( [
		...IMPORTED_BY_THE_RELEASE,
		'Pot, T-6, 2024-03-09, clay and red, No note, publish, closed',
	] );
} );

test( 'the export page uses a template of the release', async ( { page } ) => {
	// Today's page may add columns after the template's.
	expect( await exportWithTemplate( page, 'Days' ) ).toMatch(
		/^"Name";"Day".*\r\n"Thaw";"03\.02\.2020 04:05:06".*\r\n$/
	);
} );
