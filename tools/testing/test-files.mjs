import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../system/paths.mjs';

/**
 * @typedef {Object} Suite
 * @property {string}                       folder
 * @property {RegExp}                       ending   Of the names of its test files.
 * @property {string}                       script   The npm script that runs it.
 * @property {( path: string ) => string[]} [select] The script's arguments for one file, if not the file's path.
 */

/** @type {Suite[]} */
const SUITES = [
	{ folder: 'tests/php', ending: /_Test\.php$/, script: 'test:php' },
	{ folder: 'src', ending: /\.test\.tsx?$/, script: 'test:unit' },
	{ folder: 'tools', ending: /\.test\.mjs$/, script: 'test:unit' },
	{ folder: 'tests/e2e', ending: /\.spec\.ts$/, script: 'test:e2e' },
	{ folder: 'tests/nodes', ending: /\.test\.mjs$/, script: 'test:nodes' },
	{
		folder: 'tests/compat',
		ending: /\.spec\.ts$/,
		script: 'test:compat',
		select: ( path ) => [ basename( path, '.spec.ts' ) ],
	},
	{
		folder: 'tests/plugins',
		ending: /_Test\.php$/,
		script: 'test:plugins',
		select: ( path ) => [ 'php', `--filter=${ basename( path, '.php' ) }` ],
	},
];

/**
 * @typedef {Object} TestFile
 * @property {string}   path   From the root of the checkout.
 * @property {string}   script The npm script that runs it.
 * @property {string[]} args   What makes that script run this file alone.
 */

/** @return {TestFile[]} The test files of all suites. */
export function listTestFiles() {
	return SUITES.flatMap( ( { folder, ending, script, select } ) =>
		readdirSync( join( ROOT, folder ), { recursive: true } )
			.map( ( name ) => `${ folder }/${ name }` )
			.filter( ( path ) => ending.test( path ) )
			.sort()
			.map( ( path ) => ( {
				path,
				script,
				args: select?.( path ) ?? [ path ],
			} ) )
	);
}
