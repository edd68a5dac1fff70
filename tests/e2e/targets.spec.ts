import { existsSync, readFileSync } from 'node:fs';
import { importText, rowferry } from '../support/command';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import type { TestSite } from '../support/test-site';

const FOLDER = '../shared/data/wordpress';

const TABLE = `$wpdb->query( "CREATE TABLE IF NOT EXISTS {$wpdb->prefix}stock ( id bigint NOT NULL AUTO_INCREMENT, sku varchar(8) NOT NULL, price decimal(6,2), PRIMARY KEY (id), UNIQUE KEY sku (sku) )" );`;

// Everything but the sessions and preferences of the administrator, which using the site changes.
const content = ( site: TestSite ) =>
	site.php( `return array_map(
		fn( $table ) => $wpdb->get_results( "SELECT * FROM {$wpdb->prefix}{$table} ORDER BY 1" ),
		array( 'posts', 'postmeta', 'terms', 'termmeta', 'term_taxonomy', 'term_relationships', 'comments', 'commentmeta', 'users', 'usermeta WHERE user_id > 1', 'stock' )
	);` );

test.beforeEach( ( { site } ) => site.php( TABLE ) );
test.afterEach( ( { site } ) =>
	site.php( '$wpdb->query( "DROP TABLE {$wpdb->prefix}stock" );' )
);

const FILES = [
	[
		'users/user',
		'kit@example.com,Kit Doe\nsam@example.com,Sam Roe\n',
		'Users',
	],
	[
		'terms/category',
		'name,slug,parent\nShoes,shoes,men\nMen,men,\n',
		'Categories',
	],
	[
		'comments/comment',
		'comment_post_ID,comment_author,comment_content\nhello-world,Kit,First\n1,Sam,Second\n',
		'Comments',
	],
	[
		'meta/term',
		'term_id,meta_key,meta_value\nuncategorized,size,S\nuncategorized,size,M\n',
		'Custom fields of terms',
	],
	[ 'table/.*stock', 'sku;price\nA1;3,50\nB2;1.200,00\n', /stock/ ],
] as const;

for ( const [ kind, file, label ] of FILES ) {
	test( `a file of ${ kind } maps by itself, exports as unchanged and is undone`, async ( {
		page,
		site,
	} ) => {
		const screen = new ImportPage( page );
		const before = await content( site );

		await screen.choose( file, 'rows.csv' );
		await expect( page.getByLabel( 'Import as' ) ).toHaveValue(
			new RegExp( `^${ kind }$` )
		);
		const option = await page
			.getByLabel( 'Import as' )
			.locator( 'option:checked' )
			.innerText();
		expect( option ).toMatch( label );
		await screen.review();
		expect( await screen.counts() ).toEqual( [ '2 To create' ] );
		await screen.import();
		expect( await screen.counts() ).toEqual( [ '2 Created' ] );

		await screen.choose( await exportAll( page, option ), 'rows.csv' );
		await screen.review();
		expect( await screen.counts() ).toEqual( [
			expect.stringMatching( /^[23] Unchanged$/ ),
		] );

		await page.getByRole( 'link', { name: 'History' } ).click();
		await page.getByRole( 'link', { name: 'rows.csv' } ).click();
		await screen.press( 'Undo this import…' );
		await screen.press( 'Undo the import' );
		await screen.at( 'Import undone' );
		expect( await content( site ) ).toEqual( before );
	} );
}

test( 'a unique value that stands in two batches is refused in the review as in the import', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();
	const rows = Array.from(
		{ length: 150 },
		( _, n ) => `${ n + 1 },S${ n % 149 }`
	);

	for ( const flags of [ [ '--dry-run' ], [] ] ) {
		const { stdout } = await importText(
			[ 'id,sku', ...rows ].join( '\n' ),
			site.url,
			password,
			'--match',
			'id',
			'--json',
			...flags
		);

		expect( JSON.parse( stdout ) ).toMatchObject( {
			created: 149,
			problems: [ { row: 151, column: 'sku', code: 'duplicate_key' } ],
		} );
	}
} );

