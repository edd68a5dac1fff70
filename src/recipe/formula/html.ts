import data from '../../../data/formulas.json';

const MARKUP = new RegExp( data.markup, 'i' );
const ENTITIES: Record< string, string > = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'"': '&quot;',
	"'": '&#39;',
	'[': '&#91;',
	']': '&#93;',
};

/** What has to be escaped for a cell to stay text, by where it stands. */
export const SPECIAL = {
	// A bracket before a word would start a shortcode.
	text: /[&<>]|\[(?=[\w/])/g,
	tag: /[&<>"'[\]]/g,
	liquid: /[&<>"']/g,
};

/** A cell's `<` in Markdown. Code shows entities as they are typed, so the reader has to know this one from the user's own. */
export const ESCAPED_IN_MARKDOWN = '&#000060;';

/** @param once Whether entities stay as they are. */
export function escapeHtml(
	text: string,
	special: RegExp,
	once = false
): string {
	const escaped = text.replace( special, ( sign ) => ENTITIES[ sign ] ?? '' );

	return once ? escaped.replace( /&amp;(?=#?\w+;)/g, '&' ) : escaped;
}

/** As in Liquid, scripts, styles and comments go with their content, and entities stay. `5 < 6` is no tag. */
export function stripHtml( html: string ): string {
	return html
		.replace( /<(script|style)\b.*?(?:<\/\1>|$)|<!--.*?(?:-->|$)/gis, '' )
		.replace( /<[a-z/!?][^<>]*>/gi, '' );
}

/** Whether a cell plainly shows HTML. A script or a word in angle brackets does not. */
export function showsHtml( cell: string ): boolean {
	return MARKUP.test( cell );
}
