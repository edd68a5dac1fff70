import { expect, type Page } from '@playwright/test';
import { ExportPage } from './export-page';
import { ImportPage } from './import-page';

// The clicks behind e2e/release.spec.ts. They follow the screens as those change, so that the spec never has to.

export async function continueImport( page: Page, file: Buffer ) {
	const screen = new ImportPage( page );

	await screen.open();
	await screen.pick( file );
	await screen.press( 'Continue the import' );
	await screen.at( 'Review the changes' );
	await screen.import();
}

export async function importWithTemplate(
	page: Page,
	file: Buffer,
	name: string
) {
	const screen = new ImportPage( page );

	await screen.choose( file );
	await screen.press( `Use “${ name }”` );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		`Using the template “${ name }”`
	);
	await screen.review();
	await screen.import();
}

export async function exportWithTemplate( page: Page, name: string ) {
	const screen = new ExportPage( page );

	await screen.open();
	await page.getByLabel( 'Start from a template' ).selectOption( name );
	return screen.download();
}
