import { ExportPage } from '../support/export-page';
import { expect, test } from '../support/fixtures';

async function save( screen: ExportPage, name: string ) {
	await screen.unfold( 'Templates' );
	await screen.page.getByLabel( 'Name of the template' ).fill( name );
	await screen.button( 'Save as a template' ).click();
	await expect( screen.page.getByRole( 'group', { name } ) ).toBeVisible();
}

test( 'a template brings back the type, filters, columns and format, until it is deleted', async ( {
	page,
} ) => {
	const screen = new ExportPage( page );
	const select = page.getByLabel( 'Start from a template' );

	await screen.open( { target: 'posts', type: 'page' } );
	await screen.filter( 'Status' ).selectOption( 'draft' );
	await screen.only( 'Title', 'ID on this site' );
	await screen.rename( 'Title', 'Page' );
	await screen.unfold( 'File format' );
	await page.getByLabel( 'Separator' ).selectOption( 'Tab' );
	await page.getByLabel( 'byte order mark' ).uncheck();
	await save( screen, '<b>Drafts' );

	await screen.open();
	await select.selectOption( '<b>Drafts' );
	expect( await screen.download() ).toBe(
		'"Page"\t"ID"\r\n"Privacy Policy"\t"3"\r\n'
	);

	await screen.unfold( 'Templates' );
	await screen.button( 'Delete' ).click();
	await expect( select ).toBeHidden();
} );

test( 'a template says which of its columns and filters are gone', async ( {
	page,
	site,
} ) => {
	const screen = new ExportPage( page );

	site.addPlugin(
		'genres',
		`add_action( 'init', fn() => get_option( 'no_genres' ) || register_taxonomy( 'genre', 'post', array( 'label' => 'Genres' ) ) );`
	);
	await site.php( `wp_set_object_terms( 1, 'Crime', 'genre' );` );
	await screen.open( {
		target: 'posts',
		type: 'post',
		filters: { 'tax:genre': 'crime' },
	} );
	await screen.only( 'Genres', 'Title' );
	await save( screen, 'Crime' );
	await site.php( `update_option( 'no_genres', 1 );` );

	await screen.open();
	await screen.unfold( 'Templates' );
	await screen.button( 'Use' ).click();
	await expect( screen.messages ).toHaveText( [
		/columns are left out.*tax:genre/,
		/filters are not available.*tax:genre/,
	] );
	expect( await screen.download() ).toBe(
		'\uFEFF"post_title"\r\n"Hello world!"\r\n'
	);
} );

test( 'password hashes take a tick of their own, and another with a template', async ( {
	page,
} ) => {
	const screen = new ExportPage( page );
	const label = page.getByText( 'Includes sensitive data: Password hash' );

	await screen.open( { target: 'users', type: 'user' } );
	await page
		.getByRole( 'group', { name: 'Fields', exact: true } )
		.getByRole( 'button', { name: 'Select all' } )
		.click();
	await expect(
		page.getByRole( 'checkbox', { name: 'Password hash' } )
	).not.toBeChecked();
	await screen.only( 'Password hash', 'ID on this site' );
	await expect( label ).toBeVisible();
	await save( screen, 'Logins' );

	await screen.open();
	await page.getByLabel( 'Start from a template' ).selectOption( 'Logins' );
	expect( await screen.download() ).toBe( '\uFEFF"ID"\r\n"1"\r\n' );
	await screen.button( 'Include sensitive columns' ).click();
	await expect( label ).toBeVisible();
	expect( await screen.download() ).toMatch(
		/^\uFEFF"user_pass","ID"\r\n"\$/
	);
} );
