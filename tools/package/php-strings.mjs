import { WP_Pot as WpPot } from 'wp-pot';

/**
 * @typedef {Object} Call
 * @property {string}   msgid
 * @property {string}   [plural]
 * @property {string}   [context]
 * @property {string}   filename
 * @property {number}   line
 * @property {string[]} [comments] The comments on the two lines above the call.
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
	// The .pot that wp-pot writes cannot take the scripts' strings, so only its messages are used.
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

/** @param {Call} call A call without placeholders may be close below a comment that is meant for another call. */
function ownComments( { msgid, plural = '', comments = [] } ) {
	return ( msgid + plural ).includes( '%' )
		? comments
		: comments.filter( ( text ) => ! /^translators: (%|1:)/.test( text ) );
}
