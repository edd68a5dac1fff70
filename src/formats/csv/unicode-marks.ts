// UTF-32LE comes first, because its mark starts with that of UTF-16LE.
const MARKS: [ string, number[] ][] = [
	[ 'utf-32le', [ 0xff, 0xfe, 0, 0 ] ],
	[ 'utf-32be', [ 0, 0, 0xfe, 0xff ] ],
	[ 'utf-16le', [ 0xff, 0xfe ] ],
	[ 'utf-16be', [ 0xfe, 0xff ] ],
	[ 'utf-8', [ 0xef, 0xbb, 0xbf ] ],
];

export interface ByteOrderMark {
	encoding: string;
	/** In bytes, with the repeats that a second program adds. */
	length: number;
}

export function findByteOrderMark( head: Uint8Array ): ByteOrderMark | null {
	for ( const [ encoding, mark ] of MARKS ) {
		const isMarkAt = ( at: number ) =>
			mark.every( ( byte, index ) => head[ at + index ] === byte );
		let length = 0;

		while ( isMarkAt( length ) ) {
			length += mark.length;
		}
		if ( length ) {
			return { encoding, length };
		}
	}
	return null;
}

// Recognises unmarked UTF-16 and UTF-32 by the NULs that pad their ASCII characters.
export function findWideEncoding( head: Uint8Array ): string | null {
	if ( ! head.includes( 0 ) ) {
		return null;
	}
	for ( const [ order, littleEndian ] of [
		[ 'le', true ],
		[ 'be', false ],
	] as const ) {
		const points = readUnits( head, 4, littleEndian );

		if (
			points.every( ( point ) => point <= 0x10ffff ) &&
			points.filter( isAsciiText ).length > 1
		) {
			return `utf-32${ order }`;
		}
	}

	const little = readUnits( head, 2, true );
	const big = readUnits( head, 2, false );
	const isLittle = countStructure( little ) >= countStructure( big );
	const units = isLittle ? little : big;
	// Chinese or Thai text has NULs only in its separators, so look at the line breaks too.
	const isWide =
		units.filter( isAsciiText ).length > units.length * 0.3 ||
		units.filter( isLineBreak ).length >
			head.filter( isLineBreak ).length * 0.1;

	if ( ! isWide ) {
		return null;
	}
	return isLittle ? 'utf-16le' : 'utf-16be';
}

function readUnits(
	bytes: Uint8Array,
	size: 2 | 4,
	littleEndian: boolean
): number[] {
	const view = new DataView( bytes.buffer, bytes.byteOffset, bytes.length );

	return Array.from( { length: bytes.length / size }, ( _, index ) =>
		size === 2
			? view.getUint16( index * 2, littleEndian )
			: view.getUint32( index * 4, littleEndian )
	);
}

// Read backwards, U+4E00 and U+3000 are ASCII too, but they are not line breaks.
function countStructure( units: number[] ): number {
	return (
		units.filter( isAsciiText ).length +
		units.filter( isLineBreak ).length * 100
	);
}

function isLineBreak( unit: number ): boolean {
	return unit === 0x0a || unit === 0x0d;
}

function isAsciiText( unit: number ): boolean {
	return ( unit >= 0x20 && unit < 0x7f ) || unit === 9 || isLineBreak( unit );
}
