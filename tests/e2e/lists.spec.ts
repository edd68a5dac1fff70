import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

test( 'a tag is added, a user is linked and a date is joined, on the page alone', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const id = await site.php(
		`return wp_insert_post( array( 'post_title' => 'Fair', 'post_name' => 'fair', 'post_status' => 'publish', 'tags_input' => array( 'old' ) ) );`
	);

	await screen.choose(
		'slug,Tags,Date,Starts,Zone,meta:host\nfair,new,"March 5, 2024",3:12 PM,(GMT+1),admin\n'
	);

	const tags = await screen.adjust( 'Tags' );

	await tags
		.getByLabel( 'What happens to existing ones' )
		.selectOption( 'add' );
	await expect( screen.column( 'Tags' ) ).toContainText(
		'Added to existing ones'
	);

	const date = await screen.adjust( 'Date' );
	const time = date.getByLabel( 'Time from column' );

	await time.focus();
	await time.selectOption( { label: 'Starts' } );
	await expect( time ).toBeFocused();
	await date
		.getByLabel( 'Zone from column' )
		.selectOption( { label: 'Zone' } );
	await expect( page.locator( '.rowferry-mapping' ) ).toContainText(
		'{Date} {Starts} {Zone}'
	);

	const host = await screen.adjust( 'meta:host' );

	await host.getByLabel( 'Store as' ).selectOption( 'user' );
	await screen.review();
	await screen.import();

	const stored = await site.php(
		`return array(
			'tags' => wp_get_post_tags( $args, array( 'fields' => 'names' ) ),
			'date' => get_post( $args )->post_date_gmt,
			'host' => get_post( $args )->host,
		);`,
		id
	);

	expect( stored ).toEqual( {
		tags: [ 'new', 'old' ],
		date: '2024-03-05 14:12:00',
		host: '1',
	} );
} );
