import { readFileSync } from 'node:fs';
import { exportAll } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

test( 'the field of another plugin’s store is mapped, imported and exported on the pages', async ( {
	page,
	site,
} ) => {
	site.addPlugin( 'store', readFileSync( 'docs/example-store.php', 'utf8' ) );
	const screen = new ImportPage( page );

	await screen.choose( 'Title,Regal\nJam,b 12\n' );
	await screen.review();
	await screen.import();
	await screen.shows( '1 Created' );

	expect( String( await exportAll( page ) ) ).toContain( 'B-12' );
} );
