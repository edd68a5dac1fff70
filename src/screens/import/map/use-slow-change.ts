import { useRef, useState } from '@wordpress/element';
import { wordError } from '../../../messages/errors';
import type { Draft } from '../shared/draft';

/** For a change that has to read the file or ask the server. If several overlap, the one that started last wins. */
export function useSlowChange( onChange: ( draft: Draft ) => void ) {
	const [ state, setState ] = useState< { busy: boolean; error?: string } >( {
		busy: false,
	} );
	const latest = useRef< Promise< Draft > >();

	async function change( coming: Promise< Draft > ) {
		latest.current = coming;
		setState( { busy: true } );

		const result = await coming.catch( wordError );

		if ( latest.current === coming ) {
			setState( {
				busy: false,
				error: typeof result === 'string' ? result : undefined,
			} );
			if ( typeof result !== 'string' ) {
				onChange( result );
			}
		}
	}

	return { change, ...state };
}
