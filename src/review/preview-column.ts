import type { Problem } from '../api/types';
import { MASK } from '../recipe/check-row';
import { columnsOf, type Recipe } from '../recipe/recipe';
import { secretColumns } from './cells';
import type { PreviewCell, PreviewRow } from './preview';

const SAMPLES = 2;

export interface Sample {
	/** As the file has it, or masked. Empty for a field that has no column. */
	cell: string;
	/** Missing for a column that is left out. */
	result?: PreviewCell;
}

/** What the first rows tell about a column, or about a field that has none. */
export interface ColumnPreview {
	samples: Sample[];
	/** The labels of the fields whose formulas read the column. */
	feeds: string[];
	/** The first of the worst problems, its row, and how many rows have one that bad. */
	trouble?: { problem: Problem; row: number; count: number };
	/** Whether most of the values do not fit the field, as after a wrong guess. */
	isMisfit: boolean;
}

/** `place` has the column's index in the file and its step's in the recipe, each below zero if there is none. */
export function previewColumn(
	rows: PreviewRow[],
	recipe: Recipe,
	place: { column: number; step: number }
): ColumnPreview {
	const isSecret = secretColumns( recipe.steps ).includes( place.column );
	// The cells of a broken row may be in the wrong columns.
	const whole = rows.filter( ( { source } ) => ! source.problem );
	const taken = whole.filter( ( { skipped } ) => ! skipped );
	const filled = ( taken.length > 0 ? taken : whole )
		.map( ( { source, cells } ) => ( {
			row: source.number,
			cell: source.cells[ place.column ] ?? '',
			result: cells[ place.step ],
		} ) )
		.filter(
			( { cell, result } ) =>
				cell.trim() !== '' || result?.value || result?.problem
		);
	const having = ( severity: Problem[ 'severity' ] ) =>
		filled.filter(
			( { result } ) => result?.problem?.severity === severity
		);
	const errors = having( 'error' );
	const troubled = errors.length > 0 ? errors : having( 'warning' );
	const [ first ] = troubled;
	const samples = firstDistinct( filled );

	if ( first && ! samples.some( ( { result } ) => result?.problem ) ) {
		samples.splice( SAMPLES - 1, 1, first );
	}

	return {
		samples: samples.map( ( { cell, result } ) => ( {
			cell: isSecret && cell !== '' ? MASK : cell,
			result,
		} ) ),
		feeds: recipe.steps
			.filter(
				( step ) =>
					step.formula && columnsOf( step ).includes( place.column )
			)
			.map( ( { field } ) => field.label ),
		trouble: first?.result?.problem && {
			problem: first.result.problem,
			row: first.row,
			count: troubled.length,
		},
		isMisfit:
			errors.filter( isUnreadable ).length >
			Math.max( 1, filled.length / 2 ),
	};
}

// A breach of the user's own rule says nothing about the choice of the field.
function isUnreadable( { result }: Sample ): boolean {
	return !! result?.problem?.code.startsWith( 'invalid_' );
}

function firstDistinct< Each extends Sample >( all: Each[] ): Each[] {
	const distinct: Each[] = [];

	for ( const sample of all ) {
		const isNew = distinct.every(
			( { cell, result } ) =>
				cell !== sample.cell || result?.value !== sample.result?.value
		);

		if ( isNew && distinct.push( sample ) === SAMPLES ) {
			break;
		}
	}
	return distinct;
}
