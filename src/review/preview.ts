import type { Field, Problem } from '../api/types';
import { excerpt } from '../formats/csv/problems';
import type { Row } from '../formats/csv/table';
import { wordLeftOut } from '../messages/clashes';
import { wordFinding } from '../messages/findings';
import { wordMisfit, wordOpenDateOrder } from '../messages/preview';
import { checkRow, MASK } from '../recipe/check-row';
import type { Finding } from '../recipe/finding';
import { applyFixes } from '../recipe/fixes';
import type { Recipe } from '../recipe/recipe';
import { hasRow } from '../recipe/row-ranges';
import { readDate } from '../values/dates';

// The preview is made again on every keystroke, so it takes fewer rows of a wide file, or of one with long texts.
const MAX_CELLS = 20_000;
const MAX_CHARACTERS = 300_000;
const MIN_ROWS = 3;

export interface PreviewCell {
	/** In Rowferry's own format, or masked. */
	value: string;
	problem?: Problem;
}

/** What a row will become, as far as that can be told without asking the site. */
export interface PreviewRow {
	/** With the user's fixes. */
	source: Row;
	/** One for each step of the recipe. Empty if the row is skipped or broken. */
	cells: PreviewCell[];
	skipped: boolean;
	/** What concerns the whole row, such as why it is skipped. */
	problems: Problem[];
}

export function previewRow( row: Row, recipe: Recipe ): PreviewRow {
	const source = applyFixes( row, recipe.fixes, recipe.width );

	if ( hasRow( recipe.fixes.leftOut ?? [], row.number ) ) {
		return {
			source,
			cells: [],
			skipped: true,
			problems: [ wordLeftOut() ],
		};
	}

	const { values, findings } = checkRow( row, recipe );
	const skipped = findings.some( ( { code } ) => code === 'filtered_out' );
	const isRefusedWhole = findings.some(
		( { field, severity } ) => field === '' && severity === 'error'
	);

	if ( skipped || isRefusedWhole ) {
		return {
			source,
			cells: [],
			skipped,
			problems: findings.map( wordFinding ),
		};
	}

	const results = values ?? acceptedValues( row, recipe, findings );
	const cells = recipe.steps.map( ( { field }, index ): PreviewCell => {
		const value = results[ index ] ?? '';
		const finding = findings.find( ( each ) => each.field === field.name );

		return {
			value: field.secret && value !== '' ? MASK : value,
			problem: finding
				? wordCellFinding( finding, recipe )
				: findMisfit( value, field ),
		};
	} );
	const notes = findings.filter( ( { field } ) => field === '' );

	return {
		source,
		cells,
		skipped: false,
		problems: notes.map( wordFinding ),
	};
}

// A refused row has no values, so it is checked again without the fields that are at fault. Those stay blank.
function acceptedValues(
	row: Row,
	recipe: Recipe,
	findings: Finding[]
): string[] {
	const refused = new Set(
		findings
			.filter( ( { severity } ) => severity === 'error' )
			.map( ( { field } ) => field )
	);
	const steps = recipe.steps.filter(
		( { field } ) => ! refused.has( field.name )
	);
	const { values } = checkRow( row, { ...recipe, steps } );
	const byStep = new Map(
		steps.map( ( step, index ) => [ step, values?.[ index ] ] )
	);

	return recipe.steps.map( ( step ) => byStep.get( step ) ?? '' );
}

/** As many of a file's first rows as can be previewed at once. */
export function previewRows( sample: Row[], recipe: Recipe ): PreviewRow[] {
	const rows: PreviewRow[] = [];
	let characters = 0;

	for ( const row of sample ) {
		const isEnough =
			rows.length * recipe.steps.length >= MAX_CELLS ||
			characters >= MAX_CHARACTERS;

		if ( isEnough && rows.length >= MIN_ROWS ) {
			break;
		}
		characters += row.cells.reduce( ( sum, cell ) => sum + cell.length, 0 );
		rows.push( previewRow( row, recipe ) );
	}
	return rows;
}

// Before a review, a date such as 04/03/2024 may only be waiting for its order.
function wordCellFinding( finding: Finding, { locale }: Recipe ): Problem {
	const problem = wordFinding( finding );
	const lacksOrder =
		finding.code === 'invalid_date' &&
		! finding.order &&
		readDate( finding.cell.trim(), { order: 'dmy', locale } );

	return lacksOrder
		? { ...problem, message: wordOpenDateOrder( finding.cell ) }
		: problem;
}

// The recipe passes on a cell that it cannot read, for the server to refuse. This foresees that refusal.
function findMisfit( value: string, field: Field ): Problem | undefined {
	if ( value === '' || field.read_only || fits( value, field ) ) {
		return undefined;
	}
	return {
		severity: 'error',
		code: `invalid_${ field.type }`,
		field: field.name,
		message: wordMisfit( field.secret ? MASK : excerpt( value ), field ),
	};
}

function fits( value: string, { type, choices }: Field ): boolean {
	switch ( type ) {
		case 'choice':
			return choices.some( ( choice ) => choice.value === value );
		case 'boolean':
			return value === '0' || value === '1';
		case 'integer':
			return /^-?\d+$/.test( value );
		case 'number':
			return /^-?\d+(?:\.\d+)?$/.test( value );
		default:
			return true;
	}
}
