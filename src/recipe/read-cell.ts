import type { Row } from '../formats/csv/table';
import type { Formula } from './compile-formula';
import { computeCell } from './compute-cell';
import type { CellFinding } from './finding';
import type { Step } from './recipe';
import { listReadingOf, shapeCell } from './shape-cell';

/** What a step has for one row, before it is converted. */
export interface ReadCell {
	/** Null when it relies on a secret that was not stored. */
	cell: string | null;
	/** The step as it applies to this cell. */
	reading: Step;
	/** Why a formula gave nothing. */
	found?: CellFinding;
}

/** A step's cell or the result of its formula, after its value table and default. */
export function readCell( { cells }: Row, step: Step ): ReadCell {
	return step.formula
		? readResult( cells, step, step.formula )
		: {
				cell: shapeStepCell( cells[ step.column ] ?? '', step ),
				reading: step,
			};
}

function shapeStepCell( cell: string, step: Step ): string | null {
	return shapeCell( cell, step, step.values && listReadingOf( step ) );
}

function readResult( cells: string[], step: Step, formula: Formula ): ReadCell {
	const { text, hasPoint, fault } = computeCell(
		cells,
		formula,
		step.separator
	);

	if ( fault || ! formula.isValid ) {
		const column = formula.inputs[ fault?.column ?? -1 ]?.header ?? '';
		const found = {
			code: 'formula_mistake' as const,
			cell: '',
			...fault,
			column,
		};

		return { cell: '', reading: step, found };
	}

	// What a formula has written is in our own format, whatever the file's numbers and lists look like.
	const reading: Step = {
		...step,
		...( text !== '' && { separator: '|' } ),
		...( hasPoint && { decimal: '.', refusesAmbiguous: false } ),
	};

	return { cell: shapeStepCell( text, reading ), reading };
}
