import type { Locator, Page } from '@playwright/test';
import { downloaded } from '../support/downloads';
import { ExportPage } from '../support/export-page';
import { expect, test } from '../support/fixtures';
import { hold } from '../support/hold';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const FILE =
	'title,content,date\nFirst,One,2024-03-04\nSecond,Two,2024-03-05\n';

// Whether the focused control is in view, and not under the step's footer or the admin bar.
function focusIsSeen( { ownerDocument }: Element ): boolean {
	const focused = ownerDocument.activeElement;
	const {
		x = 0,
		y = 0,
		width = 0,
		height = 0,
	} = focused?.getClientRects()[ 0 ] ?? {};
	const cover = document
		.elementFromPoint( x + width / 2, y + Math.min( height / 2, 20 ) )
		?.closest( 'footer, #wpadminbar' );

	return ! cover || cover.contains( focused );
}

async function tabTo( page: Page, target: Locator, key = 'Tab' ) {
	await expect( target ).toBeEnabled();
	for ( let stops = 0; stops < 150; stops++ ) {
		await page.keyboard.press( key );
		expect(
			await target.evaluate( focusIsSeen ),
			`stop ${ stops } is in view`
		).toBe( true );
		if (
			await target.evaluate( ( element ) => element.matches( ':focus' ) )
		) {
			return;
		}
	}
	throw new Error( `The keyboard does not reach ${ target }.` );
}

function keyboardOf( page: Page ) {
	return {
		at: ( name: string ) =>
			expect(
				page.getByRole( 'heading', { name, exact: true } )
			).toBeFocused(),
		async use( role: 'button' | 'link', name: string, key?: string ) {
			await tabTo(
				page,
				page
					.locator( '#rowferry, [role=dialog]' )
					.getByRole( role, { name, exact: true } ),
				key
			);
			await page.keyboard.press( 'Enter' );
		},
	};
}

test( 'a file is imported and undone by keyboard, with the focus on each step and the progress spoken', async ( {
	page,
	site,
} ) => {
	const { at, use } = keyboardOf( page );
	const release = await hold( page, /\/batches/ );
	const chooser = page.waitForEvent( 'filechooser' );

	await page.setViewportSize( { width: 1400, height: 600 } );
	await new ImportPage( page ).open();
	await at( 'Choose a file' );
	await use( 'button', 'Choose a file' );
	await (
		await chooser
	).setFiles( {
		name: 'posts.csv',
		mimeType: 'text/csv',
		buffer: Buffer.from( FILE ),
	} );
	await at( 'Check the columns' );
	await use( 'button', 'Review changes' );
	await at( 'Review the changes' );
	await use( 'button', 'Import 2 rows' );
	await at( 'Importing' );
	await expect( page.locator( '#a11y-speak-polite' ) ).toHaveText(
		'Importing: 0 of 2 rows'
	);
	release();
	await at( 'Import finished' );
	expect( await newPosts( site ) ).toHaveLength( 2 );

	await use( 'link', 'History', 'Shift+Tab' );
	await at( 'Earlier imports' );
	await use( 'link', 'posts.csv' );
	await at( 'Import finished' );
	await use( 'button', 'Undo this import…' );
	await at( 'Undo this import?' );
	await use( 'button', 'Undo the import' );
	await at( 'Import undone' );
	expect( await newPosts( site ) ).toEqual( [] );
} );

test( 'an export is downloaded, started in the background and cancelled by keyboard', async ( {
	page,
} ) => {
	const { at, use } = keyboardOf( page );

	await new ExportPage( page ).open( {
		target: 'posts',
		type: 'post',
		fields: [ 'post_title' ],
	} );
	await at( 'Choose what to export' );
	await downloaded( page, () => use( 'button', 'Download CSV' ) );
	await expect( page.locator( '#a11y-speak-polite' ) ).toContainText(
		'1 row exported'
	);
	await use( 'button', 'Export in the background' );
	await expect(
		page.getByLabel( 'Email me when it is ready' )
	).toBeFocused();
	await use( 'button', 'Start the export' );
	await at( 'Background exports' );
	await use( 'button', 'Cancel' );
	await expect( page.locator( ':focus' ) ).toHaveText( 'There are none.' );
} );
