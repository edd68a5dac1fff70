import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

test( 'the page asks whose IDs a file has when its rows do not tell', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const file = 'id,web_title,status\n1,Other post,draft\n';
	const question = page.getByLabel( 'The IDs in this file are' );
	const match = page.getByLabel( 'Match existing records by' );

	await screen.choose( file );
	await expect(
		page.getByText( /Nothing in the file shows whether/ )
	).toBeVisible();
	await expect(
		page.getByRole( 'button', { name: 'Review changes' } )
	).toBeDisabled();
	await question.selectOption( 'From another site or system' );
	await expect( match ).toHaveValue( 'source_id' );

	await screen.choose( file );
	await question.selectOption( 'This site’s own' );
	await expect( match ).toHaveValue( 'ID' );
} );
