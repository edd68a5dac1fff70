import { beforeAll, expect, it } from 'vitest';
import { loadMarkdown, toHtml } from './content';

beforeAll( () => loadMarkdown( [ { content: 'markdown' } ] ) );

it.each( [
	[
		'emphasis',
		'**A** & "b" < c',
		'<p><strong>A</strong> &amp; "b" &lt; c</p>',
	],
	[ 'a wrapped line', 'A\r\nb  \r\nc', '<p>A b<br>c</p>' ],
	[ 'a wrapped item', '- A\n  b', '<ul>\n<li>A b</li>\n</ul>' ],
	[ 'entities', '&copy; &#91;a] &lt;b>', '<p>&copy; &#91;a] &lt;b&gt;</p>' ],
	[
		'escapes',
		'\\[gallery] \\&amp; \\<',
		'<p>&#91;gallery] &amp;amp; &lt;</p>',
	],
	[ 'HTML', '<div>*A*</div>', '<div>*A*</div>' ],
	[
		'code',
		'`[gallery] <b>`',
		'<p><code>&#91;gallery] &lt;b&gt;</code></p>',
	],
	[
		'fenced code',
		'```\n[a]\nhttps://b.example\n```',
		'<pre><code>&#91;a]\nhttps:&#47;&#47;b.example\n</code></pre>',
	],
	[
		'a shortcode',
		'A [video src="https://a.example/_b_.mp4"]',
		'<p>A [video src="https://a.example/_b_.mp4"]</p>',
	],
	[
		'an embed',
		'[embed]https://a.example/[/embed]',
		'<p>[embed]https://a.example/[/embed]</p>',
	],
	[
		'a link like a shortcode',
		'[set a=1](/b)',
		'<p><a href="/b">set a=1</a></p>',
	],
	[
		'blocks',
		'<!-- wp:html -->\n\n*A*\n<!-- /wp:html -->',
		'<!-- wp:html -->\n\n*A*\n<!-- /wp:html -->',
	],
	[ 'a blank', ' \n', '' ],
] )( 'reads %s in Markdown', ( _, markdown, html ) => {
	expect( toHtml( markdown, 'markdown', 'post_content' ) ).toBe( html );
} );

it( 'gives a comment line breaks, since WordPress would strip its paragraphs', () => {
	expect( toHtml( '*A*\\\nb\n\nC', 'markdown', 'comment_content' ) ).toBe(
		'<em>A</em>\nb\n\nC'
	);
} );

it( 'refuses Markdown that is nested without end', () => {
	expect(
		toHtml( '> '.repeat( 50_000 ), 'markdown', 'post_content' )
	).toBeNull();
} );
