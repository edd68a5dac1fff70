import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLI } from './fixtures';

export interface Ran {
	status: number;
	stdout: string;
	stderr: string;
}

export function rowferry( args: string[], password: string ): Promise< Ran > {
	return runProgram( process.execPath, [ CLI, ...args ], password );
}

/** Runs `wp rowferry` on the site in a folder. */
export function wpRowferry( dir: string, ...args: string[] ): Promise< Ran > {
	return runProgram( 'php', [
		'vendor/wp-cli/wp-cli/php/boot-fs.php',
		`--path=${ dir }`,
		'--allow-root',
		'rowferry',
		...args,
	] );
}

function runProgram(
	program: string,
	args: string[],
	password = ''
): Promise< Ran > {
	return new Promise( ( resolve ) => {
		execFile(
			program,
			args,
			{
				env: { ...process.env, ROWFERRY_PASSWORD: password },
				maxBuffer: 1e8,
			},
			( error, stdout, stderr ) =>
				resolve( {
					status: Number( error?.code ?? 0 ),
					stdout,
					stderr,
				} )
		);
	} );
}

export async function importText(
	csv: string | Buffer,
	url: string,
	password: string,
	...flags: string[]
): Promise< Ran > {
	const folder = mkdtempSync( join( tmpdir(), 'rowferry-test-' ) );
	const file = join( folder, 'rows.csv' );

	writeFileSync( file, csv );
	try {
		return await rowferry(
			[ 'import', file, '--url', url, '--user', 'admin', ...flags ],
			password
		);
	} finally {
		rmSync( folder, { recursive: true } );
	}
}
