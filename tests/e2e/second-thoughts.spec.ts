import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

const HOUSES = 'Street,Status\nMill Lane,For sale\nHigh St,Sold\n';

test( 'choices outlast trying another type, separator and field', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const importAs = page.getByLabel( 'Import as' );
	const status = page.getByLabel( 'Field for Status' );
	const separator = page.getByLabel( 'Separator', { exact: true } );
	const values = screen.record().getByRole( 'definition' );

	await screen.choose( HOUSES );
	await screen.press( 'Build one from columns…' );
	await expect( page.getByLabel( 'Value', { exact: true } ) ).toBeFocused();
	await page.keyboard.type( '{Street} ({Status})' );
	await screen.press( 'Add field' );
	await page.getByLabel( 'Value for For sale' ).selectOption( 'Published' );
	await page.getByLabel( 'Value for Sold' ).selectOption( 'Skip these rows' );

	await status.selectOption( 'post_excerpt' );
	await expect( values.nth( 1 ) ).toHaveText( 'For sale' );
	await status.selectOption( 'post_status' );
	await expect( values.nth( 1 ) ).toHaveText( 'Published' );
	await screen.press( 'Use the file’s words' );

	await importAs.selectOption( { label: 'Users' } );
	await expect( importAs ).toHaveValue( /^users/ );
	await importAs.selectOption( 'posts/post' );
	await expect( values.first() ).toHaveText( 'Mill Lane (For sale)' );

	await screen.settings();
	await separator.selectOption( ';' );
	await expect( status ).toHaveCount( 0 );
	await separator.selectOption( ',' );
	await expect( values.first() ).toHaveText( 'Mill Lane (For sale)' );

	await importAs.selectOption( 'posts/page' );
	await expect( importAs ).toHaveValue( 'posts/page' );
	await screen.review();
	await screen.import();

	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_type: 'page',
			post_title: 'Mill Lane (For sale)',
			post_status: 'publish',
		},
	] );
} );

test( 'removing the key says that rows are no longer matched', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const match = page.getByLabel( 'Match existing records by' );
	const footer = page.locator( '.rowferry-step > footer' );

	await screen.choose( 'Street,Content\nMill Lane,Snug\n' );
	await screen.addField( 'post_title', '{Street}' );
	await match.selectOption( 'post_title' );
	await screen.press( 'Remove Title' );
	await expect( footer ).toContainText( 'every row makes a new record' );
	await match.selectOption( 'meta:Street' );
	await expect( footer ).not.toContainText( 'every row makes a new record' );
} );
