import { Marked, Renderer, type TokenizerAndRendererExtension } from 'marked';
import { ESCAPED_IN_MARKDOWN } from './formula/html';
import { escapeText } from './plain-text';

// A shortcode with attributes, unless it is the text of a link, and `[embed]` with its address.
const SHORTCODE =
	/^(?:\[embed\][^\s<>[\]]+\[\/embed\]|\[[a-z][\w-]* [\w-]+=[^<>[\]\n]*\](?![([]))/;

/** Keeps addresses and underscores in a shortcode from becoming links and emphasis. */
const shortcode: TokenizerAndRendererExtension = {
	name: 'shortcode',
	level: 'inline',
	tokenizer( source ) {
		const [ raw ] = SHORTCODE.exec( source ) ?? [];

		return raw ? { type: 'shortcode', raw } : undefined;
	},
	renderer: ( { raw } ) => raw,
};

const plain = new Renderer();

const marked = new Marked( {
	gfm: true,
	extensions: [ shortcode ],
	renderer: {
		code: ( token ) => disarm( plain.code( token ) ),
		codespan: ( token ) => disarm( plain.codespan( token ) ),
		text( token ) {
			if ( token.type === 'escape' ) {
				return escapeText( token.text );
			}
			if ( token.tokens || token.escaped ) {
				return false;
			}
			// From the source, since the library decodes `&#91;`. WordPress would show a wrapped line as a line break.
			return token.raw
				.replace( /&(?!#?\w+;)|[<>]/g, escapeText )
				.replaceAll( '\n', ' ' );
		},
	},
} );

/**
 * Reads GitHub's dialect of Markdown. HTML in it stays HTML, for the server to filter like any other.
 *
 * @return Null if the text is nested too deeply for the library.
 */
export function markdownToHtml( markdown: string ): string | null {
	try {
		return marked
			.parse( markdown, { async: false } )
			.replaceAll( ESCAPED_IN_MARKDOWN, '&lt;' )
			.replaceAll( escapeText( ESCAPED_IN_MARKDOWN ), '&lt;' )
			.trimEnd();
	} catch {
		return null;
	}
}

// WordPress runs shortcodes and embeds addresses inside code too.
function disarm( html: string ): string {
	return html
		.replaceAll( '[', '&#91;' )
		.replace( /^([ \t]*https?:)\/\//gim, '$1&#47;&#47;' );
}
