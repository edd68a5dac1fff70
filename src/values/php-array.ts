const MAX_DEPTH = 64;

/** The server's limit on the values in a cell's JSON. */
export const MAX_VALUES = 100_000;

const HEAD = /N;|([bid]):([^;]{1,400});|([sa]):(\d{1,9}):["{]/y;

type Reason = 'object' | 'damaged' | 'large';

export type PhpArray = { json: string } | { refused: Reason };

/** Whether a cell starts as a serialised array or object does. */
export function looksSerialised( cell: string ): boolean {
	return /^(?:a:\d+:\{|[OC]:\d+:")/.test( cell );
}

/** Writes JSON text directly: a JavaScript object would reorder numeric keys, and a number would lose digits. */
export function phpArrayToJson( cell: string ): PhpArray {
	const text = cell.trim();
	let at = 0;
	let values = 0;

	function fail( refused: Reason ): never {
		throw Object.assign( new Error( refused ), { refused } );
	}

	function skip( expected: string ): void {
		if ( ! text.startsWith( expected, at ) ) {
			fail( 'damaged' );
		}
		at += expected.length;
	}

	// PHP counts bytes.
	function string( bytes: number ): string {
		const start = at;

		for ( let left = bytes; left > 0; ) {
			const point = text.codePointAt( at ) ?? fail( 'damaged' );

			left -=
				1 +
				[ 0x7f, 0x7ff, 0xffff ].filter( ( limit ) => point > limit )
					.length;
			at += point > 0xffff ? 2 : 1;
			if ( left < 0 ) {
				fail( 'damaged' );
			}
		}

		const content = text.slice( start, at );

		skip( '";' );
		return JSON.stringify( content );
	}

	function array( count: number, depth: number ): string {
		const pairs: [ string, string ][] = [];

		while ( pairs.length < count ) {
			if ( ++values > MAX_VALUES ) {
				fail( 'large' );
			}

			const key = value( MAX_DEPTH );

			pairs.push( [
				/^["\d-]/.test( key ) ? key : fail( 'damaged' ),
				value( depth ),
			] );
		}
		skip( '}' );
		return pairs.every( ( [ key ], index ) => key === String( index ) )
			? `[${ pairs.map( ( [ , item ] ) => item ).join( ',' ) }]`
			: `{${ pairs.map( ( [ key, item ] ) => `${ key.startsWith( '"' ) ? key : `"${ key }"` }:${ item }` ).join( ',' ) }}`;
	}

	function value( depth: number ): string {
		HEAD.lastIndex = at;

		const [ head, scalar, digits = '', sized, size ] =
			HEAD.exec( text ) ??
			fail(
				/^[OCE]:/.test( text.slice( at, at + 2 ) )
					? 'object'
					: 'damaged'
			);

		at += head.length;
		if ( sized === 's' ) {
			return string( Number( size ) );
		}
		if ( sized === 'a' ) {
			return depth < MAX_DEPTH
				? array( Number( size ), depth + 1 )
				: fail( 'damaged' );
		}
		if ( ! scalar ) {
			return 'null';
		}
		if ( ! /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i.test( digits ) ) {
			fail( 'damaged' );
		}
		if ( scalar === 'b' ) {
			return String( digits !== '0' );
		}
		return scalar === 'd' && /^-?\d+$/.test( digits )
			? `${ digits }.0`
			: digits;
	}

	try {
		const json = value( 0 );

		return at === text.length ? { json } : { refused: 'damaged' };
	} catch ( error ) {
		return {
			refused: ( error as { refused?: Reason } ).refused ?? 'damaged',
		};
	}
}
