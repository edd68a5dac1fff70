import { findLudicrousDb } from './hosts/replica.mjs';
import { runOnHost } from './hosts/run-on-host.mjs';
import { command } from './system/command.mjs';

await command( async ( args ) => {
	if ( ! findLudicrousDb() ) {
		console.log(
			'Skipped the tests behind a replica: ROWFERRY_PLUGINS_DIR has no folder ludicrousdb.'
		);
		return;
	}
	process.env.ROWFERRY_DB = 'mariadb';
	await runOnHost( 'replica', args );
} );
