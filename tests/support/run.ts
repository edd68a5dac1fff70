import type { Engine } from '../../tools/site/settings.mjs';
import type { Core } from '../../tools/wordpress/core.mjs';

/** What tools/site/browser-tests.mjs has prepared. */
export interface Run {
	core: Core;
	engine: Engine;
	multisite: boolean;
	zip: string;
	/** The command line, from the same build as the zip. */
	cli: string;
	chromium: string | undefined;
	results: string;
	/**
	 * The path of a module whose `prepareSite( site )` changes the installed site before it is served, such as by
	 * activating other plugins. It may return a function that is called once the site is no longer served.
	 */
	preparation?: string;
}

if ( ! process.env.ROWFERRY_E2E_RUN ) {
	throw new Error(
		'These tests need a build. Run them with: npm run test:e2e'
	);
}

export const run: Run = JSON.parse( process.env.ROWFERRY_E2E_RUN );
