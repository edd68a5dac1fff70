import type { Engine } from '../../tools/site/settings.mjs';
import type { Core } from '../../tools/wordpress/core.mjs';

/** What tools/test-e2e.mjs has prepared. */
export interface Run {
	core: Core;
	engine: Engine;
	multisite: boolean;
	zip: string;
	/** The command line, from the same build as the zip. */
	cli: string;
	chromium: string | undefined;
	results: string;
}

if ( ! process.env.ROWFERRY_E2E_RUN ) {
	throw new Error(
		'These tests need a build. Run them with: npm run test:e2e'
	);
}

export const run: Run = JSON.parse( process.env.ROWFERRY_E2E_RUN );
