import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../system/find-program.mjs';
import { findMysql } from '../system/requirements.mjs';
import { capture } from '../system/run.mjs';
import { startService } from '../system/service.mjs';
import { temporaryFolder } from '../system/temporary-folder.mjs';
import { getSqliteDriver } from '../wordpress/sqlite-driver.mjs';
import { WASM_PHP } from './php-wasm.mjs';

/**
 * @typedef {Object} Database
 * @property {Record<string, string>} constants What wp-config.php needs to reach the database.
 * @property {() => Promise<void>}    stop
 */

/**
 * @param {string} home    Holds the database file, outside the web root.
 * @param {string} content The site's wp-content, which gets the drop-in.
 * @return {Promise<Database>} A database in one file.
 */
export async function prepareSqlite( home, content ) {
	const driver = await getSqliteDriver();
	const dropIn = readFileSync( join( driver, 'db.copy' ), 'utf8' );
	writeFileSync(
		join( content, 'db.php' ),
		dropIn.replace( '{SQLITE_IMPLEMENTATION_FOLDER_PATH}', () =>
			driver.replace( /['\\]/g, '\\$&' )
		)
	);
	mkdirSync( join( home, 'database' ), { recursive: true } );
	return {
		constants: {
			DB_NAME: 'wordpress',
			DB_DIR: join( home, 'database/' ),
			DB_FILE: 'site.sqlite',
			// WebAssembly cannot share the memory that a write-ahead log needs.
			...( WASM_PHP && { SQLITE_JOURNAL_MODE: 'DELETE' } ),
		},
		stop: async () => {},
	};
}

/** Tests kill PHP and never the database, so the database need not wait for the disk. */
export const WITHOUT_DURABILITY = [
	'--innodb-flush-log-at-trx-commit=0',
	'--innodb-doublewrite=0',
];

const SERVERS = {
	mariadb: {
		program: () => findProgram( 'mariadbd' ) ?? 'mariadbd',
		/** @param {string[]} options */
		install: ( options ) =>
			capture( 'mariadb-install-db', [
				...options,
				'--auth-root-authentication-method=normal',
				'--skip-test-db',
			] ),
		options: [],
	},
	mysql: {
		program: () => findMysql() ?? 'mysqld',
		/** @param {string[]} options */
		install: ( options ) =>
			capture( SERVERS.mysql.program(), [
				...options,
				'--initialize-insecure',
			] ),
		// MySQL would open a second port for its X protocol, and write a log for replicas.
		options: [ '--mysqlx=OFF', '--skip-log-bin' ],
	},
};

/**
 * @param {keyof typeof SERVERS} engine
 * @param {string[]}             settings Options of the server, such as `--max-allowed-packet=1M`. The rest are its defaults.
 * @param {number}               [port]   On loopback. Without it, the server has only its private socket.
 * @return {Promise<Database>} A new server.
 */
export async function startDatabaseServer( engine, settings, port ) {
	// Not under TMPDIR, which can be longer than the hundred bytes or so that a socket's path may have.
	const folder = temporaryFolder( 'db', '/tmp' );
	const socket = join( folder.path, 'socket' );
	const initFile = join( folder.path, 'init.sql' );
	const options = [
		'--no-defaults',
		`--datadir=${ join( folder.path, 'data' ) }`,
		// A starting server deletes the temporary tables that it finds here, also those of another server.
		`--tmpdir=${ folder.path }`,
		...( process.getuid?.() === 0 ? [ '--user=root' ] : [] ),
		...settings,
	];

	await SERVERS[ engine ].install( options );
	writeFileSync(
		initFile,
		'CREATE DATABASE wordpress CHARACTER SET utf8mb4;\n'
	);
	const server = await startService(
		SERVERS[ engine ].program(),
		[
			...options,
			...SERVERS[ engine ].options,
			`--socket=${ socket }`,
			...( port
				? [ '--bind-address=127.0.0.1', `--port=${ port }` ]
				: [ '--skip-networking' ] ),
			`--init-file=${ initFile }`,
		],
		{ address: { path: socket }, log: join( folder.path, 'server.log' ) }
	);

	return {
		constants: {
			DB_NAME: 'wordpress',
			DB_HOST: `localhost:${ socket }`,
			DB_USER: 'root',
			DB_PASSWORD: '',
		},
		async stop() {
			await server.stop();
			folder.remove();
		},
	};
}
