import { execFileSync } from 'node:child_process';
import { canInstallWithApt, installWithApt } from './apt.mjs';
import { findProgram } from './find-program.mjs';
import { capture } from './run.mjs';

/**
 * @typedef {Object} Requirement
 * @property {string}                 name
 * @property {() => Promise<boolean>} isMet
 * @property {string}                 apt   Debian's package; `{php}` stands for PHP's version.
 * @property {string}                 brew  Homebrew's package.
 */

/**
 * @param {string} extension
 * @param {string} aptSuffix
 * @return {Requirement} That PHP loads this extension.
 */
function phpExtension( extension, aptSuffix ) {
	return {
		name: `PHP's ${ extension } extension`,
		isMet: async () =>
			( await capture( 'php', [ '-m' ] ) )
				.split( /\r?\n/ )
				.includes( extension ),
		apt: `php{php}-${ aptSuffix }`,
		brew: 'php',
	};
}

export function findChromium() {
	const setting = process.env.CHROMIUM_PATH;
	if ( setting && ! findProgram( setting ) ) {
		throw new Error(
			`CHROMIUM_PATH is ${ setting }, which does not exist.`
		);
	}
	return setting
		? findProgram( setting )
		: findProgram(
				'chromium',
				'chromium-browser',
				'google-chrome',
				'/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
			);
}

/** MySQL's own server: the one in MYSQLD_PATH, or a `mysqld` on PATH that is not MariaDB's alias. */
export function findMysql() {
	const setting = process.env.MYSQLD_PATH;
	const program = findProgram( setting || 'mysqld' );
	const isMysql =
		program &&
		! execFileSync( program, [ '--version' ] ).includes( 'MariaDB' );
	if ( setting && ! isMysql ) {
		throw new Error(
			`MYSQLD_PATH is ${ setting }, which is not MySQL's server.`
		);
	}
	return isMysql ? program : undefined;
}

export function findFirefox() {
	return findProgram(
		'firefox-esr',
		'firefox',
		'/Applications/Firefox.app/Contents/MacOS/firefox'
	);
}

/** PHP-FPM in the version of the `php` on PATH, whose extensions it shares. */
export async function findPhpFpm() {
	return findProgram( `php-fpm${ await phpVersion() }`, 'php-fpm' );
}

function phpVersion() {
	return capture( 'php', [
		'-r',
		'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;',
	] );
}

/** @satisfies {Record<string, Requirement[]>} */
const NEEDS = {
	sqlite: [
		phpExtension( 'pdo_sqlite', 'sqlite3' ),
		phpExtension( 'sqlite3', 'sqlite3' ),
	],
	mariadb: [
		phpExtension( 'mysqli', 'mysql' ),
		{
			name: 'MariaDB',
			isMet: async () => !! findProgram( 'mariadbd' ),
			apt: 'mariadb-server',
			brew: 'mariadb',
		},
	],
	mysql: [ phpExtension( 'mysqli', 'mysql' ) ],
	redis: [
		phpExtension( 'redis', 'redis' ),
		{
			name: 'Redis',
			isMet: async () => !! findProgram( 'redis-server' ),
			apt: 'redis-server',
			brew: 'redis',
		},
	],
	composer: [
		phpExtension( 'curl', 'curl' ),
		phpExtension( 'dom', 'xml' ),
		phpExtension( 'mbstring', 'mbstring' ),
		phpExtension( 'zip', 'zip' ),
	],
	images: [ phpExtension( 'gd', 'gd' ) ],
	nginx: [
		{
			name: 'nginx',
			isMet: async () => !! findProgram( 'nginx' ),
			apt: 'nginx',
			brew: 'nginx',
		},
		{
			name: 'PHP-FPM',
			isMet: async () => !! ( await findPhpFpm() ),
			apt: 'php{php}-fpm',
			brew: 'php',
		},
	],
	firefox: [
		{
			name: 'Firefox',
			isMet: async () => !! findFirefox(),
			apt: 'firefox-esr',
			brew: 'firefox',
		},
	],
	libreoffice: [
		{
			name: 'LibreOffice',
			isMet: async () => !! findProgram( 'soffice' ),
			apt: 'libreoffice-calc-nogui',
			brew: 'libreoffice',
		},
	],
	browser: [
		{
			name: 'Chromium',
			isMet: async () => !! findChromium(),
			apt: 'chromium',
			brew: 'google-chrome',
		},
	],
};

/**
 * Installs the system packages that are missing when run as root with apt, and elsewhere fails with the one
 * command that does.
 *
 * @param {...keyof typeof NEEDS} needs
 */
export async function requireSystem( ...needs ) {
	if ( ! findProgram( 'php' ) ) {
		throw new Error( 'PHP is not on PATH. Install PHP 7.4 or later.' );
	}
	if ( needs.includes( 'mysql' ) && ! findMysql() ) {
		throw new Error(
			'MySQL is not installed. Put its mysqld on PATH, or name it in MYSQLD_PATH.'
		);
	}
	const missing = await unmet( needs.flatMap( ( need ) => NEEDS[ need ] ) );
	if ( missing.length === 0 ) {
		return;
	}

	const php = await phpVersion();
	const packages = [
		...new Set( missing.map( ( { apt } ) => apt.replace( '{php}', php ) ) ),
	];
	if ( ! canInstallWithApt() ) {
		const install =
			process.platform === 'darwin'
				? `brew install ${ [ ...new Set( missing.map( ( { brew } ) => brew ) ) ].join( ' ' ) }`
				: `sudo apt-get install ${ packages.join( ' ' ) }`;
		throw new Error(
			`Missing: ${ names( missing ) }. Run this, or your system's equivalent, and try again:\n\n    ${ install }\n`
		);
	}

	console.log(
		`Missing: ${ names( missing ) }. Installing ${ packages.join( ', ' ) } with apt.`
	);
	await installWithApt( packages );
	const stillMissing = await unmet( missing );
	if ( stillMissing.length > 0 ) {
		throw new Error(
			`Still missing: ${ names( stillMissing ) }. Is ${ findProgram( 'php' ) } the PHP that apt manages?`
		);
	}
}

/** @param {Requirement[]} requirements */
async function unmet( requirements ) {
	const met = await Promise.all(
		requirements.map( ( { isMet } ) => isMet() )
	);
	return requirements.filter( ( _, index ) => ! met[ index ] );
}

/** @param {Requirement[]} requirements */
function names( requirements ) {
	return requirements.map( ( { name } ) => name ).join( ', ' );
}
