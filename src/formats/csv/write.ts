export function writeRow( cells: string[] ): string {
	const line = cells.map( writeCell ).join( ',' );

	// An empty line would be no row at all to most readers.
	return `${ line || '""' }\r\n`;
}

function writeCell( cell: string ): string {
	return /[",\r\n]/.test( cell )
		? `"${ cell.replaceAll( '"', '""' ) }"`
		: cell;
}
