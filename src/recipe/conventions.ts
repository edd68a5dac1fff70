import { MAX_VALUES } from '../values/php-array';

/** Ways of writing a cell that only one other tool has. */
export const CONVENTIONS = {
	// WooCommerce writes a line feed as \n, and that text itself as \\n.
	'woo-text': ( cell: string ) =>
		cell.replace( /\\\\n|\\n/g, ( mark ) =>
			mark.length === 2 ? '\n' : '\\n'
		),

	'woo-status': ( cell: string ) =>
		[ 'draft', 'private', 'publish' ][
			[ '-1', '0', '1' ].indexOf( cell.trim() )
		] ?? cell,

	// Codection's arrays: a::b, or k=>v::k2=>v2. Null for one with too many values.
	'colon-array'( cell: string ) {
		if (
			! cell.includes( '::' ) ||
			/^(?:json:|list:|a:\d+:\{)/.test( cell )
		) {
			return cell;
		}

		const items = cell.split( '::', MAX_VALUES + 1 );

		if ( items.length > MAX_VALUES ) {
			return null;
		}

		const pairs = items.map(
			( item ) => /^(.*?)=>(.*)$/s.exec( item )?.slice( 1 ) ?? []
		);

		return pairs.every( ( pair ) => pair.length > 0 )
			? `json:{${ pairs.map( ( pair ) => pair.map( ( part ) => JSON.stringify( part ) ).join( ':' ) ).join( ',' ) }}`
			: `json:${ JSON.stringify( items ) }`;
	},
};
