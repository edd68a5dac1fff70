import type { Target } from '../api/types';
import { Api } from '../client/client';
import { ApiError } from '../client/error';

export const siteFlags = {
	url: { type: 'string' },
	user: { type: 'string' },
	json: { type: 'boolean' },
} as const;

/** Logs in, and gives the targets that the user may import into. */
export async function connect( {
	url,
	user,
}: {
	url?: string;
	user?: string;
} ): Promise< { api: Api; targets: Target[] } > {
	const password = process.env.ROWFERRY_PASSWORD;

	if ( ! url || ! user ) {
		throw new Error(
			'Name the site and your login: --url URL --user LOGIN'
		);
	}
	if ( ! /^https?:\/\//i.test( url ) || ! URL.canParse( url ) ) {
		throw new Error(
			`--url takes the site’s address, such as https://example.com, not “${ url }”.`
		);
	}
	if ( ! password ) {
		throw new Error(
			'Put an application password in ROWFERRY_PASSWORD. You can make one under Users → Profile.'
		);
	}

	const api = new Api( {
		async send( { method, path, body, signal } ) {
			const response = await fetch( routeUrl( url, path ), {
				method,
				// Given text, fetch first goes through all of it for unpaired surrogates, which JSON has escaped.
				body: body && Buffer.from( body ),
				signal,
				// A redirect would turn a POST into a GET, or take the password to another host.
				redirect: 'manual',
				headers: {
					authorization: `Basic ${ Buffer.from( `${ user }:${ password }` ).toString( 'base64' ) }`,
					accept: 'application/json',
					'content-type': 'application/json',
				},
			} );
			const moved = response.headers.get( 'location' );

			if ( moved && response.status >= 300 ) {
				throw new ApiError(
					'refused',
					`${ url } redirects to ${ moved.replace( /index\.php.*|\?.*/, '' ) }. Give the site’s own address in --url.`
				);
			}
			return response;
		},
	} );

	try {
		return { api, targets: await api.targets( 'import' ) };
	} catch ( error ) {
		throw error instanceof ApiError
			? new Error( explain( error, url, user ) )
			: error;
	}
}

// `?rest_route=` works with any permalink setting.
function routeUrl( site: string, path: string ): URL {
	const [ route = '', query ] = path.split( '?' );
	const url = new URL( site );

	url.pathname = url.pathname.replace( /\/*(?:index\.php)?$/, '/index.php' );
	url.search = query ?? '';
	url.searchParams.set( 'rest_route', route );
	return url;
}

function explain( error: ApiError, url: string, user: string ): string {
	if ( error.failure === 'login' ) {
		return `${ url } did not accept the login “${ user }” with the password in ROWFERRY_PASSWORD. It has to be an application password, and WordPress takes those only over HTTPS.`;
	}
	if ( error.code === 'rest_no_route' ) {
		return `Rowferry is not active on ${ url }.`;
	}
	return error.code === 'rest_forbidden'
		? `${ user } is not allowed to import on ${ url }.`
		: `${ url }: ${ error.message }`;
}
