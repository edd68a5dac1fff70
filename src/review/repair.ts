/** Joins a cell with the next, as if the delimiter between them had been quoted. */
export function joinCells(
	cells: string[],
	at: number,
	delimiter: string
): string[] {
	return [
		...cells.slice( 0, at ),
		cells.slice( at, at + 2 ).join( delimiter ),
		...cells.slice( at + 2 ),
	];
}

export function insertBlank( cells: string[], at: number ): string[] {
	return [ ...cells.slice( 0, at ), '', ...cells.slice( at ) ];
}

/** One cell for each column, and beyond them only as many as hold something. */
export function fitCells( cells: string[], width: number ): string[] {
	const length = Math.max(
		width,
		cells.findLastIndex( ( cell ) => cell.trim() !== '' ) + 1
	);

	return Array.from( { length }, ( _, at ) => cells[ at ] ?? '' );
}
