import { useEffect, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Control } from '../../client/control';
import { wordError } from '../../messages/errors';
import { withLogin } from '../shared/api';

// Polls start often, so that progress is seen at once, and slow down, so that a page left open costs the site little.
const FIRST_SECONDS = 2;
const LAST_SECONDS = 15;

export interface Live< Value > {
	value: Value;
	replace: ( value: Value ) => void;
	/** Why the value may be out of date. */
	refreshError?: string;
}

/**
 * Keeps a value fresh for as long as the server is working on it, and the page is in view.
 *
 * @param first        The value to start from.
 * @param load         Must stay the same request for as long as the component is there.
 * @param isInProgress Whether a value will change by itself.
 */
export function useLive< Value >(
	first: Value,
	load: () => Promise< Value >,
	isInProgress: ( value: Value ) => boolean
): Live< Value > {
	const [ state, setState ] = useState< Omit< Live< Value >, 'replace' > >( {
		value: first,
	} );
	const [ replaced, setReplaced ] = useState( 0 );
	const inProgress = isInProgress( state.value );

	useEffect( () => {
		const control = new Control();

		async function refresh() {
			const update = await withLogin( load ).then(
				( fresh ) => ( { value: fresh } ),
				( error: unknown ) => ( {
					refreshError: wordRefreshError( error ),
				} )
			);

			if ( ! control.cancelled ) {
				setState( ( before ) => ( {
					value: before.value,
					...update,
				} ) );
			}
		}

		async function poll() {
			for ( let wait = FIRST_SECONDS; ! control.cancelled; wait *= 1.1 ) {
				await control.sleep( Math.min( wait, LAST_SECONDS ) );
				while ( document.hidden && ! control.cancelled ) {
					await control.sleep( 1 );
				}
				if ( ! control.cancelled ) {
					await refresh();
				}
			}
		}

		if ( inProgress ) {
			poll();
		}
		return () => control.cancel();
		// eslint-disable-next-line react-hooks/exhaustive-deps -- An answer that is under way must not overwrite a replacement, and `load` stays the same.
	}, [ inProgress, replaced ] );

	return {
		...state,
		replace( next ) {
			setReplaced( ( count ) => count + 1 );
			setState( { value: next } );
		},
	};
}

function wordRefreshError( error: unknown ): string {
	return sprintf(
		/* translators: %s: An error message. */
		__( 'The progress shown here is out of date. %s', 'rowferry' ),
		wordError( error )
	);
}
