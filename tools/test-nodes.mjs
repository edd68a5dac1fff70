import { join } from 'node:path';
import { buildInto } from './package/build.mjs';
import { command } from './system/command.mjs';
import { requireSystem } from './system/requirements.mjs';
import { run } from './system/run.mjs';
import { temporaryFolder } from './system/temporary-folder.mjs';

const FILES = [
	'tests/nodes/nodes.test.mjs',
	'tests/nodes/unattended.test.mjs',
];

await command( async ( args ) => {
	await requireSystem( 'mariadb' );
	if ( process.env.REDIS_CACHE_DIR ) {
		await requireSystem( 'redis' );
	}

	const build = temporaryFolder( 'nodes' ).path;
	const named = args.filter( ( arg ) => FILES.includes( arg ) );
	const options = args.filter( ( arg ) => ! FILES.includes( arg ) );

	await buildInto( build );
	await run(
		process.execPath,
		[
			'--test',
			'--test-reporter=spec',
			// Both files spend most of their time waiting for locks to expire.
			'--test-concurrency=2',
			...options,
			...( named.length > 0 ? named : FILES ),
		],
		{
			env: { ROWFERRY_CLI: join( build, 'cli.js' ) },
		}
	);
} );
