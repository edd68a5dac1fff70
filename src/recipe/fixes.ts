import type { Side } from '../api/types';
import type { Row } from '../formats/csv/table';
import { addRows, removeRows, type RowRanges } from './row-ranges';

export interface Replacement {
	column: number;
	from: string;
	to: string;
	/** Also where `from` is only a part of a cell. */
	within: boolean;
}

/** What the user changed in a review. Rows are numbered as in a spreadsheet, and columns from zero. */
export interface Fixes {
	/** By row and column. An edit outweighs every replacement. Null stands for a secret that was not stored. */
	edits?: Record< number, Record< number, string | null > >;
	/** Applied in this order. */
	replacements?: Replacement[];
	/** Broken or uneven rows that the user has put right. */
	repaired?: number[];
	leftOut?: RowRanges;
	/** The only rows that are reviewed and imported, after the others have gone in. */
	only?: RowRanges;
	/** The side that wins a conflict, by row and field. */
	picks?: Record< number, Record< string, Side > >;
	/** Columns whose replacements were secret, and were not stored. */
	withheld?: number[];
}

export function applyFixes( row: Row, fixes: Fixes, width: number ): Row {
	const edits = fixes.edits?.[ row.number ];
	const repaired = row.problem && fixes.repaired?.includes( row.number );

	// The cells of a broken row may be in the wrong columns.
	if ( row.problem ? ! repaired : ! edits && ! fixes.replacements?.length ) {
		return row;
	}

	const cells = row.cells.slice( 0, width );

	for ( const replacement of fixes.replacements ?? [] ) {
		const { column } = replacement;

		cells[ column ] = replaced( cells[ column ] ?? '', replacement );
	}
	for ( const [ column, cell ] of Object.entries( edits ?? {} ) ) {
		cells[ Number( column ) ] = cell ?? '';
	}
	return repaired ? { number: row.number, cells } : { ...row, cells };
}

function replaced( cell: string, { from, to, within }: Replacement ): string {
	if ( within && from !== '' ) {
		return cell.split( from ).join( to );
	}
	return cell.trim() === from.trim() ? to : cell;
}

export function isWithheld(
	fixes: Fixes,
	row: number,
	column: number
): boolean {
	const edit = fixes.edits?.[ row ]?.[ column ];

	return edit === undefined
		? !! fixes.withheld?.includes( column )
		: edit === null;
}

export function editCell(
	fixes: Fixes,
	row: number,
	column: number,
	cell: string
): Fixes {
	const cells = { ...fixes.edits?.[ row ], [ column ]: cell };

	return { ...fixes, edits: { ...fixes.edits, [ row ]: cells } };
}

// Without a column, all of the row's edits go, and its repair.
export function restore( fixes: Fixes, row: number, column?: number ): Fixes {
	const { [ row ]: cells, ...edits } = fixes.edits ?? {};

	if ( column === undefined ) {
		const repaired = fixes.repaired?.filter( ( other ) => other !== row );

		return { ...fixes, edits, repaired };
	}

	const { [ column ]: _, ...rest } = cells ?? {};

	return {
		...fixes,
		edits: Object.keys( rest ).length ? { ...edits, [ row ]: rest } : edits,
	};
}

export function repairRow( fixes: Fixes, row: Row, cells: string[] ): Fixes {
	return cells.reduce< Fixes >(
		( next, cell, column ) =>
			cell === row.cells[ column ]
				? next
				: editCell( next, row.number, column, cell ),
		{ ...fixes, repaired: [ ...( fixes.repaired ?? [] ), row.number ] }
	);
}

export function addReplacement( fixes: Fixes, added: Replacement ): Fixes {
	return {
		...fixes,
		replacements: [ ...( fixes.replacements ?? [] ), added ],
	};
}

export function removeReplacement( fixes: Fixes, index: number ): Fixes {
	return {
		...fixes,
		replacements: fixes.replacements?.filter( ( _, at ) => at !== index ),
	};
}

export function pickSide(
	fixes: Fixes,
	row: number,
	field: string,
	side: Side
): Fixes {
	const picks = { ...fixes.picks?.[ row ], [ field ]: side };

	return { ...fixes, picks: { ...fixes.picks, [ row ]: picks } };
}

export function leaveOut( fixes: Fixes, rows: ArrayLike< number > ): Fixes {
	return { ...fixes, leftOut: addRows( fixes.leftOut ?? [], rows ) };
}

export function putBack( fixes: Fixes, rows: ArrayLike< number > ): Fixes {
	return { ...fixes, leftOut: removeRows( fixes.leftOut ?? [], rows ) };
}

export function hasFixes( fixes: Fixes = {} ): boolean {
	return Object.values( fixes ).some(
		( part ) => Object.keys( part ?? {} ).length > 0
	);
}

// Removes what was typed into some columns, and marks where it was.
export function withhold( fixes: Fixes, columns: number[] ): Fixes {
	const secret = new Set( columns );
	const { edits = {}, replacements = [], withheld = [] } = fixes;
	const lost = replacements
		.map( ( { column } ) => column )
		.filter( ( column ) => secret.has( column ) );

	return {
		...fixes,
		edits: Object.fromEntries(
			Object.entries( edits ).map( ( [ row, cells ] ) => [
				row,
				Object.fromEntries(
					Object.entries( cells ).map( ( [ column, cell ] ) => [
						column,
						secret.has( Number( column ) ) ? null : cell,
					] )
				),
			] )
		),
		replacements: replacements.filter(
			( { column } ) => ! secret.has( column )
		),
		withheld: [ ...new Set( [ ...withheld, ...lost ] ) ],
	};
}
