import { useEffect, useMemo, useState } from '@wordpress/element';
import { NAME } from '../../../review/columns';
import { ALL, positionOf, select, type Filter } from '../../../review/filter';
import type { Review } from '../../../review/review';
import { isError, type RowState } from '../../../review/row-state';

/** The active cell, by row and step rather than by place, so that it stays the same cell when a filter changes. */
interface Cursor {
	index: number;
	/** The index of a step, or NAME or CHANGES. */
	step: number;
}

/** Which rows the grid shows, and which cell is active. A filter ends when its last row is fixed. */
export function useFilter( review: Review ) {
	const [ chosen, setChosen ] = useState( ALL );
	const { rowStates, tally, totals } = review;
	const { filter, shown } = useMemo( () => {
		const passing = select( rowStates, chosen, tally );

		return passing.length > 0
			? { filter: chosen, shown: passing }
			: { filter: ALL, shown: select( rowStates, ALL, tally ) };
		// eslint-disable-next-line react-hooks/exhaustive-deps -- The row states change in place, and the totals with them.
	}, [ rowStates, tally, chosen, totals ] );

	const [ cursor, setCursor ] = useState< Cursor >( {
		index: shown[ 0 ] ?? 0,
		step: NAME,
	} );
	const position = useMemo(
		() =>
			filter.by === 'all'
				? Math.max( 0, shown.indexOf( cursor.index ) )
				: positionOf( shown, cursor.index ),
		[ filter, shown, cursor.index ]
	);

	useEffect( () => {
		if ( filter !== chosen ) {
			setChosen( filter );
		}
	}, [ filter, chosen ] );

	function onFilter( next: Filter ) {
		const index = select( rowStates, next, tally )[ 0 ] ?? 0;
		const field = fieldOf( next, rowStates[ index ] );
		const step = review.recipe.steps.findIndex(
			( each ) => each.field.name === field
		);

		setChosen( next );
		if ( next !== ALL ) {
			setCursor( {
				index,
				step: step < 0 ? cursor.step : step,
			} );
		}
	}

	return { filter, shown, onFilter, cursor, position, onCursor: setCursor };
}

// The field to which a filter moves the cursor.
function fieldOf( filter: Filter, first?: RowState ): string | undefined {
	switch ( filter.by ) {
		case 'cause':
			return filter.cause.field;
		case 'addition':
			return filter.addition.field;
		case 'outcome':
			return ( first?.causes?.find( isError ) ?? first?.clash )?.field;
		default:
			return 'field' in filter ? filter.field : undefined;
	}
}
