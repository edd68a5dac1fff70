import { useMemo } from '@wordpress/element';
import type { RefObject } from 'react';
import { useElementSize } from '../../../components/use-viewport';
import { widthOf } from '../../../review/cells';
import { arrangeColumns, type GridColumn } from '../../../review/columns';
import type { Review } from '../../../review/review';

/** The grid's columns for its present width, and the width of the rows' headers before them. */
export function useColumns(
	review: Review,
	element: RefObject< HTMLElement >
): { columns: GridColumn[]; headers: number } {
	const { recipe, totals, file, rowStates } = review;
	const { width } = useElementSize( element );
	// In pixels: room for the badge, and for each digit of the highest row number.
	const headers = 116 + 8 * String( rowStates.at( -1 )?.row ).length;

	const columns = useMemo(
		() =>
			arrangeColumns( {
				target: recipe.settings.target,
				steps: recipe.steps,
				widths: recipe.steps.map( ( step ) =>
					widthOf( step, file.table )
				),
				changed: totals.changes.map( ( [ field ] ) => field ),
				room: width - headers,
			} ),
		[ recipe, totals, file, width, headers ]
	);

	return { columns, headers };
}
