import type { Field } from '../api/types';
import { columnsOf, type Step } from '../recipe/recipe';
import type { ReviewedRow } from './reviewed-row';
import { isError } from './row-state';

// A column of the grid is the index of a step, or one of these two, which the file does not have.

/** The record's name, where no column holds it. */
export const NAME = -1;
/** All of a row's changes in one cell. */
export const CHANGES = -2;

// What people call a record by, for each target that has such a field.
const NAME_FIELDS: Record< string, string > = {
	posts: 'post_title',
	users: 'user_login',
	terms: 'name',
	comments: 'comment_content',
};

const NAME_WIDTH = { least: 130, most: 200, mostIfChanged: 280, share: 0.4 };
const CHANGES_WIDTH = { least: 240, most: 640 };
// This many pixels of the next column stay in view, to show that there are more.
const PEEK = 40;

export interface GridColumn {
	step: number;
	width: number;
}

interface Layout {
	target: string;
	steps: Step[];
	/** One for each step. */
	widths: number[];
	/** The fields that updates change. */
	changed: string[];
	/** The width in which columns are seen without scrolling. */
	room: number;
}

/**
 * Orders the grid's columns: the record's name, the columns that change, and then the rest as the file has them.
 * Where the columns that change do not all fit beside the name, a column before them lists each row's changes.
 */
export function arrangeColumns( {
	target,
	steps,
	widths,
	changed,
	room,
}: Layout ): GridColumn[] {
	const all = steps.map( ( { field }, step ) => ( {
		step,
		width: widths[ step ] ?? 0,
		isName: field.name === NAME_FIELDS[ target ],
		changes: changed.includes( field.name ),
	} ) );
	const named = all.find( ( { isName } ) => isName );
	const name = {
		step: named?.step ?? NAME,
		width: Math.max(
			NAME_WIDTH.least,
			Math.min(
				named?.width ?? Infinity,
				named?.changes ? NAME_WIDTH.mostIfChanged : NAME_WIDTH.most,
				Math.floor( room * NAME_WIDTH.share )
			)
		),
	};
	const others = all.filter( ( { isName } ) => ! isName );
	const first = others.filter( ( { changes } ) => changes );
	const rest = others.filter( ( { changes } ) => ! changes );
	const left = room - name.width;
	const needed = first.reduce( ( sum, { width } ) => sum + width, 0 );
	const listed = {
		step: CHANGES,
		width: Math.max(
			CHANGES_WIDTH.least,
			Math.min( CHANGES_WIDTH.most, left - PEEK )
		),
	};

	return first.length > 0 && needed > left
		? [ name, listed, ...first, ...rest ]
		: [ name, ...first, ...rest ];
}

/** The field that names a target's records, if it has one. */
export function nameField(
	target: string,
	fields: Field[]
): Field | undefined {
	return fields.find( ( { name } ) => name === NAME_FIELDS[ target ] );
}

/** What the site calls a row's record, or will call it, as with a username that it makes up. */
export function nameOnSite( { plan }: ReviewedRow ): string | undefined {
	return plan.label ?? Object.values( plan.effects ?? {} ).find( Boolean );
}

/** The fields that an update changes. Fields that only follow from a column, such as the date in UTC, are left out. */
export function changedFields(
	{ plan }: ReviewedRow,
	steps: Step[]
): string[] {
	const all =
		plan.outcome === 'update' ? Object.keys( plan.changes ?? {} ) : [];
	const mapped = steps
		.map( ( { field } ) => field.name )
		.filter( ( name ) => all.includes( name ) );

	return mapped.length > 0 ? mapped : all;
}

/** The step that a grid cell shows. For NAME and CHANGES, the step of the row's first error or change. */
export function stepAt(
	row: ReviewedRow,
	steps: Step[],
	index: number
): Step | undefined {
	const [ changed ] = changedFields( row, steps );

	return (
		steps[ index ] ??
		faultySteps( row, steps )[ 0 ] ??
		steps.find( ( { field } ) => field.name === changed ) ??
		steps[ 0 ]
	);
}

/** The step for an action on a whole column: the active cell's, unless the row's error is in another column. */
export function stepToCorrect(
	row: ReviewedRow,
	steps: Step[],
	active: Step
): Step {
	const faulty = faultySteps( row, steps );

	return faulty.includes( active ) ? active : ( faulty[ 0 ] ?? active );
}

function faultySteps( { plan }: ReviewedRow, steps: Step[] ): Step[] {
	return ( plan.problems ?? [] )
		.filter( isError )
		.flatMap( ( problem ) =>
			steps.filter(
				( step ) =>
					step.field.name === problem.field &&
					columnsOf( step ).length > 0
			)
		);
}
