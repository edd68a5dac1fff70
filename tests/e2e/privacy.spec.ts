import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import AdmZip from 'adm-zip';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

const ANN = 'ann@a.example';

async function fileRequest( page: Page, tool: string ) {
	await page.goto( `/wp-admin/${ tool }-personal-data.php` );
	await page.getByLabel( 'Username or email address' ).fill( ANN );
	await page.getByLabel( /confirmation email/ ).uncheck();
	await page.getByRole( 'button', { name: 'Send Request' } ).click();
	await expect( page.getByText( 'Request added' ) ).toBeVisible();
	// The buttons are there before the script that answers them.
	await page.waitForLoadState();
	await page.getByRole( 'link', { name: ANN, exact: true } ).hover();
}

test( 'a person gets their earlier values, is erased, and no undo brings them back', async ( {
	page,
	site,
}, info ) => {
	const screen = new ImportPage( page );
	const picture = ( name: string ) =>
		page.screenshot( { path: info.outputPath( `${ name }.png` ) } );
	const firstNames = () =>
		site.php(
			`return array( get_user_by( 'login', 'ann' )->first_name, get_user_by( 'login', 'joann' )->first_name );`
		);

	await site.php(
		`foreach ( array( 'ann' => 'Annabel', 'joann' => 'Johanna' ) as $login => $name ) {
			wp_insert_user( array( 'user_login' => $login, 'user_email' => "$login@a.example", 'user_pass' => 'x', 'first_name' => $name ) );
		}`
	);
	await screen.choose(
		`user_email,first_name\n${ ANN },A\njo${ ANN },J`,
		'users.csv'
	);
	await screen.review();
	await screen.import();
	expect( await firstNames() ).toEqual( [ 'A', 'J' ] );

	await fileRequest( page, 'export' );
	const download = page.waitForEvent( 'download' );
	await page
		.getByRole( 'button', { name: 'Download personal data' } )
		.click();
	const zip = new AdmZip( readFileSync( await ( await download ).path() ) );
	const report = zip.readAsText( 'index.html' );
	expect( report ).toContain( '<th>meta:first_name</th><td>Annabel</td>' );
	expect( report ).not.toContain( 'Johanna' );
	await page.setContent( report );
	await picture( 'report' );

	await fileRequest( page, 'erase' );
	await page.getByRole( 'button', { name: 'Erase personal data' } ).click();
	await expect( page.locator( '.request-results' ) ).toContainText(
		'Rowferry: Entries erased in the history of imports: 1.'
	);
	await picture( 'erased' );

	await page.goto( '/wp-admin/tools.php?page=rowferry-import#history' );
	await page.getByRole( 'link', { name: 'users.csv' } ).click();
	await screen.press( 'Undo this import…' );
	await expect(
		page.getByRole( 'table', { name: 'Left alone' } )
	).toContainText( 'has been erased' );
	await picture( 'forecast' );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import partly undone' );
	await expect(
		page.getByRole( 'table', { name: 'Left alone' } )
	).toContainText( 'has been erased' );
	await picture( 'undone' );
	expect( await firstNames() ).toEqual( [ 'A', 'Johanna' ] );
} );

test( 'the policy guide suggests text with the site’s own periods', async ( {
	page,
	site,
}, info ) => {
	site.addPlugin(
		'days',
		`add_filter( 'rowferry_journal_days', fn() => 14 );`
	);
	await page.goto( '/wp-admin/options-privacy.php?tab=policyguide' );
	await page.getByRole( 'button', { name: /^Rowferry/ } ).click();

	const text = page.getByText( /We may import and export/ );
	await expect( text ).toContainText( /for 14 days.*for 7 days/ );
	await page.screenshot( {
		path: info.outputPath( 'guide.png' ),
		fullPage: true,
	} );
} );
