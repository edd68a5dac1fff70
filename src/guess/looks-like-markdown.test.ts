import { expect, it } from 'vitest';
import { looksLikeMarkdown } from './looks-like-markdown';

it.each( [ 'A\n## B', 'A **b**', 'See [a](/b)', '| A |\n|---|', '```\nA' ] )(
	'takes %j for Markdown',
	( cell ) => expect( looksLikeMarkdown( [ 'Plain', cell ] ) ).toBe( true )
);

it.each( [
	'#1 seller',
	'- A\n- B',
	'2 * 3 * 4',
	'<p>A **b**</p>',
	'[1] (a)',
] )( 'does not take %j for Markdown', ( cell ) =>
	expect( looksLikeMarkdown( [ cell ] ) ).toBe( false )
);
