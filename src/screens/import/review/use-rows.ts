import { useEffect, useRef, useState } from '@wordpress/element';
import { wordError } from '../../../messages/errors';
import type { Review, ReviewedRow } from '../../../review/review';

type Rows = Map< number, ReviewedRow >;

/**
 * Takes rows from the page store, by their index in the review. One read runs at a time, so fast scrolling builds no
 * backlog, and the earlier rows stay until the new ones are there.
 */
export function useRows(
	review: Review,
	indexes: number[]
): { rows: Rows; error?: string } {
	const [ state, setState ] = useState< { rows: Rows; error?: string } >( {
		rows: new Map(),
	} );
	const queue = useRef( Promise.resolve() );
	const known = useRef( { rows: state.rows, of: review.totals } );
	const { totals } = review;

	useEffect( () => {
		let wanted = true;

		async function read() {
			const kept =
				known.current.of === totals ? known.current.rows : undefined;
			const rows: Rows = new Map();

			for ( const index of indexes ) {
				const row =
					kept?.get( index ) ?? ( await review.rowAt( index ) );

				if ( row ) {
					rows.set( index, row );
				}
			}
			if ( rows.size > 0 ) {
				known.current = { rows, of: totals };
				setState( { rows } );
			}
		}

		queue.current = queue.current
			.then( () => ( wanted ? read() : undefined ) )
			.catch( ( error ) =>
				setState( { rows: new Map(), error: wordError( error ) } )
			);
		return () => void ( wanted = false );
		// eslint-disable-next-line react-hooks/exhaustive-deps -- The array is new at each render, so its joined content stands for it.
	}, [ review, totals, indexes.join() ] );

	return state;
}
