const ENTITIES: Record< string, string > = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'[': '&#91;',
};

// WordPress embeds an address that has a line to itself.
const LONE_ADDRESS = /^([ \t]*https?:)\/\/(?=[^ \t]+[ \t]*$)/i;

/** Text in which WordPress finds no tag, entity or shortcode. */
export function escapeText( text: string ): string {
	return text.replace( /[&<>[]/g, ( sign ) => ENTITIES[ sign ] ?? sign );
}

/** HTML that shows a text as it is typed. `Recipe/Content.php` does the same. */
export function plainTextToHtml( text: string ): string {
	const lines = escapeText( text )
		.split( /\r\n|[\r\n]/ )
		.map(
			( line ) =>
				line.trim() && line.replace( LONE_ADDRESS, '$1&#47;&#47;' )
		);

	return lines
		.join( '\n' )
		.split( /^\n+|\n{2,}|\n$/ )
		.filter( Boolean )
		.map(
			( paragraph ) => `<p>${ paragraph.replaceAll( '\n', '<br>' ) }</p>`
		)
		.join( '\n' );
}
