/* eslint-disable no-bitwise -- A hash. */

/** 96 bits that stand for a cell, so that a column can be compared without being held in memory. */
export function digest( text: string ): string {
	if ( text === '' ) {
		return '';
	}

	let [ a, b, c ] = [ 0x811c9dc5, 0xdeadbeef, 0x41c6ce57 ];

	for ( let at = 0; at < text.length; at++ ) {
		const unit = text.charCodeAt( at );

		a = Math.imul( a ^ ( a >>> 15 ) ^ unit, 0x9e3779b1 );
		b = Math.imul( b ^ ( b >>> 13 ) ^ unit, 0x85ebca6b );
		c = Math.imul( c ^ ( c >>> 16 ) ^ unit, 0xc2b2ae35 );
	}
	return String.fromCharCode( a, a >>> 16, b, b >>> 16, c, c >>> 16 );
}
