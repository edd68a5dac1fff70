import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

const HOUSES =
	'Beds;Town;Region;Net price\n3;york;North;1.250,50 €\n2;Deal;;990\n4;Bath;West;POA\n';

test( 'a field is built by clicking, corrected in the review and imported', async ( {
	page,
	site,
} ) => {
	const screen = new ImportPage( page );
	const dialog = page.getByRole( 'dialog' );
	const results = dialog.getByRole( 'definition' );
	const field = dialog.getByLabel( 'Field', { exact: true } );

	await screen.choose( HOUSES );
	await screen.press( 'Add a field' );
	await expect( field ).toBeFocused();
	await field.selectOption( 'post_title' );
	await screen.press( 'Beds' );
	await page.keyboard.type( '-bedroom house in ' );
	await screen.press( 'Town' );
	await dialog
		.getByLabel( 'Add a step to Town' )
		.selectOption( { label: 'Capital first letter: “york” → “York”' } );
	await expect( results.first() ).toHaveText( '3-bedroom house in York' );
	await screen.press( 'Add field' );

	await screen.press( 'Add a field' );
	await field.selectOption( 'Custom field' );
	await dialog.getByLabel( 'Name of the custom field' ).fill( 'price' );
	await screen.press( 'Net price' );
	await dialog
		.getByLabel( 'Add a step to Net price' )
		.selectOption( 'times' );
	await dialog.getByLabel( 'Number', { exact: true } ).fill( '1,19' );
	await dialog
		.getByLabel( 'Add a step to Net price' )
		.selectOption( 'round' );
	await expect( results ).toHaveText( [
		'1488.10',
		'1178.10',
		/^“POA” in “Net price” is not a number/,
	] );
	await screen.press( 'Add field' );
	await screen.addField( 'tax:category', '{Region} > {Town | capitalize}' );
	await expect(
		page.locator( '#rowferry' ).getByText( 'Not imported' )
	).toBeHidden();

	await screen.review();
	await screen.shows( '2 To create', '1 Refused' );
	await page.getByRole( 'gridcell', { name: /“POA”/ } ).dblclick();
	await dialog.getByLabel( 'Net price' ).fill( '100' );
	await screen.press( 'Use these cells' );
	await screen.shows( '3 To create' );
	await screen.import();
	expect(
		await site.php( `
			$describe = fn( $post ) => array(
				$post->post_title,
				$post->price,
				get_category_parents( get_the_category( $post->ID )[0], false, '/' ),
			);

			return array_map( $describe, get_posts( array( 'post_status' => 'draft', 'orderby' => 'ID', 'order' => 'ASC' ) ) );
		` )
	).toEqual( [
		[ '3-bedroom house in York', '1488.10', 'North/York/' ],
		[ '2-bedroom house in Deal', '1178.10', 'Deal/' ],
		[ '4-bedroom house in Bath', '119.00', 'West/Bath/' ],
	] );
} );

test( 'a typed formula shows its mistake, asks for a decimal mark, and can be edited and removed', async ( {
	page,
} ) => {
	const screen = new ImportPage( page );
	const dialog = page.getByRole( 'dialog' );
	const review = page.getByRole( 'button', { name: 'Review changes' } );

	await screen.choose( 'Title;Town;Weight\nA;York;1.250\n' );
	await screen.addField( 'post_excerpt', '{Weight | times: 2}' );
	await expect( review ).toBeDisabled();
	await page.getByLabel( 'Decimal mark in Weight' ).selectOption( ',' );
	await expect( screen.record() ).toContainText( '2500' );

	await screen.press( 'Edit Excerpt' );
	await dialog.getByLabel( 'Value', { exact: true } ).fill( 'In {Twon}.' );
	await expect( dialog.locator( 'mark' ) ).toHaveText( 'Twon' );
	await expect(
		dialog.getByRole( 'button', { name: 'Save field' } )
	).toBeDisabled();
	await screen.press( 'Use “Town”' );
	await screen.press( 'Save field' );
	await expect( screen.record() ).toContainText( 'In York.' );
	await screen.adjust( 'Excerpt' );

	await screen.press( 'Remove Excerpt' );
	await expect( screen.record() ).not.toContainText( 'In York.' );
	await expect( review ).toBeEnabled();
} );
