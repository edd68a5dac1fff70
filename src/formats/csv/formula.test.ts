import fc from 'fast-check';
import { expect, it } from 'vitest';
import { escapeFormula, unescapeFormula } from './formula';

it.each( [
	[ '=1+1', "'=1+1" ],
	[ '+44', "'+44" ],
	[ '-1-1', "'-1-1" ],
	[ '@kit', "'@kit" ],
	[ '\tx', "'\tx" ],
	[ "'=x", "''=x" ],
	[ "'-1", "''-1" ],
	[ '-12.5', '-12.5' ],
	[ "'tis", "'tis" ],
] )( 'writes %j as %j', ( cell, escaped ) => {
	expect( escapeFormula( cell ) ).toBe( escaped );
} );

it( 'gives back every cell as it was', () => {
	const cells = fc.string( { unit: fc.constantFrom( ..."'=+-@\t\r1.a" ) } );

	fc.assert(
		fc.property(
			cells,
			( cell ) => unescapeFormula( escapeFormula( cell ) ) === cell
		),
		{ seed: 1, numRuns: 1000 }
	);
} );
