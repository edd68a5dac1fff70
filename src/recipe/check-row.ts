import { excerpt, type ReadProblem } from '../formats/csv/problems';
import type { Row } from '../formats/csv/table';
import { findUnknownZone, readDate } from '../values/dates';
import { looksRounded, readNumber } from '../values/numbers';
import { phpArrayToJson } from '../values/php-array';
import { CONVENTIONS } from './conventions';
import { convertCell, unguard } from './convert-cell';
import { digest } from './digest';
import type { CellFinding, Finding } from './finding';
import { applyFixes, isWithheld } from './fixes';
import { readCell } from './read-cell';
import { columnsOf, type Recipe, type Step } from './recipe';
import { findRejection } from './row-filter';
import { findBreach } from './rules';
import { typeOf } from './typed-cell';

/** Stands for a secret, whatever its length. */
export const MASK = '••••••';

// Only the outline: which characters an address may hold is the server's to say.
const EMAIL = /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/;

const PHP_CODES = {
	object: 'php_object',
	damaged: 'php_damaged',
	large: 'too_many_values',
} as const;

export interface CheckedRow {
	/** As the file has it, without the user's fixes. */
	row: Row;
	/** One for each step of the recipe; null when a finding is an error, or a filter skips the row. */
	values: string[] | null;
	findings: Finding[];
	/** A digest for each step that has to be unique; empty for a blank. */
	uniques?: string[];
}

export function checkRow( row: Row, recipe: Recipe ): CheckedRow {
	const fixed = applyFixes( row, recipe.fixes, recipe.width );
	const problem = fixed.problem ?? fixed.warning;
	const findings: Finding[] = [];
	let uniques: string[] | undefined;

	if ( problem ) {
		const severity = fixed.problem ? 'error' : 'warning';

		findings.push( {
			severity,
			field: '',
			code: 'reading',
			problem: maskSecrets( problem, recipe ),
		} );
	}
	if ( fixed.problem ) {
		return { row, values: null, findings };
	}

	const rejection = findRejection( fixed.cells, recipe );

	if ( rejection ) {
		const severity =
			rejection.code === 'filtered_out' ? 'warning' : 'error';
		const cell = excerpt( rejection.cell );

		return {
			row,
			values: null,
			findings: [ { ...rejection, severity, field: '', cell } ],
		};
	}

	const values = recipe.steps.map( ( step ) => {
		const { cell, reading, found: fault } = readCell( fixed, step );
		const value = convertCell( cell ?? '', reading, recipe );
		const found: CellFinding | null =
			cell === null || lacksSecret( row, step, recipe )
				? { code: 'secret_withheld', cell: '' }
				: ( fault ?? findCellProblem( cell, value, reading, recipe ) );

		if ( found ) {
			findings.push( {
				...found,
				severity: found.code === 'rounded' ? 'warning' : 'error',
				field: step.field.name,
				cell: step.field.secret ? MASK : excerpt( found.cell ),
			} );
		}
		if ( step.rules?.unique ) {
			( uniques ??= [] ).push( digest( value?.trim() ?? '' ) );
		}
		return value ?? '';
	} );
	const refused = findings.some( ( { severity } ) => severity === 'error' );

	return { row, values: refused ? null : values, findings, uniques };
}

/** A step's cell before it is converted. Null when it relies on a secret that was not stored. */
export function cellOf( row: Row, step: Step ): string | null {
	return readCell( row, step ).cell;
}

// Whether something that was typed into one of the step's columns was not stored.
function lacksSecret( { number }: Row, step: Step, { fixes }: Recipe ) {
	return step.formula
		? columnsOf( step ).some( ( each ) =>
				isWithheld( fixes, number, each )
			)
		: isWithheld( fixes, number, step.column );
}

// The reader's problem quotes the broken text, which may be from a secret column.
function maskSecrets( problem: ReadProblem, { steps }: Recipe ): ReadProblem {
	return problem.params?.example &&
		steps.some( ( { field } ) => field.secret )
		? { ...problem, params: { ...problem.params, example: MASK } }
		: problem;
}

function findCellProblem(
	cell: string,
	value: string | null,
	step: Step,
	recipe: Recipe
): CellFinding | null {
	const { field, rules, dateOrder, decimal, convention } = step;
	const { locale } = recipe;
	const plain = unguard( cell, step, recipe );
	const breach = rules && findBreach( plain, rules, decimal );

	if ( breach ) {
		return { ...breach, cell };
	}
	if ( step.refusesAmbiguous && isAmbiguous( plain.trim(), step, locale ) ) {
		return { code: 'ambiguous_cell', cell };
	}
	if (
		convention &&
		value === null &&
		CONVENTIONS[ convention ]( cell ) === null
	) {
		return { code: 'too_many_values', cell };
	}
	if ( value === null && step.content === 'markdown' ) {
		return { code: 'invalid_markdown', cell };
	}

	const type = typeOf( field, step.as );

	if ( value === null && ( type === 'number' || type === 'boolean' ) ) {
		return { code: `invalid_${ type }`, cell };
	}
	if ( value === null && field.type === 'meta' && type !== 'date' ) {
		const array = phpArrayToJson( cell );

		return {
			code: PHP_CODES[ 'refused' in array ? array.refused : 'damaged' ],
			cell,
		};
	}
	if ( value === null ) {
		const zone = field.secret
			? undefined
			: findUnknownZone( plain, { order: dateOrder, locale } );

		return { code: 'invalid_date', cell, order: dateOrder, zone };
	}
	if ( field.type === 'email' && value !== '' && ! EMAIL.test( value ) ) {
		return { code: 'invalid_email', cell };
	}
	return cell.length < 30 && ! field.secret && looksRounded( cell )
		? { code: 'rounded', cell }
		: null;
}

// Whether a cell can be read only once an order or a decimal mark is given, as 5/3/2024 and 1.234.
function isAmbiguous( cell: string, step: Step, locale: string ): boolean {
	const type = typeOf( step.field, step.as );

	if ( type === 'date' ) {
		return (
			! readDate( cell, { order: null, locale } ) &&
			!! readDate( cell, { order: 'dmy', locale } )
		);
	}
	return (
		type === 'number' &&
		! readNumber( cell, { decimal: null } ) &&
		!! readNumber( cell, { decimal: '.' } )
	);
}
