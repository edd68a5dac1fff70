import {
	existsSync,
	mkdirSync,
	readdirSync,
	readFileSync,
	statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import AdmZip from 'adm-zip';
import { PLUGIN_CONTENTS } from './contents.mjs';

/**
 * Writes the zip that users install.
 *
 * @param {string} file
 * @param {Object} from
 * @param {string} from.root  The checkout.
 * @param {string} from.build What goes in as its build/.
 * @param {string} [from.pot] The text of the template for translators.
 */
export function writeZip( file, { root, build, pot } ) {
	const zip = new AdmZip();
	for ( const entry of PLUGIN_CONTENTS ) {
		const source = entry === 'build' ? build : join( root, entry );
		if ( ! existsSync( source ) ) {
			throw new Error(
				`The plugin cannot be packaged without ${ source }.`
			);
		}
		add( zip, source, `rowferry/${ entry }` );
	}
	if ( pot ) {
		zip.addFile( 'rowferry/languages/rowferry.pot', Buffer.from( pot ) );
	}
	mkdirSync( dirname( file ), { recursive: true } );
	zip.writeZip( file );
}

/**
 * @param {AdmZip} zip
 * @param {string} source
 * @param {string} name
 */
function add( zip, source, name ) {
	if ( name.includes( '/.' ) || name === 'rowferry/build/cli.js' ) {
		return;
	}
	if ( statSync( source ).isDirectory() ) {
		for ( const child of readdirSync( source ) ) {
			add( zip, join( source, child ), `${ name }/${ child }` );
		}
	} else {
		zip.addFile( name, readFileSync( source ) );
	}
}
