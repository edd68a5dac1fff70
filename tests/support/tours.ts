import { expect, type Page } from '@playwright/test';
import { exportAll } from './downloads';
import { ExportPage } from './export-page';
import { hold } from './hold';
import { ImportPage } from './import-page';
import { runQueue, stallQueue } from './queue';
import type { TestSite } from './test-site';

/** Leads through the states of some screens, and waits in each for `look`. */
type Tour = (
	page: Page,
	site: TestSite,
	look: ( state: string ) => Promise< void >
) => Promise< void >;

const POSTS = [
	[ 'harvest-notes', 'Harvest notes', '2025-09-01', 'Garden', '4.50' ],
	[
		'quince-jelly',
		'Quince jelly for beginners',
		'2025-09-08',
		'Kitchen',
		'6.00',
	],
	[
		'pruning-pears',
		'Pruning old pear trees',
		'2025-09-15',
		'Orchard',
		'12.00',
	],
];

const FILE = `slug,title,date,category,meta:price
harvest-notes,Harvest notes,2025-09-01,Garden,4.50
quince-jelly,Quince jelly in an afternoon,2025-09-08,Kitchen,6.50
pruning-pears,Pruning old pear trees,2025-09-15,Orchard,14.00
cassis,Crème de cassis,2025-09-22,Kitchen > Drinks,9.00
first-frost,The first frost,2025-09-31,Garden,3.00
saving-seeds,Saving tomato seeds,2025-10-06,Garden,2.50
`;

async function plant( site: TestSite ) {
	await site.php(
		`foreach ( $args as list( $post_name, $post_title, $post_date, $category, $price ) ) {
			$id = wp_insert_post( compact( 'post_name', 'post_title', 'post_date' ) + array( 'post_status' => 'publish', 'meta_input' => compact( 'price' ) ) );
			wp_set_object_terms( $id, $category, 'category' );
		}`,
		POSTS
	);
}

const unfoldAll = ( page: Page ) =>
	page
		.locator( '#rowferry details' )
		.evaluateAll( ( all ) =>
			all.forEach( ( each ) => each.setAttribute( 'open', '' ) )
		);

const follow = ( page: Page, name: string ) =>
	page
		.locator( '#rowferry' )
		.getByRole( 'link', { name, exact: true } )
		.click();

const shown = ( page: Page, text: string | RegExp ) =>
	expect( page.locator( '#rowferry' ) ).toContainText( text, {
		useInnerText: true,
	} );

const importing: Tour = async ( page, site, look ) => {
	const screen = new ImportPage( page );

	// Presses a button, and looks at the step that waits for a request.
	async function during(
		button: string | RegExp,
		request: RegExp,
		step: string
	) {
		const release = await hold( page, request );

		await screen.press( button );
		await screen.at( step );
		await look( step );
		release();
	}

	await plant( site );
	await screen.open();
	await look( 'Choose a file' );
	await follow( page, 'History' );
	await shown( page, 'There are none.' );
	await look( 'Empty history' );
	await follow( page, 'Import' );
	await screen.pick( '' );
	await unfoldAll( page );
	await shown( page, 'posts.csv:' );
	await look( 'Refused file' );

	await screen.pick( FILE, 'autumn.csv' );
	await screen.at( 'Check the columns' );
	await look( 'Columns' );
	await screen.adjust( 'category' );
	await unfoldAll( page );
	await expect( page.getByLabel( 'Name of the template' ) ).toBeVisible();
	await look( 'Columns unfolded' );
	await during( 'Review changes', /\/plans/, 'Checking every row' );

	await screen.at( 'Review the changes' );
	await shown( page, 'Saving tomato seeds' );
	await page.getByRole( 'gridcell', { name: /afternoon/ } ).click();
	await look( 'Review' );
	await screen.press( '1 Refused' );
	await expect( page.getByRole( 'rowheader' ) ).toHaveCount( 1 );
	await page.getByRole( 'grid' ).press( 'Enter' );
	await expect( page.getByLabel( 'Row 6, “date”' ) ).toBeFocused();
	await look( 'Cell editor' );
	await page.keyboard.press( 'Escape' );
	await screen.press( 'Replace in column…' );
	await look( 'Replace dialog' );
	await screen.press( 'Cancel' );
	await screen.press( 'Change column…' );
	await look( 'Column dialog' );
	await screen.press( 'Cancel' );
	await during( /^Import \d/, /\/batches/, 'Importing' );

	await screen.at( 'Import finished' );
	await shown( page, 'is not a date' );
	await look( 'Finished' );
	await follow( page, 'History' );
	await shown( page, 'Can be undone until' );
	await look( 'History' );

	await site.php(
		`wp_update_post( array( 'ID' => get_page_by_path( 'cassis', OBJECT, 'post' )->ID, 'post_title' => 'Cassis' ) );`
	);
	await follow( page, 'autumn.csv' );
	await screen.press( 'Undo this import…' );
	await shown( page, 'Also take back' );
	await look( 'Undo' );
	await page.getByLabel( 'Also take back' ).check();
	await during( 'Undo the import', /\/undo/, 'Undoing the import' );
	await screen.at( 'Import undone' );
	await look( 'Undone' );
};

