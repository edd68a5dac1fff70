import { chosenHost } from '../hosts/hosts.mjs';

/** @typedef {'sqlite' | 'mariadb' | 'mysql'} Engine */

/**
 * @return {{ engine: Engine, multisite: boolean }} The kind of test site that the environment asks for.
 */
export function siteSettings() {
	const engine =
		process.env.ROWFERRY_DB || ( chosenHost() ? 'mariadb' : 'sqlite' );
	if ( engine !== 'sqlite' && engine !== 'mariadb' && engine !== 'mysql' ) {
		throw new Error(
			`ROWFERRY_DB is "${ engine }". It can be "sqlite", "mariadb" or "mysql".`
		);
	}
	if ( engine === 'sqlite' && chosenHost() ) {
		throw new Error( 'ROWFERRY_HOST needs a database server, not SQLite.' );
	}
	return { engine, multisite: process.env.ROWFERRY_MULTISITE === '1' };
}

/**
 * @param {import('../wordpress/core.mjs').Core} core
 * @param {ReturnType<typeof siteSettings>}      settings
 */
export function announceSite( { version, source }, { engine, multisite } ) {
	const host = chosenHost();
	console.log(
		`WordPress ${ version } from ${ source }, on ${ engine }${ multisite ? ', multisite' : '' }${ host ? `, with ${ host.description }` : '' }.`
	);
}
