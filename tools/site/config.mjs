import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** @typedef {Record<string, string | number | boolean>} Constants */

/**
 * Writes wp-config.php. WordPress makes up the keys and salts that it leaves out, and keeps them in the database.
 *
 * @param {string}    dir
 * @param {Constants} constants
 * @param {string}    prefix    Of the tables' names.
 */
export function writeConfig( dir, constants, prefix ) {
	const lines = [
		'<?php',
		...Object.entries( constants ).map(
			( [ name, value ] ) =>
				`define( '${ name }', ${ literal( value ) } );`
		),
		`$table_prefix = ${ literal( prefix ) };`,
		`require_once ${ literal( join( import.meta.dirname, 'php/environment.php' ) ) };`,
		"require_once ABSPATH . 'wp-settings.php';",
	];
	writeFileSync( join( dir, 'wp-config.php' ), lines.join( '\n' ) + '\n' );
}

/**
 * @param {string} url
 * @return {Constants} What turns an installed site into a network with sites in sub-folders.
 */
export function networkConstants( url ) {
	return {
		MULTISITE: true,
		SUBDOMAIN_INSTALL: false,
		DOMAIN_CURRENT_SITE: new URL( url ).host,
		PATH_CURRENT_SITE: '/',
		SITE_ID_CURRENT_SITE: 1,
		BLOG_ID_CURRENT_SITE: 1,
	};
}

/** @param {string | number | boolean} value */
function literal( value ) {
	return typeof value === 'string'
		? `'${ value.replace( /['\\]/g, '\\$&' ) }'`
		: String( value );
}
