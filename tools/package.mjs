import { statSync } from 'node:fs';
import { join } from 'node:path';
import { writeRelease } from './package/release.mjs';
import { command } from './system/command.mjs';
import { ROOT } from './system/paths.mjs';

await command( async () => {
	const zip = join( ROOT, 'dist/rowferry.zip' );
	await writeRelease( zip, join( ROOT, 'build' ) );
	console.log(
		`Wrote ${ zip } (${ Math.ceil( statSync( zip ).size / 1024 ) } KB).`
	);
} );
