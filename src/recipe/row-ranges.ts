/** First and last row of each run, in order: a million rows that are left out together take one entry. */
export type RowRanges = [ number, number ][];

export function hasRow( ranges: RowRanges, row: number ): boolean {
	let low = 0;
	let high = ranges.length - 1;

	while ( low <= high ) {
		const middle = Math.floor( ( low + high ) / 2 );
		const [ first = 0, last = 0 ] = ranges[ middle ] ?? [];

		if ( row < first ) {
			high = middle - 1;
		} else if ( row > last ) {
			low = middle + 1;
		} else {
			return true;
		}
	}
	return false;
}

export function countRows( ranges: RowRanges ): number {
	return ranges.reduce(
		( sum, [ first, last ] ) => sum + last - first + 1,
		0
	);
}

export function addRows( ranges: RowRanges, rows: ArrayLike< number > ) {
	return mark( ranges, rows, 1 );
}

export function removeRows( ranges: RowRanges, rows: ArrayLike< number > ) {
	return mark( ranges, rows, 0 );
}

function mark(
	ranges: RowRanges,
	rows: ArrayLike< number >,
	flag: 0 | 1
): RowRanges {
	const numbers = Uint32Array.from( rows );
	const highest = numbers.reduce(
		( a, b ) => Math.max( a, b ),
		ranges.at( -1 )?.[ 1 ] ?? 0
	);
	// One more than is needed, so that every run ends.
	const flags = new Uint8Array( highest + 2 );
	const result: RowRanges = [];

	ranges.forEach( ( [ first, last ] ) => flags.fill( 1, first, last + 1 ) );
	numbers.forEach( ( row ) => ( flags[ row ] = flag ) );
	for ( let first = flags.indexOf( 1 ); first >= 0; ) {
		const end = flags.indexOf( 0, first );

		result.push( [ first, end - 1 ] );
		first = flags.indexOf( 1, end );
	}
	return result;
}
