// The zeros of the Arabic, Persian, Devanagari, Bengali, Thai and full-width digits.
const ZEROS = [ 0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10 ];

// Brings digits, spaces and minus signs to ASCII, and drops the marks of text direction.
export function toPlainDigits( cell: string ): string {
	if ( /^[ -~]*$/.test( cell ) ) {
		return cell.trim();
	}
	return cell
		.replace( /\p{Nd}/gu, ( digit ) => {
			const code = digit.charCodeAt( 0 );
			const zero = ZEROS.find( ( at ) => code >= at && code < at + 10 );

			return zero ? String( code - zero ) : digit;
		} )
		.replace( /[\uFF01-\uFF5E]/g, ( wide ) => wide.normalize( 'NFKC' ) )
		.replace( /[\u200B\u200E\u200F\u061C]/g, '' )
		.replace( /[\u2010-\u2013\u2212]/g, '-' )
		.replace( /\s/g, ' ' )
		.trim();
}
