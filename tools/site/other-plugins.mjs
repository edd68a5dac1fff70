import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runScript } from './site.mjs';

/**
 * @typedef {Object} OtherPlugin
 * @property {string} slug     Its folder.
 * @property {string} file     Its main file, as WordPress names it.
 * @property {string} name
 * @property {string} version
 * @property {string} requires The oldest WordPress on which it runs.
 */

// Of the main files in one list, the first that is there is taken: ACF and SCF cannot be active together.
const MAIN_FILES = [
	[ 'woocommerce/woocommerce.php' ],
	[
		'advanced-custom-fields/acf.php',
		'secure-custom-fields/secure-custom-fields.php',
	],
	[ 'polylang/polylang.php' ],
	[ 'wordpress-seo/wp-seo.php' ],
	[ 'seo-by-rank-math/rank-math.php' ],
];

const folder = () => resolve( process.env.ROWFERRY_PLUGINS_DIR ?? '' );

/** @return {OtherPlugin[]} The plugins in ROWFERRY_PLUGINS_DIR, in which none may be missing. */
export function findPlugins() {
	return MAIN_FILES.map( ( choices ) => {
		const file = choices.find( ( choice ) =>
			existsSync( join( folder(), choice ) )
		);
		if ( ! file ) {
			throw new Error(
				`${ folder() } (from ROWFERRY_PLUGINS_DIR) has no ${ choices.join( ' or ' ) }.`
			);
		}
		const source = readFileSync( join( folder(), file ), 'utf8' );

		return {
			slug: file.slice( 0, file.indexOf( '/' ) ),
			file,
			name: header( source, 'Plugin Name' ),
			version: header( source, 'Version' ),
			requires: header( source, 'Requires at least' ),
		};
	} );
}

/**
 * Activates the plugins, and answers their setup wizards: a shop with order tables, in English and German.
 *
 * @param {import('./site.mjs').Site} site
 */
export async function prepareSite( site ) {
	const plugins = findPlugins();
	const content = join( site.dir, 'wp-content' );

	symlinkSync(
		join( import.meta.dirname, 'php/other-plugins-settings.php' ),
		join( content, 'mu-plugins/other-plugins-settings.php' )
	);
	for ( const { slug } of plugins ) {
		symlinkSync( join( folder(), slug ), join( content, 'plugins', slug ) );
	}
	// Each step needs WordPress to start again with what the step before has left.
	const files = plugins.map( ( { file } ) => file );
	for ( const step of [ 'activate', 'configure', 'settle' ] ) {
		await runScript( site, 'other-plugins-setup.php', { step, files } );
	}

	const log = readFileSync( site.log, 'utf8' );
	if ( log !== '' ) {
		throw new Error(
			`PHP logged this while the plugins were set up:\n${ log }`
		);
	}
}

/**
 * @param {string} source A plugin's main file.
 * @param {string} name
 */
function header( source, name ) {
	const line = new RegExp( `^[ \\t/*#@]*${ name }:(.*)$`, 'mi' );

	return line.exec( source )?.[ 1 ]?.trim() ?? '';
}
