import { readFileSync, writeFileSync } from 'node:fs';
import { rowferry, wpRowferry } from '../support/command';
import { downloaded } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

// A title above the header, a code page, single quotes, and rows that break each rule.
const FILE = Buffer.from(
	[
		'Stock of the shop',
		'',
		"'Title';'Date';'Tags';'Author';'Sticky';'meta:sku'",
		"'Crème; it''s fresh';'04/03/2024';'red, green';'ghost';'ja';'AB1'",
		"'Rye';'23/03/2024 2pm';'brown';'ghost';'nein';'AB2'",
		"'Twin';'4 March 2024';'';'admin';'';'AB2'",
		"'Odd';'45355';'';'admin';'';'7'",
	].join( '\r\n' ),
	'latin1'
);

async function save( screen: ImportPage, name: string ) {
	await screen.settings();
	await screen.page.getByLabel( 'Name of the template' ).fill( name );
	await screen.press( 'Save as a template' );
}

test( 'a template that is saved on the page gives the same records on the page and in both commands', async ( {
	page,
	site,
}, info ) => {
	const screen = new ImportPage( page );
	const path = info.outputPath( 'stock.csv' );
	const takeRecords = async () => {
		const posts = await newPosts( site );
		const sticky = await site.php(
			`return array_map( 'get_the_title', get_option( 'sticky_posts' ) );`
		);

		await site.php(
			`foreach ( $args as $id ) { wp_delete_post( $id, true ); }`,
			posts.map( ( { ID } ) => ID )
		);
		return {
			sticky,
			posts: posts.map( ( post ) => [
				post.post_title,
				post.post_date,
				post.post_author,
				post.tags,
				post.meta.sku,
			] ),
		};
	};
	const expected = {
		sticky: [ expect.stringContaining( 'Crème' ) ],
		posts: [
			[
				"Crème; it's fresh",
				'2024-03-04 00:00:00',
				'1',
				[ 'green', 'red' ],
				[ 'AB1' ],
			],
			[ 'Rye', '2024-03-23 14:00:00', '1', [ 'brown' ], [ 'AB2' ] ],
		],
	};

	await screen.choose( FILE );

	const sku = await screen.rules( 'meta:sku' );

	await sku.getByLabel( 'Unique in the file' ).check();
	await sku.getByLabel( 'Pattern' ).fill( '(A)\\1' );
	await expect( sku ).toContainText( 'WP-CLI cannot check the pattern' );
	await expect(
		page.getByRole( 'button', { name: 'Review changes' } )
	).toBeDisabled();
	await sku.getByLabel( 'Pattern' ).fill( '[A-Z]+\\d' );
	await screen.review();
	await screen.press( /^2 rows: unknown author/ );
	await screen.press( 'Replace in column…' );
	await page.getByLabel( 'Replace with' ).fill( 'admin' );
	await screen.press( 'Replace' );
	await screen.shows( '2 To create', '2 Refused' );
	await screen.press( 'Back to the columns' );
	await save( screen, 'Stock' );

	const file = await downloaded( page, () => screen.press( 'Download' ) );

	expect( JSON.parse( file.text ) ).toMatchObject( {
		version: 2,
		layout: { headerRow: 3, quote: "'" },
	} );

	await screen.choose( FILE );
	await screen.press( 'Use “Stock”' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'Using the template'
	);
	await screen.review();
	await screen.import();
	expect( await takeRecords() ).toEqual( expected );

	writeFileSync( path, FILE );
	const password = await site.applicationPassword();
	const flags = [ 'import', path, '--template=Stock' ];

	for ( const run of [
		() =>
			rowferry(
				[ ...flags, `--url=${ site.url }`, '--user=admin', '--json' ],
				password
			),
		() => wpRowferry( site.dir, ...flags, '--format=json' ),
	] ) {
		const { stdout, stderr } = await run();

		expect( await takeRecords(), stderr ).toEqual( expected );
		expect( JSON.parse( stdout ).problems ).toMatchObject( [
			{ row: 6, column: 'meta:sku', code: 'rule_unique' },
			{ row: 7, column: 'meta:sku', code: 'rule_pattern' },
		] );
	}
} );

test( 'an older template keeps a pattern that could not be saved today', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const json = readFileSync(
		'tests/fixtures/template-1.json',
		'utf8'
	).replace( '"required": true', '"pattern": "(.)\\\\1"' );

	await screen.choose( 'Name,Datum,Notes\naa,1/2/2024,x\nab,1/2/2024,x\n' );
	await screen.settings();
	await page.locator( 'input[accept*=json]' ).setInputFiles( {
		name: 't.json',
		mimeType: 'application/json',
		buffer: Buffer.from( json ),
	} );
	await screen.press( 'Use “Weekly”' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'Using the template'
	);
	await page.getByLabel( 'Name of the template' ).fill( 'Copy' );
	await screen.press( 'Save as a template' );
	await expect( page.locator( '.components-notice.is-error' ) ).toContainText(
		'WP-CLI cannot check the pattern for “Name”'
	);
	await screen.review();
	await screen.shows( '1 To create', '1 Refused' );
} );
