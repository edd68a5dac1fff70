import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PageStore } from '../review/page-store';

/**
 * Node keeps blobs in memory, so pages go to a temporary file. The file is unlinked at once, and so never left behind.
 */
export async function filePageStore(): Promise<
	PageStore & { close: () => Promise< void > }
> {
	const path = join( tmpdir(), `rowferry-${ randomUUID() }` );
	const file = await open( path, 'wx+', 0o600 );
	const places: { start: number; length: number }[] = [];
	let end = 0;

	await rm( path );
	return {
		async put( page, text ) {
			const bytes = Buffer.from( text );

			places[ page ] = { start: end, length: bytes.length };
			end += bytes.length;
			await file.appendFile( bytes );
		},
		async get( page ) {
			const { start = 0, length = 0 } = places[ page ] ?? {};
			const { buffer } = await file.read(
				Buffer.alloc( length ),
				0,
				length,
				start
			);

			return buffer.toString();
		},
		close: () => file.close(),
	};
}
