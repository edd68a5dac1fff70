export const ROW_HEIGHT = 44;

// Firefox drops a height above 17 million pixels, and other browsers lose precision before their limit.
export const MAX_HEIGHT = 6_000_000;

export interface Place {
	row: number;
	column: number;
}

/** Where each column starts, and last where they end. Columns grow to fill the room. */
export function edgesOf( widths: number[], room: number ): number[] {
	const stretch = Math.max( 1, room / widths.reduce( ( a, b ) => a + b, 0 ) );
	const edges = [ 0 ];
	let edge = 0;

	for ( const width of widths ) {
		edge += width * stretch;
		edges.push( Math.floor( edge ) );
	}
	return edges;
}

/** How many pixels of rows one pixel of the scroll bar's travel stands for. */
export function scaleOf( rows: number, room: number ): number {
	const height = rows * ROW_HEIGHT;

	return height > MAX_HEIGHT ? ( height - room ) / ( MAX_HEIGHT - room ) : 1;
}

export function visibleRows(
	top: number,
	room: number,
	rows: number
): number[] {
	const first = Math.floor( top / ROW_HEIGHT );
	const end = Math.min( rows, Math.ceil( ( top + room ) / ROW_HEIGHT ) );

	return Array.from( { length: end - first }, ( _, at ) => first + at );
}

export function visibleColumns(
	start: number,
	room: number,
	edges: number[]
): number[] {
	return edges.flatMap( ( edge, column ) =>
		edge < start + room && ( edges[ column + 1 ] ?? 0 ) > start
			? column
			: []
	);
}

/** The nearest scroll offset at which the pixels between `from` and `to` are in view. */
export function reveal(
	offset: number,
	room: number,
	from: number,
	to: number
): number {
	return Math.min( from, Math.max( offset, to - room ) );
}

/** The cell to which a key moves the cursor, or null for any other key. */
export function move(
	{ row, column }: Place,
	{
		key,
		ctrlKey,
		metaKey,
	}: { key: string; ctrlKey: boolean; metaKey: boolean },
	size: { rows: number; columns: number; page: number; rtl: boolean }
): Place | null {
	const far = ctrlKey || metaKey;
	const down = far ? size.rows : 1;
	const right = ( far ? size.columns : 1 ) * ( size.rtl ? -1 : 1 );
	const steps: Record< string, [ number, number ] > = {
		ArrowDown: [ down, 0 ],
		ArrowUp: [ -down, 0 ],
		ArrowRight: [ 0, right ],
		ArrowLeft: [ 0, -right ],
		PageDown: [ size.page, 0 ],
		PageUp: [ -size.page, 0 ],
		Home: [ far ? -size.rows : 0, -size.columns ],
		End: [ far ? size.rows : 0, size.columns ],
	};
	const step = steps[ key ];

	return step
		? {
				row: clamp( row + step[ 0 ], size.rows - 1 ),
				column: clamp( column + step[ 1 ], size.columns - 1 ),
			}
		: null;
}

export function clamp( value: number, highest: number ): number {
	return Math.max( 0, Math.min( value, highest ) );
}
