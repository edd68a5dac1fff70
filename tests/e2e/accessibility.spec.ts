import { findViolations } from '../support/axe';
import { expect, test } from '../support/fixtures';
import { TOURS } from '../support/tours';

for ( const [ name, tour ] of Object.entries( TOURS ) ) {
	test( `no step of the ${ name } has a violation or a deprecation`, async ( {
		page,
		site,
	} ) => {
		const deprecations: string[] = [];

		test.slow();
		page.on( 'console', ( message ) => {
			if ( /deprecated/i.test( message.text() ) ) {
				deprecations.push( message.text() );
			}
		} );
		await tour( page, site, async ( state ) =>
			expect.soft( await findViolations( page ), state ).toEqual( [] )
		);
		expect( deprecations ).toEqual( [] );
	} );
}
