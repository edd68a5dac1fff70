import type { Page } from '@playwright/test';
import axe from 'axe-core';

// The menus around our screens are WordPress's own.
const OURS = [ '#wpbody-content', '.components-modal__screen-overlay' ];

/** What axe finds on our part of the page, with all its default rules: a line for each element. */
export async function findViolations( page: Page ): Promise< string[] > {
	if ( ! ( await page.evaluate( () => 'axe' in window ) ) ) {
		await page.evaluate( axe.source );
	}

	const { violations } = await page.evaluate( async ( include ) => {
		// Colours that are fading in have too little contrast. A spinner never ends.
		await Promise.allSettled(
			document
				.getAnimations()
				.filter(
					( { effect } ) =>
						effect?.getComputedTiming().endTime !== Infinity
				)
				.map( ( { finished } ) => finished )
		);
		return ( Reflect.get( window, 'axe' ) as typeof axe ).run(
			{ include },
			{ resultTypes: [ 'violations' ] }
		);
	}, OURS );

	return violations.flatMap( ( { id, nodes } ) =>
		nodes.map(
			( { html, failureSummary } ) =>
				`${ id }: ${ html } ${ failureSummary }`
		)
	);
}
