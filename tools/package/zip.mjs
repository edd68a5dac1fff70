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

const OPTIONAL = [ 'languages' ];

/**
 * Writes the zip that users install.
 *
 * @param {string} file
 * @param {Object} from
 * @param {string} from.root  The checkout.
 * @param {string} from.build What goes in as its build/.
 */
export function writeZip( file, { root, build } ) {
	const zip = new AdmZip();
	for ( const entry of PLUGIN_CONTENTS ) {
		const source = entry === 'build' ? build : join( root, entry );
		if ( existsSync( source ) ) {
			add( zip, source, `rowferry/${ entry }` );
		} else if ( ! OPTIONAL.includes( entry ) ) {
			throw new Error(
				`The plugin cannot be packaged without ${ source }.`
			);
		}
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
