import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

export async function downloaded(
	page: Page,
	start: () => Promise< unknown >
): Promise< { name: string; text: string } > {
	const [ download ] = await Promise.all( [
		page.waitForEvent( 'download', { timeout: 120_000 } ),
		start(),
	] );

	return {
		name: download.suggestedFilename(),
		text: readFileSync( await download.path(), 'utf8' ),
	};
}

export async function exportAll(
	page: Page,
	type = 'Posts'
): Promise< string > {
	await page.goto( '/wp-admin/tools.php?page=rowferry-export' );
	await page
		.getByLabel( 'Export', { exact: true } )
		.selectOption( { label: type } );

	return (
		await downloaded( page, () =>
			page.getByRole( 'button', { name: 'Download CSV' } ).click()
		)
	).text;
}

/** The IDs in the first column of an export. */
export const ids = ( text: string ) =>
	[ ...text.matchAll( /^"(\d+)",/gm ) ].map( ( match ) =>
		Number( match[ 1 ] )
	);
