import { command } from './system/command.mjs';
import { runComposerBin } from './system/dependencies.mjs';
import { run } from './system/run.mjs';

await command( async ( paths ) => {
	await run( 'prettier', [
		'--write',
		'--log-level=warn',
		'--ignore-unknown',
		...( paths.length > 0 ? paths : [ '**/*.{js,cjs,mjs,ts,tsx,scss}' ] ),
	] );
	// PHPCBF ends with 1 when it has fixed everything.
	await runComposerBin( 'phpcbf', paths, { okStatus: 1 } );
} );
