import { test } from '../support/fixtures';
import { TOURS } from '../support/tours';

// These assert nothing. They are for looking at every state after a change to the screens.
const FOLDER = process.env.ROWFERRY_SCREENSHOTS;

/** Each a must-use plugin. */
const LOOKS = {
	default: '',
	coffee: `add_filter( 'get_user_option_admin_color', fn() => 'coffee' );`,
	rtl: `add_filter( 'gettext_with_context_default', fn( $text ) => 'ltr' === $text ? 'rtl' : $text );`,
};

for ( const [ look, plugin ] of Object.entries( FOLDER ? LOOKS : {} ) ) {
	for ( const [ name, tour ] of Object.entries( TOURS ) ) {
		test( `the ${ name } in the ${ look } look`, async ( {
			page,
			site,
		} ) => {
			test.slow();
			site.addPlugin( 'look', plugin );
			await tour( page, site, async ( state ) => {
				for ( const width of [ 600, 1400 ] ) {
					// With a full-page screenshot instead, the sticky footer would lie across the middle.
					await page.setViewportSize( { width, height: 900 } );
					await page.setViewportSize( {
						width,
						height: await page
							.locator( '#wpbody' )
							.evaluate( ( body ) =>
								Math.max( 700, body.scrollHeight + 50 )
							),
					} );
					await page.screenshot( {
						path: `${ FOLDER }/${ look }-${ width }/${ name } - ${ state }.png`,
						animations: 'disabled',
					} );
				}
			} );
		} );
	}
}
