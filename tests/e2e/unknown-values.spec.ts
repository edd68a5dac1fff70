import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

const BLOG = `Title,Author,Status
One,Ann Lee,For sale
Two,ann lee,publish
Three,Bob Roy,For sale
Four,Cy Young,Sold
Five,admin,draft
`;

const AUTHORS = `
	$posts = get_posts( array( 'post_status' => 'any', 'exclude' => 1, 'orderby' => 'ID', 'order' => 'ASC' ) );
	return array_map( fn( $post ) => "{$post->post_title} {$post->post_status} " . get_userdata( $post->post_author )->user_login, $posts );`;

test( 'each unknown status and author takes one choice', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const picker = ( value: string ) =>
		page.getByLabel( `Value for ${ value }` );

	await site.php(
		`wp_insert_user( array( 'user_login' => 'robert', 'user_pass' => 'x', 'display_name' => 'Robert Roy' ) );`
	);
	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose( BLOG );
	await screen.press( 'Answer for 5 unknown values' );
	await expect(
		page.getByRole( 'row', { name: /^Ann Lee 2/ } )
	).toBeInViewport();

	await picker( 'For sale' ).selectOption( { label: 'Published' } );
	await picker( 'Sold' ).selectOption( { label: 'Skip these rows' } );
	await expect( picker( 'Cy Young' ) ).toBeHidden();
	await page.getByLabel( 'Find a user' ).fill( 'rob' );
	await picker( 'Bob Roy' ).selectOption( { label: 'Robert Roy (robert)' } );
	await page.getByLabel( 'Create them' ).check();
	await expect( page.getByText( 'Answered.' ) ).toHaveCount( 2 );

	await screen.review();
	await expect(
		page.getByText( '1 new user, as Contributor: Ann Lee.' )
	).toBeVisible();
	await screen.import();
	expect( await site.php( AUTHORS ) ).toEqual( [
		'One publish ann.lee',
		'Two publish ann.lee',
		'Three publish robert',
		'Five draft admin',
	] );
} );

test( 'the review leads back to the question about a role', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );

	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose(
		'Email,Role\na@example.org,"Gold, editor"\nb@example.org,Gold\n'
	);
	await screen.review();
	await screen.press( 'Choose for each value…' );
	await page
		.getByRole( 'dialog' )
		.getByLabel( 'Value for Gold' )
		.selectOption( { label: 'Author' } );
	await screen.press( 'Review again' );

	await expect(
		page.getByText( '2 new users, 2 as Author, 1 as Editor.' )
	).toBeVisible();
} );
