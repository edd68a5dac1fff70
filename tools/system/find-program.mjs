import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/**
 * The path of the first of these programs that is installed.
 *
 * @param {...string} names Names to look for on PATH, or absolute paths.
 */
export function findProgram( ...names ) {
	// Debian keeps servers in /usr/sbin, which is on root's PATH only.
	const folders = [
		...( process.env.PATH ?? '' ).split( delimiter ),
		'/usr/sbin',
	];
	return names
		.flatMap( ( name ) =>
			folders.map( ( folder ) => resolve( folder, name ) )
		)
		.find( ( path ) => existsSync( path ) );
}
