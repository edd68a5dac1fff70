import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';
import { importText, rowferry } from '../support/command';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { run } from '../support/run';
import type { TestSite } from '../support/test-site';

// `npm run test:plugins` runs these beside the real plugins. Elsewhere a few lines stand in for Polylang and Rank Math.
const HAS_PLUGINS = run.preparation?.endsWith( 'other-plugins.mjs' ) ?? false;

const STAND_IN = `
	add_action( 'init', fn() => register_taxonomy( 'language', 'post', array( 'label' => false, 'public' => false ) ) );
	add_filter( 'is_protected_meta', fn( $is, $key ) => $is || 0 === strpos( $key, 'rank_math_' ), 10, 2 );`;

test.beforeEach( ( { site } ) => {
	test.slow( HAS_PLUGINS, 'Every request loads five large plugins.' );
	if ( ! HAS_PLUGINS ) {
		site.addPlugin( 'stand-in', STAND_IN );
	}
} );

test( 'a column named like an internal taxonomy is left out, on the page and by the command', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const csv = 'Title,Language\nOne,fr\n';
	const languages = () =>
		site.php(
			`return wp_count_terms( array( 'taxonomy' => 'language' ) );`
		);
	const before = await languages();

	await screen.choose( csv );
	await screen.review();
	await screen.import();
	await screen.shows( '1 Created' );

	const ran = await importText(
		csv,
		site.url,
		await site.applicationPassword()
	);

	expect( ran.status ).toBe( 0 );
	expect( ran.stderr ).toContain( 'left out: Language' );
	expect( await languages() ).toBe( before );
	await expectSiteToAnswer( page );
} );

test( 'a key that is protected without an underscore is written with the option, on the page and by the command', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const csv = 'post_title,meta:rank_math_title\nOne,Best\n';

	await screen.choose( csv );
	await screen.settings();
	await page.getByLabel( 'Write protected custom fields' ).check();
	await screen.review();
	await screen.import();

	const ran = await importText(
		csv.replace( 'Best', 'Better' ),
		site.url,
		await site.applicationPassword(),
		'--option',
		'protected_meta=1'
	);

	expect( ran.status, ran.stderr ).toBe( 0 );
	expect(
		await site.php(
			`return $wpdb->get_col( "SELECT meta_value FROM {$wpdb->postmeta} WHERE meta_key = 'rank_math_title' ORDER BY meta_id" );`
		)
	).toEqual( [ 'Best', 'Better' ] );
} );

