import { ApiError } from '../../client/error';
import { api } from './api';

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
