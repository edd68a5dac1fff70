import { statSync } from 'node:fs';
import { join } from 'node:path';
import { buildInto } from './package/build.mjs';
import { writeZip } from './package/zip.mjs';
import { command } from './system/command.mjs';
import { ROOT } from './system/paths.mjs';

await command( async () => {
	const build = join( ROOT, 'build' );
	const zip = join( ROOT, 'dist/rowferry.zip' );
	await buildInto( build );
	writeZip( zip, { root: ROOT, build } );
	console.log(
		`Wrote ${ zip } (${ Math.ceil( statSync( zip ).size / 1024 ) } KB).`
	);
} );