test.describe( 'beside the real plugins', () => {
	test.skip( ! HAS_PLUGINS, 'Run these with: npm run test:plugins' );

	// WooCommerce's own sample: 25 rows, of which the images cannot be fetched here.
	const products = ( site: TestSite ) =>
		readFileSync(
			join(
				site.dir,
				'wp-content/plugins/woocommerce/sample-data/sample_products.csv'
			)
		);
	const countPosts = ( site: TestSite, type: string ) =>
		site.php< number >(
			`return (int) $wpdb->get_var( $wpdb->prepare( "SELECT COUNT(*) FROM {$wpdb->posts} WHERE post_type = %s AND post_status <> 'auto-draft'", $args ) );`,
			type
		);

	test( 'the page imports a real file, finds its export unchanged and undoes it', async ( {
		page,
		site,
	} ) => {
		const screen = new ImportPage( page );

		await screen.choose( products( site ), 'sample_products.csv' );
		await screen.review();
		await screen.import();
		await screen.shows( '25 Created' );
		expect( await countPosts( site, 'product' ) ).toBe( 25 );

		await screen.choose(
			await exportAll( page, 'Products' ),
			'products.csv'
		);
		await screen.review();
		await screen.shows( '25 Unchanged' );

		await page.getByRole( 'link', { name: 'History' } ).click();
		await page.getByRole( 'link', { name: 'sample_products.csv' } ).click();
		await screen.press( 'Undo this import…' );
		await screen.press( 'Undo the import' );
		await screen.at( 'Import undone' );
		expect( await countPosts( site, 'product' ) ).toBe( 0 );
		await expectSiteToAnswer( page );
	} );

	test( 'the Node command imports a real file, and WP-CLI finds its export unchanged and undoes it', async ( {
		page,
		site,
	} ) => {
		const password = await site.applicationPassword();
		const ran = await importText(
			products( site ),
			site.url,
			password,
			'--json'
		);
		const { job, created } = JSON.parse( ran.stdout );
		const file = join( site.dir, '../products.csv' );

		expect( created ).toBe( 25 );
		await wp( site, 'export', '--type=product', `--file=${ file }` );
		expect(
			await wpReport( site, 'import', file, '--match=ID' )
		).toMatchObject( { unchanged: 25, updated: 0 } );
		expect( await wpReport( site, 'undo', String( job ) ) ).toMatchObject( {
			undone: 25,
		} );
		expect( await countPosts( site, 'product' ) ).toBe( 0 );
		await expectSiteToAnswer( page );
	} );

	test( 'WP-CLI imports posts, and the Node command finds their export unchanged and undoes them', async ( {
		page,
		site,
	} ) => {
		const password = await site.applicationPassword();
		const { job, created } = await wpReport(
			site,
			'import',
			'docs/sample.csv',
			'--rest=meta'
		);

		expect( created ).toBe( 4 );

		const again = await importText(
			await wp( site, 'export' ),
			site.url,
			password,
			'--match',
			'ID',
			'--json'
		);
		const undo = await rowferry(
			[ 'undo', String( job ), '--url', site.url, '--user', 'admin' ],
			password
		);

		expect( JSON.parse( again.stdout ) ).toMatchObject( {
			unchanged: 5,
			updated: 0,
		} );
		expect( undo.status, undo.stderr ).toBe( 0 );
		expect( await countPosts( site, 'post' ) ).toBe( 1 );
		await expectSiteToAnswer( page );
	} );

	test( 'the screens say why a price and orders are refused', async ( {
		page,
		site,
		allowErrors,
	} ) => {
		const screen = new ImportPage( page );
		const id = await site.php(
			`$mug = new WC_Product_Simple();
			$mug->set_props( array( 'name' => 'Mug', 'regular_price' => '20' ) );
			return $mug->save();`
		);

		await screen.choose(
			`ID,post_title,meta:_regular_price\n${ id },Mug,99\n`,
			'products.csv'
		);
		await screen.review();
		await expect(
			page.getByText( /WooCommerce keeps “_regular_price”/ ).first()
		).toBeVisible();

		allowErrors( /status of 400/ );
		await page.goto( '/wp-admin/tools.php?page=rowferry-export' );
		await page
			.getByLabel( 'Export', { exact: true } )
			.selectOption( { label: 'Orders' } );
		await expect(
			page.locator( '#rowferry' ).getByText( /Export the custom table/ )
		).toBeVisible();
	} );
} );

// One term too many in Polylang's taxonomy ends all of these in a fatal error.
async function expectSiteToAnswer( page: Page ): Promise< void > {
	for ( const path of [
		'/',
		'/wp-login.php',
		'/wp-admin/',
		'/wp-admin/edit.php',
	] ) {
		expect( ( await page.request.get( path ) ).status(), path ).toBe( 200 );
	}
}

// Runs `wp rowferry`, which has to succeed.
async function wp( site: TestSite, ...args: string[] ): Promise< string > {
	const { stdout } = await promisify( execFile )( 'php', [
		'vendor/wp-cli/wp-cli/php/boot-fs.php',
		`--path=${ site.dir }`,
		'--allow-root',
		'rowferry',
		...args,
	] );

	return stdout;
}

async function wpReport( site: TestSite, ...args: string[] ) {
	return JSON.parse( await wp( site, ...args, '--format=json' ) );
}
