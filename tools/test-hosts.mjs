import { HOSTS } from './hosts/hosts.mjs';
import { runOnHost } from './hosts/run-on-host.mjs';
import { command } from './system/command.mjs';

await command( async ( args ) => {
	// The replica needs LudicrousDB, so `test:plugins` runs it.
	const names = process.env.ROWFERRY_HOST
		? [ process.env.ROWFERRY_HOST ]
		: Object.keys( HOSTS ).filter( ( name ) => name !== 'replica' );

	for ( const name of names ) {
		await runOnHost( name, args );
	}
} );
