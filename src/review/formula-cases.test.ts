import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import cases from '../../tests/fixtures/recipes/formulas.json';
import { parseFormula } from '../recipe/formula/parse';
import type { Call } from '../recipe/formula/syntax';
import { writeLiteral, writePlaceholder } from '../recipe/formula/write';
import { runRecipe } from './test/run-recipe';
import { mistakeOf } from './test/word-mistake';

type Result = string | { error: string };

const SEEDED = { seed: 1, numRuns: 300 };

const toLine = ( cells: string[] ) =>
	`${ cells.map( ( cell ) => `"${ cell.replaceAll( '"', '""' ) }"` ).join( ';' ) }\n`;

describe.each( cases.results )( '$name', ( { field, cells, formulas } ) => {
	const file =
		toLine( Object.keys( cells ) ) + toLine( Object.values( cells ) );
	const layout = {
		delimiter: ';',
		quote: '"',
		escape: 'double',
		spacing: 'none',
		headerRow: 1,
		firstRow: 2,
		omitsTrailingBlanks: false,
	};

	it.each( formulas as [ string, Result ][] )(
		'%s',
		async ( formula, result ) => {
			const template = { layout, computed: [ { field, formula } ] };
			const [ row ] = ( await runRecipe( { template, file } ) ).rows;

			expect(
				row?.cells?.[ 0 ] ?? { error: row?.problems[ 0 ] }
			).toEqual( result );
		}
	);
} );

it.each( cases.mistakes as [ string, number, string ][] )(
	'finds the mistake in %s',
	( formula, place, message ) => {
		expect( mistakeOf( formula, cases.headers ) ).toContain(
			`at character ${ place }: ${ message }`
		);
	}
);

it( 'takes a formula of 10,000 characters, and no longer one', () => {
	expect( mistakeOf( '🍂'.repeat( 10000 ), [] ) ).toBeNull();
	expect( mistakeOf( 'a'.repeat( 10001 ), [] ) ).toContain(
		'10000 characters at most'
	);
} );

describe( 'what the page writes', () => {
	const text = fc.string( {
		unit: fc.constantFrom( ...'{}|,:"\' a1.é' ),
		maxLength: 8,
	} );

	it( 'is read as the same column, steps and arguments', () => {
		const header = text.map( ( each ) => each.trim() ).filter( Boolean );

		fc.assert(
			fc.property( header, text, ( name, literal ) => {
				const calls: Call[] = [
					{ name: 'replace', args: [ literal, 0 ] },
				];
				const formula = writePlaceholder( 0, calls, [ name ] );

				expect( parseFormula( formula, [ name ] ) ).toMatchObject( [
					{ column: 0, calls },
				] );
			} ),
			SEEDED
		);
	} );

	it( 'gives a fixed value back as it was', () => {
		fc.assert(
			fc.property( text.filter( Boolean ), ( value ) => {
				expect( parseFormula( writeLiteral( value ), [] ) ).toEqual( [
					value,
				] );
			} ),
			SEEDED
		);
	} );
} );
