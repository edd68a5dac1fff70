import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compilePattern, type Pattern } from '.';

const matches = ( pattern: string, text: string ) =>
	( compilePattern( pattern ) as Pattern )( text );

const TITLE = 'Autumn notes from the walled garden and the old orchard wall, 2';

it.each( [
	[ '(\\w+ ?)+', TITLE, false ],
	[ '(\\w+ ?)+', TITLE.replace( ',', '' ), true ],
	[ '(a|a)*', `${ 'a'.repeat( 100_000 ) }!`, false ],
	[ '.*.*.*.*x', 'a'.repeat( 100_000 ), false ],
	[ '(\\w{1,30} ?){1,30}', TITLE, false ],
	[ '(?=(\\w+ ?)+$).*', TITLE, false ],
	[ '.*(?<=^(\\w+ ?)+)', `,${ TITLE.replace( ',', '' ) }`, false ],
	[ '(\\w+ ?)+\\1', TITLE, false ],
] )(
	'gives an answer for %s, over which JavaScript would hang (%#)',
	( pattern, text, expected ) => {
		expect( matches( pattern, text ) ).toBe( expected );
	}
);

it.each( [
	[ '(?=.*\\d)(?=.*[a-z]).{8,}', 'orchard7', 'orchards' ],
	[ '(?!draft).*', 'final', 'draft 2' ],
	[ '.*(?<!\\.)', 'Jam', 'Jam.' ],
	[ '(["\']).*\\1', '"Jam"', '"Jam\'' ],
	[ '\\d\\d(?<mark>[./])\\d\\d\\k<mark>\\d{4}', '04.03.2024', '04.03/2024' ],
	[ '(?=(a+))\\1b', 'aab', 'aa' ],
	[ '\\p{Lu}\\s.', 'É\u00A0🍂', 'é\u00A0🍂' ],
	[ '\\-\\p{L}.', '-é🍂', '-é🍂a' ],
	[ '[^]{1,5000}', 'a\n'.repeat( 2500 ), 'a'.repeat( 5001 ) ],
	[ 'a{,2}\\c', 'a{,2}\\c', 'aa' ],
] )( 'reads %s as JavaScript does', ( pattern, good, bad ) => {
	expect( matches( pattern, good ) ).toBe( true );
	expect( matches( pattern, bad ) ).toBe( false );
} );

it( 'gives up where back-references multiply the work', () => {
	expect(
		matches( '(.*)(.*)(.*)(.*)\\4\\3\\2\\1!', 'a'.repeat( 200 ) )
	).toBeNull();
} );

it.each( [ '[a', 'a)(b', '*' ] )(
	'knows that %s is no pattern',
	( pattern ) => {
		expect( compilePattern( pattern ) ).toBe( 'bad-pattern' );
	}
);

it.each( [ '((a{100}){100}){100}', '(?:){9999999999}' ] )(
	'refuses %s as too complex',
	( pattern ) => {
		expect( compilePattern( pattern ) ).toBe( 'complex-pattern' );
	}
);

it( 'agrees with JavaScript on generated patterns', () => {
	const { pattern } = fc.letrec< Record< string, string > >( ( tie ) => ( {
		pattern: fc
			.array( tie( 'sequence' ), { minLength: 1, maxLength: 2 } )
			.map( ( ways ) => ways.join( '|' ) ),
		sequence: fc
			.array( tie( 'element' ), { maxLength: 3 } )
			.map( ( elements ) => elements.join( '' ) ),
		element: fc.oneof(
			{ maxDepth: 2 },
			fc
				.tuple(
					fc.constantFrom(
						'a',
						'b',
						'.',
						'[^a]',
						'🍂',
						'\\1',
						'\\2'
					),
					tie( 'count' )
				)
				.map( ( parts ) => parts.join( '' ) ),
			fc.constantFrom( '.*', '\\b', '^', '$' ),
			fc
				.tuple( tie( 'pattern' ), tie( 'count' ) )
				.map( ( [ body, count ] ) => `(${ body })${ count }` ),
			fc
				.tuple(
					fc.constantFrom( '=', '!', '<=', '<!' ),
					tie( 'pattern' )
				)
				.map( ( [ kind, body ] ) => `(?${ kind }${ body })` )
		),
		count: fc.constantFrom( '', '', '*', '+', '?', '*?', '{2}', '{0,2}' ),
	} ) );
	const text = fc.string( {
		unit: fc.constantFrom( 'a', 'b', '🍂' ),
		maxLength: 4,
	} );

	fc.assert(
		fc.property(
			pattern as fc.Arbitrary< string >,
			fc.array( text, { minLength: 10 } ),
			( source, texts ) => {
				const ours = compilePattern( source ) as Pattern;
				const native = nativePattern( source );

				expect( texts.map( ours ) ).toEqual(
					texts.map( ( cell ) => native.test( cell ) )
				);
			}
		),
		{ seed: 262, numRuns: 1500 }
	);
} );

// A reference to a group that is not there is an error in Unicode mode, and an octal escape outside it.
function nativePattern( source: string ): RegExp {
	try {
		return new RegExp( `^(?:${ source })$`, 'su' );
	} catch {
		return new RegExp( `^(?:${ source })$`, 's' );
	}
}
