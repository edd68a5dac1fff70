const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

// Cells that already start with apostrophes get one more, so that unescaping is exact.
export function escapeFormula( cell: string ): string {
	return /^'*[=+\-@\t\r]/.test( cell ) && ! PLAIN_NUMBER.test( cell )
		? `'${ cell }`
		: cell;
}

export function unescapeFormula( cell: string ): string {
	return /^'+[=+\-@\t\r]/.test( cell ) ? cell.slice( 1 ) : cell;
}