const HOUSES = `Beds,Town,Price,Status,Author,Date,Time,Content
3,Deal,"£325,000",For sale,Ann Lee,2025-09-01,15:00,A **bright** house
2,Bath,"£95,000",Sold,Bob Roy,2025-09-08,09:30,A [quiet](https://example.org) flat
`;

const shaping: Tour = async ( page, _site, look ) => {
	const screen = new ImportPage( page );
	const dialog = page.getByRole( 'dialog' );

	await screen.choose( HOUSES, 'houses.csv' );
	await screen.press( 'Only rows where…' );
	await expect( page.getByLabel( 'Value for Ann Lee' ) ).toBeVisible();
	await look( 'Filter and unknown values' );

	await screen.press( 'Add a field' );
	await screen.press( 'Town' );
	await dialog.getByLabel( 'Add a step to Town' ).selectOption( 'replace' );
	await look( 'Add a field' );
	await dialog.getByLabel( 'Value', { exact: true } ).fill( '{Twon}' );
	await expect( dialog.locator( 'mark' ) ).toBeVisible();
	await look( 'Mistake in a formula' );
	await screen.press( 'Cancel' );

	await page.getByLabel( 'Field for Price' ).selectOption( 'meta:' );
	for ( const header of [ 'Price', 'Date', 'Content' ] ) {
		await screen.adjust( header );
		await unfoldAll( page );
		await look( `Settings for ${ header }` );
	}
};

const background: Tour = async ( page, site, look ) => {
	const screen = new ImportPage( page );

	await screen.choose( FILE, 'autumn.csv' );
	await screen.review();

	const release = await hold( page, /\/staged/ );

	await screen.press( 'Run in the background' );
	await screen.at( 'Sending the rows' );
	await look( 'Sending' );
	release();
	await screen.at( 'Importing in the background' );
	await look( 'Queued' );
	await stallQueue( site );
	await follow( page, 'History' );
	await shown( page, 'Stalled' );
	await look( 'Stalled' );

	await runQueue( page.request, site );
	await screen.choose(
		'user_login,user_email,user_pass_plain,roles,Room\nada,ada@example.com,correct horse,administrator,1\nadmin,other@example.com,,,2\n',
		'members.csv'
	);
	await screen.review();
	await look( 'Grave summary and plain passwords' );
};

const exporting: Tour = async ( page, site, look ) => {
	const screen = new ExportPage( page );

	await plant( site );
	await screen.open();
	await look( 'Choices' );
	await screen.download();
	await shown( page, 'rows exported' );
	await unfoldAll( page );
	await look( 'Downloaded and unfolded' );

	await screen.button( 'Export in the background' ).click();
	await look( 'Background dialog' );
	await screen.button( 'Start the export' ).click();
	await shown( page, 'You can close this tab.' );
	await look( 'Queued' );
	await runQueue( page.request, site );
	await shown( page, 'Finished' );
	await look( 'Ready' );
};

const merging: Tour = async ( page, site, look ) => {
	const screen = new ImportPage( page );
	const setPrice = ( slug: string, price: string ) =>
		site.php(
			`update_post_meta( get_page_by_path( $args[0], OBJECT, 'post' )->ID, 'price', $args[1] );`,
			[ slug, price ]
		);

	await plant( site );
	const file = ( await exportAll( page ) )
		.replace( '"4.50"', '"4.5"' )
		.replace( '"6.00"', '"6.50"' )
		.replace( '"12.00"', '"14.00"' );

	await setPrice( 'quince-jelly', '7.00' );
	await site.php(
		`wp_update_post( array( 'ID' => 1, 'post_status' => 'draft' ) );`
	);
	await screen.choose( file, 'edited.csv' );
	await screen.review();
	await screen.press( /^1 row was edited both/ );
	await shown( page, 'On the site' );
	await look( 'Conflict' );

	await screen.press( 'Keep the site’s everywhere' );
	await shown( page, 'You chose' );
	await look( 'Conflicts settled' );
	await setPrice( 'pruning-pears', '13.00' );
	await screen.import();
	await shown( page, 'Review this row again' );
	await look( 'Changed since the review' );
};

export const TOURS: Record< string, Tour > = {
	import: importing,
	'shaping of a table': shaping,
	'background import': background,
	export: exporting,
	'edited export': merging,
};
