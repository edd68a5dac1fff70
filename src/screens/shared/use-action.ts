import { useState } from '@wordpress/element';
import { wordError } from '../../messages/errors';

/** For buttons that ask the server: which of them is waiting for its answer, and why the last one failed. */
export function useAction< Name >() {
	const [ state, setState ] = useState< { busy?: Name; error?: string } >(
		{}
	);

	async function act( name: Name, work: () => Promise< void > ) {
		if ( state.busy !== undefined ) {
			return;
		}
		setState( { busy: name } );
		try {
			await work();
			setState( {} );
		} catch ( error ) {
			setState( { error: wordError( error ) } );
		}
	}

	return { ...state, act };
}
