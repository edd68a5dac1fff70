import { importText } from '../support/command';
import { downloaded } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import { newPosts } from '../support/posts';

test( 'a template is saved, offered for the same headers, carried as a file and used by the command', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const again = 'when,WHAT\n05/03/2024,Second\n';

	await screen.choose( 'What,When\nFirst,04/03/2024\n' );
	await page.getByLabel( 'Field for What' ).selectOption( 'post_title' );
	await page.getByLabel( 'Field for When' ).selectOption( 'post_date' );
	await page.getByLabel( 'Order of the dates in When' ).selectOption( 'dmy' );
	await screen.settings();
	await page.getByLabel( 'Status of new posts' ).selectOption( 'publish' );
	await page.getByLabel( 'Name of the template' ).fill( '<b>Weekly' );
	await screen.press( 'Save as a template' );

	const file = await downloaded( page, () => screen.press( 'Download' ) );
	const add = ( text: string ) =>
		page.locator( 'input[accept*=json]' ).setInputFiles( {
			name: 't.json',
			mimeType: 'application/json',
			buffer: Buffer.from( text ),
		} );

	await screen.press( 'Delete' );
	await expect(
		page.getByRole( 'group', { name: '<b>Weekly' } )
	).toHaveCount( 0 );
	await add( '{}' );
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'not a Rowferry template'
	);
	await add( file.text );
	await expect(
		page.getByRole( 'group', { name: '<b>Weekly' } )
	).toBeVisible();

	await screen.choose( again );
	await screen.press( 'Use “<b>Weekly”' );
	await expect( page.getByLabel( 'Field for WHAT' ) ).toHaveValue(
		'post_title'
	);
	await screen.review();
	await screen.import();

	const password = await site.applicationPassword();
	await importText(
		again.replace( 'Second', 'Third' ),
		site.url,
		password,
		'--template',
		'<b>Weekly'
	);
	expect(
		await importText(
			'What\nA\n',
			site.url,
			password,
			'--template',
			'<b>Weekly'
		)
	).toMatchObject( {
		status: 2,
		stderr: expect.stringContaining( 'lacks: When' ),
	} );
	expect( await newPosts( site ) ).toMatchObject(
		[ 'Second', 'Third' ].map( ( title ) => ( {
			post_title: title,
			post_date: '2024-03-05 00:00:00',
			post_status: 'publish',
		} ) )
	);
} );

test( 'a blank file, once filled in, maps by itself', async ( { page } ) => {
	const screen = new ImportPage( page );

	await screen.open();
	await page.getByText( 'No file yet?' ).click();
	const choices = await page
		.getByLabel( 'Blank file for' )
		.locator( 'optgroup option:first-child' )
		.evaluateAll( ( options ) =>
			options.map( ( option ) => option.getAttribute( 'value' ) ?? '' )
		);
	const files = [];

	for ( const choice of choices ) {
		await page.getByLabel( 'Blank file for' ).selectOption( choice );
		files.push( {
			choice,
			...( await downloaded( page, () =>
				screen.press( 'Download a blank CSV' )
			) ),
		} );
	}
	expect( files.length ).toBeGreaterThan( 1 );
	for ( const { choice, name, text } of files ) {
		await screen.choose(
			text + text.trim().replace( /[^,]+/g, '1' ),
			name
		);
		await expect( page.getByLabel( 'Import as' ) ).toHaveValue( choice );
		await expect( page.locator( '#rowferry' ) ).not.toContainText(
			'Not imported'
		);
	}
} );

test( 'serialised arrays become arrays, and objects are refused', async ( {
	site,
} ) => {
	const file =
		'title,meta:sizes\nCap,"a:2:{i:0;s:1:""S"";i:1;s:1:""M"";}"\nHat,"O:8:""stdClass"":0:{}"\n';
	const { stdout } = await importText(
		file,
		site.url,
		await site.applicationPassword(),
		'--json'
	);

	expect( JSON.parse( stdout ) ).toMatchObject( {
		created: 1,
		problems: [ { row: 3, code: 'php_object' } ],
	} );
	expect(
		await site.php(
			`return get_post_meta( $args, 'sizes' );`,
			( await newPosts( site ) )[ 0 ]?.ID
		)
	).toEqual( [ [ 'S', 'M' ] ] );
} );

test( 'a shop’s product file is read in its own ways, with a word on prices', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );

	await screen.choose(
		'Type,SKU,Name,Published,Description,Regular price,Categories,Parent\nsimple,c1,Cap,-1,one\\ntwo,3,"Wear > Hats, Nuts\\, Bolts",x9\n'
	);
	await expect( page.locator( '#rowferry' ) ).toContainText(
		'does not handle prices, stock or variations'
	);
	await screen.review();
	await screen.import();

	expect( await newPosts( site ) ).toMatchObject( [
		{
			post_title: 'Cap',
			post_status: 'draft',
			post_content: 'one\ntwo',
			categories: [ 'Hats', 'Nuts, Bolts' ],
		},
	] );
} );
