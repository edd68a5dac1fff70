import { downloaded } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import {
	installPseudoTranslation,
	pseudo,
	watchLatinTexts,
} from '../support/pseudo-translation';

// The worker finds the date of row 3, and the server the author of row 4.
const FILE =
	'title,date,author,tags\nΑ,2024-01-31,admin,δ\nΒ,2024-02-31,admin,\nΓ,2024-01-31,ω,\n';

/** The same in every language: what the file and the site hold, and the names of formats. */
const UNTRANSLATED = [
	// An export's headers and cells.
	/^((post|featured_image|tax)[_:]\w+|\w+_(order|status|template|image|id)|ID|sticky|draft|post|open)$/,
	/\b(title|date|author|tags|posts\.csv|admin)\b/g,
	/\((UTF|Windows|ISO|Mac|DOS|KOI8|Shift_JIS|EUC|GB|Big5)[\w -]*\)$/,
];

test( 'every text on the screens is translated', async ( { page, site } ) => {
	const screen = new ImportPage( page );
	const texts = await watchLatinTexts( page );
	const at = ( step: string ) => screen.at( pseudo( step ) );
	const press = ( name: string ) => screen.press( pseudo( name ) );
	const shows = ( text: string ) =>
		expect( page.locator( '#rowferry' ) ).toContainText( pseudo( text ) );

	await site.php(
		`array_map( fn( $id ) => wp_delete_post( $id, true ), $wpdb->get_col( "SELECT ID FROM {$wpdb->posts}" ) );
		wp_update_term( 1, 'category', array( 'name' => 'Ε', 'slug' => '1' ) );`
	);
	await installPseudoTranslation( site );

	await page.goto( '/wp-admin/tools.php?page=rowferry-import' );
	await at( 'Import CSV' );
	await at( 'Choose a file' );
	await screen.pick( FILE );
	await at( 'Check the columns' );
	await press( 'Review changes' );
	await at( 'Review the changes' );
	await screen.press( new RegExp( `^${ pseudo( 'Import' ) } 1 ` ) );
	await at( 'Import finished' );
	await shows( 'is not a date' );
	await shows( '“ω”' );

	await page.getByRole( 'link', { name: pseudo( 'History' ) } ).click();
	await page.getByRole( 'link', { name: 'posts.csv' } ).click();
	await expect(
		page.getByRole( 'link', { name: 'Α' } ).first()
	).toBeVisible();
	const job = page.url();

	await page.goto( '/wp-admin/edit.php' );
	await page.getByRole( 'link', { name: pseudo( 'Export these' ) } ).click();
	await at( 'Export CSV' );
	await shows( 'Α' );
	await downloaded( page, () => press( 'Download CSV' ) );
	await shows( '1 row exported' );

	await page.goto( job );
	await press( 'Undo this import…' );
	await press( 'Undo the import' );
	await at( 'Import undone' );

	await page.goto( '/wp-admin/plugins.php' );
	await expect( page.locator( '#the-list' ) ).toContainText(
		pseudo( 'Import and export CSV.' )
	);

	expect(
		[ ...texts ].filter( ( text ) =>
			/[a-z]{2}/i.test(
				UNTRANSLATED.reduce(
					( rest, pattern ) => rest.replace( pattern, '' ),
					text
				)
			)
		)
	).toEqual( [] );
} );
