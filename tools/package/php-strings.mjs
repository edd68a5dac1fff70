import { WP_Pot as WpPot } from 'wp-pot';

/**
 * @typedef {Object} Call
 * @property {string}   msgid
 * @property {string}   [plural]
 * @property {string}   [context]
 * @property {string}   filename
 * @property {number}   line
 * @property {string[]} [comments] Those of the two lines above it.
 */

/**
 * @param {string} root The checkout.
 * @return {import('./pot.mjs').Message[]} The plugin's header, and each call of a gettext function in its PHP.
 */
export function phpStrings( root ) {
	const parser = new WpPot( {
		globOpts: { cwd: root, absolute: true },
		pathsRelativeTo: root,
		php: { textdomain: 'rowferry', metadataFile: 'plugin.php' },
	} ).parse( [ '*.php', 'includes/**/*.php' ] );
	// Its own .pot has no room for the scripts' strings.
	const calls = /** @type {Call[]} */ (
		Reflect.get( parser, 'translations' )
	);

	return calls.map( ( call ) => ( {
		text: call.msgid,
		textPlural: call.plural,
		context: call.context,
		references: [ `${ call.filename }:${ call.line }` ],
		comments: ownComments( call ),
	} ) );
}

/** @param {Call} call One without placeholders may stand close below the comment on another's. */
function ownComments( { msgid, plural = '', comments = [] } ) {
	return ( msgid + plural ).includes( '%' )
		? comments
		: comments.filter( ( text ) => ! /^translators: (%|1:)/.test( text ) );
}
