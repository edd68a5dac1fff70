import { createWriteStream } from 'node:fs';
import { Writable } from 'node:stream';

/**
 * Logs in and opens the export page, as a user has before the download.
 *
 * @param {string}                              url
 * @param {{ login: string, password: string }} user
 * @param {string}                              path Where the file goes.
 * @return {Promise<() => Promise<void>>} Downloads all posts, with the usual columns.
 */
export async function download( url, { login, password }, path ) {
	const session = await fetch( `${ url }/wp-login.php`, {
		method: 'POST',
		body: new URLSearchParams( { log: login, pwd: password } ),
		redirect: 'manual',
	} );
	const headers = {
		cookie: session.headers
			.getSetCookie()
			.map( ( cookie ) => cookie.split( ';' )[ 0 ] )
			.join( '; ' ),
	};
	const page = await fetch(
		`${ url }/wp-admin/tools.php?page=rowferry-export`,
		{ headers }
	);
	const nonce =
		/"exportNonce":"(\w+)"/.exec( await page.text() )?.[ 1 ] ?? '';

	return async () => {
		const response = await fetch(
			`${ url }/wp-admin/admin-post.php?action=rowferry_export`,
			{
				method: 'POST',
				headers,
				body: new URLSearchParams( {
					_wpnonce: nonce,
					selection: JSON.stringify( {
						target: 'posts',
						type: 'post',
						token: 'benchmark',
					} ),
				} ),
			}
		);

		if ( ! response.ok ) {
			throw new Error( `The export failed: ${ await response.text() }` );
		}
		await response.body?.pipeTo(
			Writable.toWeb( createWriteStream( path ) )
		);
	};
}