test( 'no guess turns a file against the wrong record or password', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'comment_ID,comment_post_ID,comment_author,comment_content\n1,hello-world,Kit,From another site\n'
	);
	await expect( page.getByLabel( 'Field for comment_ID' ) ).toHaveValue(
		'source_id'
	);

	await screen.choose(
		`user_login,first_name,manager_email,user_pass\nkit,Kit,admin@example.com,${ 'a1'.repeat( 16 ) }\n`
	);
	await expect( page.getByLabel( 'Field for manager_email' ) ).toHaveValue(
		''
	);
	await expect( page.getByLabel( 'Field for user_pass' ) ).toHaveValue(
		'user_pass'
	);
} );

test( 'headers in other languages find their target and fields', async ( {
	site,
} ) => {
	const password = await site.applicationPassword();

	for ( const [ file, target ] of [
		[ 'Titel;Inhalt;Kategorien\nA;B;C\n', 'posts' ],
		[ 'Titre,Contenu,Catégories\nA,B,C\n', 'posts' ],
		[ 'タイトル,本文,カテゴリー\nA,B,C\n', 'posts' ],
		[ 'Nombre,Correo electrónico\nKit,kit@example.com\n', 'users' ],
		[ 'Nome,E-mail\nKit,kit@example.com\n', 'users' ],
	] as const ) {
		const { status, stderr } = await importText(
			file,
			site.url,
			password,
			'--dry-run'
		);

		expect( status, file ).toBe( 0 );
		expect( stderr, file ).toEqual(
			expect.stringContaining( `Importing as ${ target }` )
		);
		expect( stderr, file ).not.toContain( 'left out' );
	}
} );

test( 'other importers’ files map without help, fail only invalid rows, and are undone', async ( {
	site,
} ) => {
	test.skip(
		! existsSync( FOLDER ),
		'Other importers’ sample files are not here.'
	);
	test.setTimeout( 400_000 );
	// The test site is offline, so each image is a warning.
	const expected: Record< string, [ string, number, ...string[] ] > = {
		'acui-wcs-import-sample': [
			'users',
			6,
			'duplicate_key',
			'duplicate_key',
			'duplicate_key',
		],
		'import-users-from-csv-example': [ 'users', 2 ],
		'pmpro-import-users-example': [ 'users', 4 ],
		'wp-cli-user-invalid': [ 'users', 1 ],
		'wp-cli-users': [ 'users', 2, 'email_taken' ],
		'rsci-custom_fields': [ 'posts', 2 ],
		'rsci-import_attachment': [ 'posts', 0, 'attachment_row' ],
		'rsci-import_thumbnail': [ 'posts', 1 ],
		'rsci-movies': [ 'posts', 3 ],
		'rsci-post_status_test': [ 'posts', 1, 'invalid_choice' ],
		'rsci-smart_custom_fields': [ 'posts', 1 ],
		'classic-commerce-importer-test-sample': [ 'posts', 7 ],
		'woocommerce-experimental_fashion_sample_9_products': [ 'posts', 9 ],
		'woocommerce-experimental_sample_9_products': [ 'posts', 9 ],
		'woocommerce-sample_products': [ 'posts', 25 ],
	};
	const password = await site.applicationPassword();
	const before = await content( site );
	const actual: typeof expected = {};

	for ( const name of Object.keys( expected ) ) {
		const { stdout, stderr } = await importText(
			readFileSync( `${ FOLDER }/${ name }.csv` ),
			site.url,
			password,
			'--json'
		);
		const {
			job,
			created,
			problems,
		}: { job: number; created: number; problems: { code: string }[] } =
			JSON.parse( stdout );

		actual[ name ] = [
			/Importing as (\w+)/.exec( stderr )?.[ 1 ] ?? '',
			created,
			...problems.map( ( { code } ) => code ),
		];
		await rowferry(
			[ 'undo', String( job ), '--url', site.url, '--user', 'admin' ],
			password
		);
	}
	expect( actual ).toEqual( expected );
	expect( await content( site ) ).toEqual( before );
} );
