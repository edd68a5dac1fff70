import { excerpt } from '../csv/problems';
import type { Row } from '../csv/table';
import type { Recipe } from '../mapping/recipe';
import { looksRounded } from '../values/numbers';
import { convertCell } from './convert-cell';
import type { Finding } from './finding';

export interface CheckedRow {
	row: Row;
	/** One for each step of the recipe; null when a finding is an error. */
	values: string[] | null;
	findings: Finding[];
}

export function checkRow( row: Row, recipe: Recipe ): CheckedRow {
	if ( row.problem ) {
		return {
			row,
			values: null,
			findings: [
				{
					severity: 'error',
					field: '',
					code: 'reading',
					problem: row.problem,
				},
			],
		};
	}

	const findings: Finding[] = row.warning
		? [
				{
					severity: 'warning',
					field: '',
					code: 'reading',
					problem: row.warning,
				},
			]
		: [];
	const values = recipe.steps.map( ( step ) => {
		const cell = row.cells[ step.column ] ?? '';
		const value = convertCell( cell, step, recipe );
		const field = step.field.name;

		if ( value === null ) {
			findings.push( {
				severity: 'error',
				field,
				code: 'invalid_date',
				cell: excerpt( cell ),
				order: step.dateOrder,
			} );
		} else if (
			cell.length < 30 &&
			! step.field.secret &&
			looksRounded( cell )
		) {
			findings.push( {
				severity: 'warning',
				field,
				code: 'rounded',
				cell,
			} );
		}
		return value ?? '';
	} );

	return {
		row,
		values: findings.some( ( { severity } ) => severity === 'error' )
			? null
			: values,
		findings,
	};
}
