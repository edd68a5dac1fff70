import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { capture } from '../system/run.mjs';

/** The extensions that WordPress requires, which are loaded unless PHP has them built in. */
const NEEDED_EXTENSIONS = /mysqlnd|mysqli|json|ctype|opcache\.ini/;

const DISABLED_FUNCTIONS = [
	'ignore_user_abort',
	'set_time_limit',
	'gethostbynamel',
	'dns_get_record',
	'exec',
	'shell_exec',
	'system',
	'passthru',
	'popen',
	'proc_open',
	'getmypid',
	'php_uname',
	'tmpfile',
	'disk_free_space',
];

/** @type {import('./hosts.mjs').Host} */
export const sharedHosting = {
	description:
		'utf8mb3 tables, max_allowed_packet=1M, an old object cache, and PHP with few extensions and many functions disabled',
	serverSettings: [ '--max-allowed-packet=1M' ],
	async prepare( site ) {
		await convertTables( site, 'utf8' );
		copyFileSync(
			join( import.meta.dirname, 'old-object-cache.php' ),
			join( site.dir, 'wp-content/object-cache.php' )
		);
		// Every PHP that this process starts from now on inherits this setting.
		process.env.PHP_INI_SCAN_DIR = await writeBareSettings( site.home );
	},
};

/** @type {import('./hosts.mjs').Host} */
export const latin1 = {
	description: 'latin1 tables behind a UTF-8 connection',
	prepare: ( site ) => convertTables( site, 'latin1' ),
};

/** @type {import('./hosts.mjs').Host} */
export const lowerCaseNames = {
	description: 'lower_case_table_names=1 and a prefix with a capital',
	prefix: 'wpAb3_',
	serverSettings: [ '--lower-case-table-names=1' ],
};

/**
 * @param {import('../site/site.mjs').Site} site
 * @param {string}                          charset
 */
async function convertTables( site, charset ) {
	await capture( 'php', [
		join( import.meta.dirname, 'convert-tables.php' ),
		site.dir,
		charset,
	] );
}

/**
 * @param {string} home
 * @return {Promise<string>} A folder of PHP's settings that loads only the extensions that WordPress needs.
 */
async function writeBareSettings( home ) {
	const folder = join( home, 'php-settings' );
	mkdirSync( folder );
	const files = await capture( 'php', [
		'-r',
		'echo php_ini_scanned_files();',
	] );
	for ( const file of files.split( ',' ).map( ( path ) => path.trim() ) ) {
		if ( NEEDED_EXTENSIONS.test( basename( file ) ) ) {
			copyFileSync( file, join( folder, basename( file ) ) );
		}
	}
	writeFileSync(
		join( folder, 'disabled.ini' ),
		`disable_functions = ${ DISABLED_FUNCTIONS.join() }\n`
	);
	return folder;
}
