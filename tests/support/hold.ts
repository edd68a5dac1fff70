import type { Page } from '@playwright/test';

/** Keeps matching requests waiting until the returned function is called. */
export async function hold(
	page: Page,
	request: RegExp
): Promise< () => void > {
	let release = () => {};
	const released = new Promise< void >( ( resolve ) => {
		release = resolve;
	} );

	await page.route( request, ( route ) =>
		released.then( () => route.continue() )
	);
	return release;
}
