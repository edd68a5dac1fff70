import type { Page } from '@playwright/test';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { runQueue } from '../support/queue';

const RECALLED = 'Using the choices from your import of';

const POSTS = `
	$posts = get_posts( array( 'post_status' => 'draft', 'post_type' => 'post', 'orderby' => 'ID', 'order' => 'ASC' ) );
	return array_map( fn( $post ) => "{$post->post_title}, {$post->post_excerpt}, " . substr( $post->post_date, 0, 10 ), $posts );`;

const text = ( page: Page ) => page.locator( '#rowferry' );
const fieldFor = ( page: Page, header: string ) =>
	page.getByLabel( `Field for ${ header }`, { exact: true } );

test( 'a file with the same headers gets the choices, but is read by its own evidence', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'title;Blurb;date\nFern;Green;30/4/2024\n', 'a.csv' );
	await fieldFor( page, 'Blurb' ).selectOption( 'post_excerpt' );
	await screen.review();
	await screen.press( 'Run in the background' );
	await screen.at( 'Importing in the background' );
	await runQueue( page.request, site );
	await page.evaluate( () => sessionStorage.clear() );

	await screen.choose( 'date;BLURB;title\n3/4/2024;Soft;Moss\n', 'b.csv' );
	await expect( text( page ) ).toContainText( `${ RECALLED } a.csv` );
	await screen.review();
	await screen.import();

	await screen.choose(
		'title,Blurb,date\nIvy,Tall,5/6/2024\nYew,Old,5/31/2024\n'
	);
	await expect( text( page ) ).toContainText( `${ RECALLED } b.csv` );
	await screen.review();
	await screen.import();

	expect( await site.php( POSTS ) ).toEqual( [
		'Fern, Green, 2024-04-30',
		'Moss, Soft, 2024-04-03',
		'Ivy, Tall, 2024-05-06',
		'Yew, Old, 2024-05-31',
	] );
} );

test( 'the result saves the choices as a template, and an undone import’s can be set aside', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const file = 'title,Blurb\nFern,Green\n';

	await screen.choose( file, 'Plants.csv' );
	await fieldFor( page, 'Blurb' ).selectOption( 'post_excerpt' );
	await screen.review();
	await screen.import();
	await page.reload();
	await screen.press( 'Save these choices as a template…' );
	await screen.press( 'Save the template' );
	await expect( text( page ) ).toContainText( 'template “Plants”' );
	await screen.press( 'Undo this import…' );
	await screen.press( 'Undo the import' );
	await screen.at( 'Import undone' );

	await screen.choose( file );
	await expect( text( page ) ).toContainText( 'That import was undone.' );
	await expect( fieldFor( page, 'Blurb' ) ).toHaveValue( 'post_excerpt' );
	await screen.press( 'Start from a fresh guess' );
	await expect( fieldFor( page, 'Blurb' ) ).toHaveValue( '' );
	await expect( text( page ) ).not.toContainText( RECALLED );
	await screen.press( 'Use “Plants”' );
	await expect( fieldFor( page, 'Blurb' ) ).toHaveValue( 'post_excerpt' );
} );

test( 'formulas, value tables and filters come along, and the risky choices are named', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const json = JSON.stringify( {
		rowferry: 'template',
		version: 2,
		name: 'Homes',
		target: 'posts',
		type: 'post',
		match: '',
		mode: 'create',
		blanks: 'clear',
		options: {},
		unescape: true,
		columns: [
			{ header: 'Town', field: null },
			{
				header: 'State',
				field: 'post_excerpt',
				values: { new: 'For sale' },
			},
			{ header: 'Since', field: 'post_date' },
		],
		computed: [ { field: 'post_title', formula: 'House in {Town}' } ],
		only: [ { header: 'State', operator: '!=', value: 'sold' } ],
	} );

	await site.php(
		`$request = new WP_REST_Request( 'POST', '/rowferry/v1/templates' );
		$request->set_body_params( $args );
		rest_do_request( $request );`,
		{ name: 'Homes', json }
	);
	await screen.choose( 'Town,State,Since\nBath,new,2024-01-02\n' );
	await screen.press( 'Use “Homes”' );
	await expect( text( page ) ).toContainText( 'Using the template' );
	await screen.review();
	await screen.import();

	await screen.choose(
		'Since,state,TOWN\n2024-03-04,new,York\n2024-03-04,sold,Ely\n'
	);
	await expect( text( page ) ).toContainText(
		'Rows are filtered by State. Blank cells clear their fields.'
	);
	await screen.review();
	await screen.import();

	expect( await site.php( POSTS ) ).toEqual( [
		'House in Bath, For sale, 2024-01-02',
		'House in York, For sale, 2024-03-04',
	] );
} );

test( 'each file shows anew whose IDs it has', async ( { page } ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'ID,title,excerpt\n1,Hello world!,Ours\n' );
	await screen.review();
	await screen.import();

	await screen.choose( 'ID,title,excerpt\n1,A stranger,Theirs\n' );
	await expect( text( page ) ).toContainText( 'taken as another site’s' );
	await screen.review();
	await screen.shows( '1 To create' );
	await screen.import();

	await screen.choose( 'ID,title,excerpt\n1,Hello world!,Ours again\n' );
	await expect( fieldFor( page, 'ID' ) ).toHaveValue( 'ID' );
} );

test( 'a file of tags does not become categories for having their headers', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'name,slug,description\nNuts,nuts,A\n',
		'categories.csv'
	);
	await screen.review();
	await screen.import();

	await screen.choose( 'name,slug,description\nRed,red,B\n', 'tags.csv' );
	await expect( text( page ) ).toContainText( RECALLED );
	await expect(
		page.getByLabel( 'Import as' ).locator( ':checked' )
	).toHaveText( 'Tags' );
} );

test( 'a correction of how a file is read serves the next that is guessed alike', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose( 'Kind,Size\ntitle,excerpt\nFern,Green\n' );
	await screen.settings();
	await page.getByLabel( 'Header', { exact: true } ).selectOption( '2' );
	await expect( fieldFor( page, 'title' ) ).toHaveValue( 'post_title' );
	await screen.review();
	await screen.import();

	await screen.choose( 'Kind,Size\ntitle,excerpt\nMoss,Soft\n' );
	await expect( text( page ) ).toContainText( 'the way you set it then' );
	await screen.review();
	await screen.shows( '1 To create' );
} );
