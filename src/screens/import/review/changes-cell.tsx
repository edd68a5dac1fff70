import { __, sprintf } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { Change } from '../../../components/change';
import { formatNumber, shorten } from '../../../components/format';
import type { Recipe } from '../../../recipe/recipe';
import { viewCell } from '../../../review/cells';
import { changedFields } from '../../../review/columns';
import { labelOf } from '../../../review/field-names';
import type { ReviewedRow } from '../../../review/review';
import { isError } from '../../../review/row-state';

// How many changes fit side by side.
const SHOWN = 2;

/** A row's changes in one cell: what an update replaces, what a new record gets, or the error that keeps it out. */
export function changesCell(
	row: ReviewedRow,
	recipe: Recipe,
	schema: Schema
) {
	const { changes, problems, outcome } = row.plan;
	const fields = changedFields( row, recipe.steps );
	const error = problems?.find( isError );

	if ( outcome === 'error' ) {
		return {
			className: 'has-error',
			content: <bdi>{ error?.message }</bdi>,
		};
	}
	if ( outcome === 'create' ) {
		return { content: <bdi>{ listCells( row, recipe ) }</bdi> };
	}
	return {
		className: 'rowferry-grid__changes',
		content: (
			<>
				{ fields.slice( 0, SHOWN ).map( ( field ) => (
					<span key={ field }>
						<bdi>{ shorten( labelOf( schema, field ) ) }</bdi>{ ' ' }
						<Change
							before={ changes?.[ field ]?.[ 0 ] ?? '' }
							after={ changes?.[ field ]?.[ 1 ] ?? '' }
							brief
						/>{ ' ' }
					</span>
				) ) }
				{ fields.length > SHOWN && (
					<small>
						{ sprintf(
							/* translators: %s: The number of changes that a cell has no room for. */
							__( '+%s more', 'rowferry' ),
							formatNumber( fields.length - SHOWN )
						) }
					</small>
				) }
			</>
		),
	};
}

function listCells( row: ReviewedRow, recipe: Recipe ): string {
	const cells = recipe.steps
		.map( ( step ) => shorten( viewCell( row, step, recipe ).text, 30 ) )
		.filter( ( text ) => text.trim() !== '' );

	return shorten( cells.join( ' · ' ) );
}
