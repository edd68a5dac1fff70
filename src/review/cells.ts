import type { Plan, Problem } from '../api/types';
import type { Table } from '../formats/csv';
import { cellOf, MASK } from '../recipe/check-row';
import { convertCell } from '../recipe/convert-cell';
import { columnsOf, type Recipe, type Step } from '../recipe/recipe';
import type { ReviewedRow } from './reviewed-row';
import { isError } from './row-state';

export { secretColumns } from '../recipe/storable';

export interface CellView {
	text: string;
	/** The user changed it, or it comes from a default or a fixed value. */
	origin: 'file' | 'user' | 'default';
	/** Old and new, when the import will change a record's value. */
	change?: [ string, string ];
	problems: Problem[];
}

export function viewCell(
	{ original, source, plan }: ReviewedRow,
	step: Step,
	recipe: Recipe
): CellView {
	const own = source.cells[ step.column ] ?? '';
	const text = cellOf( source, step ) ?? '';
	// A filter has judged the file's own cell, so its reason is about that one.
	const isFiltered =
		step.column >= 0 && plan.problems?.[ 0 ]?.code === 'filtered_out';
	const result = isFiltered ? own : typed( text, step, recipe );
	const shown = siteValueThatStays( plan, step.field.name ) ?? result;
	// In a broken row, a secret may have slid into any column.
	const secret = source.problem
		? recipe.steps.some( ( { field } ) => field.secret )
		: step.field.secret;
	const isEdited = columnsOf( step ).some(
		( at ) =>
			( source.cells[ at ] ?? '' ) !== ( original.cells[ at ] ?? '' )
	);
	const origin = isEdited ? 'user' : 'file';

	return {
		text: secret && text !== '' ? MASK : shown,
		origin:
			text === own || step.formula || step.values ? origin : 'default',
		change:
			plan.outcome === 'update'
				? plan.changes?.[ step.field.name ]
				: undefined,
		problems:
			plan.problems?.filter(
				( { field } ) => field === step.field.name
			) ?? [],
	};
}

// What a typed custom field will hold. A list is easier to read as its names than as JSON.
function typed( text: string, step: Step, recipe: Recipe ): string {
	const isConverted = step.as && step.as !== 'list' && ! step.formula;

	return isConverted ? ( convertCell( text, step, recipe ) ?? text ) : text;
}

/** The site's value stays where the cell is no edit, or where a conflict was settled for the site. */
function siteValueThatStays( plan: Plan, field: string ): string | undefined {
	const conflict = plan.conflicts?.[ field ];

	// A record that was deleted on the site has no ID, and no value to show.
	return conflict?.pick === 'site' && plan.id
		? conflict.site
		: plan.kept?.[ field ];
}

export function severityOf(
	problems: Problem[] = []
): Problem[ 'severity' ] | undefined {
	return ( problems.find( isError ) ?? problems[ 0 ] )?.severity;
}

/** A width in pixels that suits a column's first cells. */
export function widthOf( step: Step, { columns, sample }: Table ): number {
	const { column, field, default: blank } = step;
	const texts = sample.slice( 0, 50 ).map( ( row ) => cellOf( row, step ) );
	const longest = Math.max(
		...[ columns[ column ], field.label, blank, ...texts ].map(
			( text ) => text?.length ?? 0
		)
	);

	return Math.min( 320, Math.max( 130, 36 + longest * 7 ) );
}
