import apiFetch from '@wordpress/api-fetch';
import { Api } from '../../client/client';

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
