import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abridge, diffWords, type Piece } from './word-diff';

const marked = ( pieces: Piece[] ) =>
	pieces
		.map(
			( { kind, text } ) =>
				( {
					same: text,
					removed: `[${ text }]`,
					added: `{${ text }}`,
				} )[ kind ]
		)
		.join( '' );

it.each( [
	[ 'we pick pears now', 'we pick peas now', 'we pick [pears]{peas} now' ],
	[ 'a b c d e', 'x y c d', '[a b]{x y} c d[ e]' ],
	[ '', 'new', '{new}' ],
	[ '6.00', '6.50', '[6.00]{6.50}' ],
	[ 'x 🍂', 'x 🍃', 'x [🍂]{🍃}' ],
	[ '今日は雨です', '今日は雪です', '今日は[雨]{雪}です' ],
] )(
	'marks the words that differ between “%s” and “%s”',
	( a, b, expected ) => {
		expect( marked( diffWords( a, b ) ) ).toBe( expected );
	}
);

it( 'loses nothing of either text', () => {
	const text = fc.string( {
		unit: fc.constantFrom( 'a', 'b', ' ', '.', '\n', '🍂', '雨' ),
		maxLength: 60,
	} );

	fc.assert(
		fc.property( text, text, ( a, b ) => {
			const pieces = diffWords( a, b );
			const without = ( kind: string ) =>
				pieces
					.map( ( piece ) =>
						piece.kind === kind ? '' : piece.text
					)
					.join( '' );

			expect( without( 'added' ) ).toEqual( a );
			expect( without( 'removed' ) ).toEqual( b );
		} ),
		{ seed: 1, numRuns: 2000 }
	);
} );

it( 'marks one stretch when the texts are huge, or have little in common', () => {
	const kinds = ( a: string, b: string ) =>
		diffWords( a, b ).map( ( { kind } ) => kind );
	const huge = ' word '.repeat( 1_000_000 );

	expect( kinds( `a${ huge }b`, `c${ huge }d` ) ).toEqual( [
		'removed',
		'added',
	] );
	expect( kinds( 'a,'.repeat( 999 ), 'b,'.repeat( 999 ) ) ).toEqual( [
		'removed',
		'added',
		'same',
	] );
} );

it( 'keeps some context around the changes', () => {
	const filler = ' and so on and so forth ';

	expect(
		marked(
			abridge(
				diffWords(
					`${ filler }a${ filler }b${ filler }`,
					`${ filler }c${ filler }d${ filler }`
				),
				7,
				9
			)
		)
	).toBe( '… forth [a]{c} and … forth [b]{d} and …' );
} );
