/** @typedef {'sqlite' | 'mariadb' | 'mysql'} Engine */

/**
 * @return {{ engine: Engine, multisite: boolean }} The kind of test site that the environment asks for.
 */
export function siteSettings() {
	const engine = process.env.ROWFERRY_DB || 'sqlite';
	if ( engine !== 'sqlite' && engine !== 'mariadb' && engine !== 'mysql' ) {
		throw new Error(
			`ROWFERRY_DB is "${ engine }". It can be "sqlite", "mariadb" or "mysql".`
		);
	}
	return { engine, multisite: process.env.ROWFERRY_MULTISITE === '1' };
}

/**
 * @param {import('../wordpress/core.mjs').Core} core
 * @param {ReturnType<typeof siteSettings>}      settings
 */
export function announceSite( { version, source }, { engine, multisite } ) {
	console.log(
		`WordPress ${ version } from ${ source }, on ${ engine }${ multisite ? ', multisite' : '' }.`
	);
}
