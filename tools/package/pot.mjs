import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GettextExtractor } from 'gettext-extractor';
import { phpStrings } from './php-strings.mjs';
import { scriptStrings } from './script-strings.mjs';

/**
 * @typedef {Object} Message
 * @property {string}   text
 * @property {string}   [textPlural]
 * @property {string}   [context]
 * @property {string[]} references
 * @property {string[]} comments
 */

/**
 * The template for translators. It has no date, so the same code gives the same file.
 *
 * @param {Object} from
 * @param {string} from.root  The checkout.
 * @param {string} from.build
 */
export function makePot( { root, build } ) {
	const catalog = new GettextExtractor();
	const { version } = JSON.parse(
		readFileSync( join( root, 'package.json' ), 'utf8' )
	);

	for ( const message of [
		...phpStrings( root ),
		...scriptStrings( root, build ),
	] ) {
		catalog.addMessage( message );
	}

	const headers = {
		'Project-Id-Version': `Rowferry ${ version }`,
		'MIME-Version': '1.0',
		'Content-Transfer-Encoding': '8bit',
		'X-Domain': 'rowferry',
	};

	return catalog.getPotString( headers );
}
