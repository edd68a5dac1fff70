import { getPhpWasm, PHP_RANGE } from './site/php-wasm.mjs';
import { command } from './system/command.mjs';
import { installNpmPackages } from './system/dependencies.mjs';
import { run } from './system/run.mjs';

await command( async ( args ) => {
	await installNpmPackages();
	// Here, since the download can take longer than a test may.
	await getPhpWasm();

	for ( const version of PHP_RANGE ) {
		console.log( `\nPHP ${ version }` );
		await run(
			'npm',
			[
				'run',
				'--silent',
				'test:e2e',
				'--',
				...( args.length ? args : [ 'main-path' ] ),
			],
			{
				env: {
					ROWFERRY_PHP: version,
					ROWFERRY_DB: 'sqlite',
					WP_VERSION: process.env.WP_VERSION || 'latest',
				},
			}
		);
	}
} );
