import { copyFileSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { startDatabaseServer } from '../site/database.mjs';
import { freeUrl } from '../site/server.mjs';
import { capture } from '../system/run.mjs';

const LAG_SECONDS = 3;

/** LudicrousDB's folder, if ROWFERRY_PLUGINS_DIR has it. */
export function findLudicrousDb() {
	const plugins = process.env.ROWFERRY_PLUGINS_DIR;
	const folder = plugins && join( plugins, 'ludicrousdb' );

	return folder && existsSync( folder ) ? folder : undefined;
}

/** @type {import('./hosts.mjs').Host} */
export const replica = {
	description: `LudicrousDB, which reads from a MariaDB that is ${ LAG_SECONDS } seconds behind`,

	async startDatabase( settings ) {
		// LudicrousDB and replication both need ports.
		const primaryPort = await freePort();
		const primary = await startDatabaseServer(
			'mariadb',
			[ ...settings, '--server-id=1', '--log-bin=changes' ],
			primaryPort
		);
		const replicaPort = await freePort();
		const follower = await startDatabaseServer(
			'mariadb',
			[
				...settings,
				'--server-id=2',
				'--slave-ddl-exec-mode=IDEMPOTENT',
			],
			replicaPort
		);

		// Both servers have made the empty database themselves, so the replica starts after that.
		const start = await query( primaryPort, 'SELECT @@gtid_binlog_pos' );
		await query(
			replicaPort,
			`SET GLOBAL gtid_slave_pos = '${ start.trim() }';
			CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_PORT = ${ primaryPort }, MASTER_USER = 'root',
				MASTER_USE_GTID = slave_pos, MASTER_DELAY = ${ LAG_SECONDS };
			START SLAVE`
		);

		return {
			constants: {
				...primary.constants,
				DB_PRIMARY_PORT: String( primaryPort ),
				DB_REPLICA_PORT: String( replicaPort ),
			},
			async stop() {
				await follower.stop();
				await primary.stop();
			},
		};
	},

	async prepare( site ) {
		const plugin = findLudicrousDb();
		if ( ! plugin ) {
			throw new Error(
				'ROWFERRY_PLUGINS_DIR has no folder ludicrousdb.'
			);
		}
		const content = join( site.dir, 'wp-content' );
		symlinkSync( plugin, join( content, 'plugins/ludicrousdb' ) );
		copyFileSync(
			join( plugin, 'ludicrousdb/drop-ins/db.php' ),
			join( content, 'db.php' )
		);
		symlinkSync(
			join( import.meta.dirname, 'db-config.php' ),
			join( site.dir, 'db-config.php' )
		);
		// A first request, at whose end the replica has the whole site.
		await capture( 'php', [ join( site.dir, 'wp-load.php' ) ] );
	},
};

async function freePort() {
	return Number( new URL( await freeUrl() ).port );
}

/**
 * @param {number} port
 * @param {string} sql
 */
function query( port, sql ) {
	return capture( 'mariadb', [
		'--no-defaults',
		'--host=127.0.0.1',
		`--port=${ port }`,
		'--user=root',
		'--skip-column-names',
		`--execute=${ sql }`,
	] );
}
