import apiFetch from '@wordpress/api-fetch';
import { Api } from '../../client/client';
import { Control } from '../../client/control';
import { ApiError } from '../../client/error';
import { withRetry } from '../../client/retry';

/** Set by the component that can ask the user to log in again. `ask` resolves when the user says that they have. */
export const login = { ask: (): Promise< void > => Promise.resolve() };

export const api = new Api( {
	// Unparsed, or a firewall's 403 and a gateway's 504 would both be "invalid JSON".
	send: ( { body, ...request } ) =>
		apiFetch( {
			...request,
			body,
			headers: body ? { 'Content-Type': 'application/json' } : {},
			parse: false,
		} ).catch( ( thrown: unknown ) =>
			thrown instanceof Response ? thrown : Promise.reject( thrown )
		),

	async logIn() {
		while ( ! ( await renewNonce() ) ) {
			await login.ask();
		}
	},
} );

async function renewNonce(): Promise< boolean > {
	const response = await fetch( apiFetch.nonceEndpoint ?? '' ).catch(
		() => null
	);
	const nonce =
		response?.ok && /\b[0-9a-f]{10}\b/.exec( await response.text() )?.[ 0 ];

	if ( nonce && apiFetch.nonceMiddleware ) {
		apiFetch.nonceMiddleware.nonce = nonce;
	}
	return !! nonce;
}

/** Makes a request, and again after a new login if it needs one. The page is left open for hours. */
export async function withLogin< T >(
	request: () => Promise< T >
): Promise< T > {
	try {
		return await request();
	} catch ( error ) {
		if ( ! ( error instanceof ApiError ) || error.failure !== 'login' ) {
			throw error;
		}
		await api.transport.logIn?.();
		return request();
	}
}

/** Repeats a failed request as withRetry() does, for work that cannot be cancelled. */
export function retrying< T >( request: () => Promise< T > ): Promise< T > {
	return withRetry( api, new Control(), request );
}
