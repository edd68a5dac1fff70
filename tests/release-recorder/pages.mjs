import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { ONE_ROW_A_REQUEST } from './jobs.mjs';
import { FIXTURES } from './site.mjs';

/**
 * Saves templates on both pages, and closes the import page after two rows of a job.
 *
 * @param {import('./site.mjs').Site} site
 */
export async function workOnPages( site ) {
	const browser = await chromium.launch( {
		executablePath: site.chromium,
		args: [ '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' ],
	} );
	const page = await browser.newPage( { baseURL: site.url } );
	page.setDefaultTimeout( 15_000 );
	/** @param {string | RegExp} name */
	const press = ( name ) =>
		page.getByRole( 'button', { name, exact: true } ).last().click();
	/** @param {string} title */
	const unfold = ( title ) =>
		page.locator( 'summary', { hasText: title } ).click();
	/**
	 * @param {string} label
	 * @param {string} value
	 */
	const select = ( label, value ) =>
		page.getByLabel( label ).selectOption( value );
	/** @param {string} name */
	async function saveTemplate( name ) {
		await page.getByLabel( 'Name of the template' ).fill( name );
		await press( 'Save as a template' );
		await page.getByRole( 'group', { name } ).waitFor();
	}

	await page.request.post( '/wp-login.php', {
		form: { log: 'admin', pwd: 'password' },
		// The dashboard would add a draft.
		maxRedirects: 0,
	} );

	const selection = JSON.stringify( {
		target: 'posts',
		type: 'post',
		fields: [ 'post_title', 'post_date' ],
		headers: [ 'Name', 'Day' ],
		filters: { search: 'Thaw' },
		format: { delimiter: ';', bom: false, date: 'dd.mm.yyyy' },
	} );

	await page.goto(
		`/wp-admin/tools.php?page=rowferry-export&selection=${ encodeURIComponent( selection ) }`
	);
	await unfold( 'Templates' );
	await saveTemplate( 'Days' );

	await page.goto( '/wp-admin/tools.php?page=rowferry-import' );
	await page
		.locator( '#rowferry input[type=file]' )
		.setInputFiles( join( FIXTURES, 'files/tools.csv' ) );
	await select( 'Import as', 'Posts' );
	await select( 'Field for Item', 'post_title' );
	await select( 'Field for Day', 'post_date' );
	await select( 'Field for Labels', 'tax:post_tag' );
	await select( 'Field for Note', 'post_excerpt' );
	await press( 'Import it as a custom field' );
	await select( 'Order of the dates in Day', 'dmy' );
	await select( 'Separator within Labels', ',' );
	await select( 'Status of new posts', 'publish' );
	await select( 'Match existing records by', 'post_title' );
	await unfold( 'Fixed values' );
	await select( 'Give every row the same', 'comment_status' );
	await select( 'of every row', 'closed' );
	await unfold( 'Rules and defaults' );
	await page.getByLabel( 'Rules for Note' ).locator( 'summary' ).click();
	await page.getByLabel( 'Default for blank cells' ).fill( 'No note' );
	await unfold( 'Templates' );
	await saveTemplate( 'Tools' );
	await page.getByLabel( 'Rules for Code' ).locator( 'summary' ).click();
	await page.getByLabel( 'Pattern' ).first().fill( 'T-\\d+' );
	await saveTemplate( 'Checked tools' );

	const download = page.waitForEvent( 'download' );

	await page
		.getByRole( 'group', { name: 'Checked tools' } )
		.getByRole( 'button', { name: 'Download' } )
		.click();
	await ( await download ).saveAs( `${ FIXTURES }/recorded/template.json` );

	// Of the two rows that break the rule, the first is corrected and the second left out.
	await press( 'Review changes' );
	await press( '2 Refused' );
	await page.getByRole( 'gridcell', { name: 'oops' } ).dblclick();
	await page.getByLabel( 'Row 4, “Code”' ).fill( 'T-3' );
	await page.keyboard.press( 'Enter' );
	await page.getByRole( 'button', { name: '1 Refused' } ).waitFor();
	await press( 'Leave out the rows shown' );
	await page.getByRole( 'button', { name: '1 To skip' } ).waitFor();

	await site.withPlugin( ONE_ROW_A_REQUEST, async () => {
		let batches = 0;

		await page.route( /batches/, ( route ) =>
			++batches < 3 ? route.continue() : route.abort()
		);
		await Promise.all( [
			page.waitForEvent( 'requestfailed', () => batches >= 3 ),
			press( /^Import \d+ / ),
		] );
		await browser.close();
	} );

	return { closed_page: ( await site.call( 'GET', '/jobs' ) ).jobs[ 0 ].id };
}
