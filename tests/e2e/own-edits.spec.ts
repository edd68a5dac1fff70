import { readFileSync } from 'node:fs';
import { importText } from '../support/command';
import { downloaded, exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import {
	fillShop,
	importSevenEdits,
	letColleagueEdit,
	shopOf,
	withEdits,
} from '../support/spreadsheet-job';

// `ROWFERRY_RECORD=1 npm run test:compat -- libreoffice` has LibreOffice write these anew.
const saved = ( locale: string ) =>
	readFileSync( `tests/fixtures/libreoffice/${ locale }.csv` );

test( 'of an export that a German spreadsheet has saved, the page imports the seven edits', async ( {
	page,
	site,
} ) => {
	await fillShop( site );
	await importSevenEdits( page, site, saved( 'de-DE' ) );
} );

test( 'of one that an English spreadsheet has saved, the command imports the seven edits', async ( {
	site,
} ) => {
	await fillShop( site );
	await letColleagueEdit( site );
	const before = await shopOf( site );

	const { stdout, stderr } = await importText(
		saved( 'en-US' )
			.toString()
			.replace( 'rowferry_stamp', 'ROWFERRY STAMP' ),
		site.url,
		await site.applicationPassword(),
		'--json'
	);

	expect( JSON.parse( stdout ) ).toMatchObject( {
		updated: 7,
		unchanged: 53,
		skipped: 1,
		failed: 0,
		warnings: [],
	} );
	expect( stderr ).toMatch(
		/\d+ cells were only reformatted.*\(--reformatted=import\)/
	);
	expect( await shopOf( site ) ).toEqual( withEdits( before ) );
} );

test( 'a conflict is settled for one cell or for all, and a row that changes after the review is reviewed again', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const setPrices = ( prices: Record< number, string > ) =>
		site.php(
			`foreach ( $args as $id => $price ) { update_post_meta( $id, 'price', $price ); }`,
			prices
		);
	const prices = () =>
		site.php(
			`return array_map( fn( $id ) => get_post_meta( $id, 'price', true ), array( 11, 12, 13 ) );`
		);

	await site.php(
		`foreach ( array( 11, 12, 13 ) as $id ) { wp_insert_post( array( 'import_id' => $id, 'post_title' => "Item {$id}" ) ); }`
	);
	await setPrices( { 11: 'old', 12: 'old', 13: 'old' } );
	const file = ( await exportAll( page ) ).replaceAll( '"old"', '"ours"' );
	await setPrices( { 11: 'theirs', 12: 'theirs' } );

	await screen.choose( file );
	await screen.review();
	await screen.shows( '1 To update', '1 Unchanged', '2 Refused' );
	await screen.press( /^2 rows were edited both/ );
	await expect(
		page.getByRole( 'group', { name: 'Conflict in “price”' } )
	).toContainText( /On the site\s*theirs.*In the file\s*ours/ );

	await screen.press( 'Use the file’s' );
	await screen.shows( '2 To update', '1 Unchanged', '1 Refused' );
	await screen.press( 'Keep the site’s everywhere' );
	await screen.shows( '2 To update', '2 Unchanged' );

	await setPrices( { 13: 'later' } );
	await screen.import();
	expect( await prices() ).toEqual( [ 'ours', 'theirs', 'later' ] );

	await screen.press( 'Review this row again' );
	await screen.shows( '1 Refused' );
	await screen.press( 'Use the file’s' );
	await screen.shows( '1 To update' );
	await screen.import();
	expect( await prices() ).toEqual( [ 'ours', 'theirs', 'ours' ] );
} );

test( 'the page keeps what a spreadsheet has reformatted in any file, until told otherwise', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await site.php( `update_post_meta( 1, 'zip', '01067' );` );
	await screen.choose( 'ID,post_title,meta:zip\n1,Hello world!,1067\n' );
	await screen.review();
	await screen.shows( '1 Unchanged' );

	await screen.press( 'Import them anyway' );
	await screen.shows( '1 To update' );
	await screen.press( 'Undo' );
	await screen.shows( '1 Unchanged' );
} );

test( 'the page and the bulk action add the stamp unless it is unticked', async ( {
	page,
} ) => {
	const box = page.getByRole( 'checkbox', {
		name: 'Remember what was exported',
	} );
	const header = async ( button: string ) =>
		(
			await downloaded( page, () => page.locator( button ).click() )
		).text.split( '\r\n' )[ 0 ];
	const chooseExport = () =>
		page
			.locator( '#bulk-action-selector-top' )
			.selectOption( 'rowferry_export' );

	expect( await exportAll( page ) ).toContain( ',"rowferry_stamp"\r\n' );
	await box.uncheck();
	expect( await header( 'text=Download CSV' ) ).not.toContain(
		'rowferry_stamp'
	);

	await page.goto( '/wp-admin/edit.php' );
	await expect( box ).toHaveCount( 0 );
	await page.locator( '#cb-select-1' ).check();
	await chooseExport();
	expect( await header( '#doaction' ) ).toContain( 'rowferry_stamp' );
	await chooseExport();
	await box.first().uncheck();
	expect( await header( '#doaction' ) ).not.toContain( 'rowferry_stamp' );
} );
