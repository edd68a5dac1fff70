import {
	cpSync,
	lstatSync,
	mkdirSync,
	readdirSync,
	rmSync,
	symlinkSync,
	unlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { PLUGIN_CONTENTS } from '../package/contents.mjs';
import { ROOT } from '../system/paths.mjs';

/**
 * Puts WordPress into a web root, keeping the uploads and plugins that are there.
 *
 * @param {string} core
 * @param {string} dir
 */
export function layOutCore( core, dir ) {
	for ( const folder of [ 'plugins', 'mu-plugins', 'themes' ] ) {
		mkdirSync( join( dir, 'wp-content', folder ), { recursive: true } );
	}
	// Entry points find wp-config.php from their real path, so they have to be copies. The bulk can be linked.
	for ( const name of readdirSync( core ).filter(
		( entry ) => entry === 'wp-admin' || entry.endsWith( '.php' )
	) ) {
		rmSync( join( dir, name ), { recursive: true, force: true } );
		cpSync( join( core, name ), join( dir, name ), {
			recursive: true,
			dereference: true,
			preserveTimestamps: true,
		} );
	}
	link( join( core, 'wp-includes' ), join( dir, 'wp-includes' ) );
	for ( const theme of readdirSync( join( core, 'wp-content/themes' ) ) ) {
		link(
			join( core, 'wp-content/themes', theme ),
			join( dir, 'wp-content/themes', theme )
		);
	}
	link(
		join( import.meta.dirname, 'php/offline.php' ),
		join( dir, 'wp-content/mu-plugins/offline.php' )
	);
}

/**
 * Links the plugin entry by entry, so that the server reaches nothing else in the checkout.
 *
 * @param {string} dir
 */
export function linkPlugin( dir ) {
	const folder = join( dir, 'wp-content/plugins/rowferry' );
	mkdirSync( folder, { recursive: true } );
	for ( const name of PLUGIN_CONTENTS ) {
		link( join( ROOT, name ), join( folder, name ) );
	}
}

/**
 * @param {string} target
 * @param {string} path
 */
function link( target, path ) {
	if ( lstatSync( path, { throwIfNoEntry: false } ) ) {
		unlinkSync( path );
	}
	symlinkSync( target, path );
}
