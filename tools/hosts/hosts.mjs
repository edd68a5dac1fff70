import { latin1, lowerCaseNames, sharedHosting } from './old-hosts.mjs';
import { replica } from './replica.mjs';

/**
 * @typedef {Object} Host What sets a kind of hosting apart from the usual test site. All need a database server.
 * @property {string}                                                                     description
 * @property {string}                                                                     [prefix]         Of the tables' names.
 * @property {( settings: string[] ) => Promise<import('../site/database.mjs').Database>} [startDatabase]  In place of the usual server.
 * @property {string[]}                                                                   [serverSettings] Options of the database server.
 * @property {( site: import('../site/site.mjs').Site ) => Promise<void>}                 [prepare]        Runs once the site is installed.
 */

/** @type {Record<string, Host>} */
export const HOSTS = {
	shared: sharedHosting,
	latin1,
	'lower-case': lowerCaseNames,
	replica,
};

/**
 * @param {string | undefined} [name]
 * @return {Host | undefined} The host of that name, or the one in ROWFERRY_HOST.
 */
export function chosenHost( name = process.env.ROWFERRY_HOST ) {
	if ( name && ! HOSTS[ name ] ) {
		throw new Error(
			`There is no host "${ name }". There are: ${ Object.keys( HOSTS ).join( ', ' ) }.`
		);
	}
	return name ? HOSTS[ name ] : undefined;
}
