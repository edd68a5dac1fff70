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
	return new Promise( ( resolve ) => {
		execFile(
			process.execPath,
			[ CLI, ...args ],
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
