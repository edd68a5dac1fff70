import type { Row } from '../formats/csv';
import { convertCell, unguard } from '../recipe/convert-cell';
import { readCell } from '../recipe/read-cell';
import type { Recipe } from '../recipe/recipe';

/** A refused row's cell for each field: converted where that is possible, and otherwise as the file has it. */
export function refusedCells( row: Row, recipe: Recipe ): string[] {
	return recipe.steps.map( ( step ) => {
		// Nothing has checked that the cell is a hash and not a plain password.
		if ( step.field.secret ) {
			return '';
		}

		const { cell, reading } = readCell( row, step );

		return (
			convertCell( cell ?? '', reading, recipe ) ??
			unguard( cell ?? '', step, recipe )
		);
	} );
}
