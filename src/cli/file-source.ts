import type { BigIntStats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import type { Source } from '../formats/csv';

/** A file that can be read several times, and fails every read once it has changed. */
export async function openSource( path: string ): Promise< Source > {
	const stats = await stat( path, { bigint: true } ).catch(
		( error: NodeJS.ErrnoException ) => {
			throw explain( error, path );
		}
	);

	if ( stats.isDirectory() ) {
		throw new Error( `${ path } is a folder. Name a CSV file inside it.` );
	}
	if ( ! stats.isFile() ) {
		throw new Error(
			`${ path } is a pipe or a device, and the file is read more than once. Save the data to a file first.`
		);
	}
	return {
		size: Number( stats.size ),
		slice: ( start, end ) => ( {
			arrayBuffer: () =>
				readRange( path, versionOf( stats ), start, end ),
		} ),
	};
}

// Opens the file for each read, because a Source has no moment at which it is closed.
async function readRange(
	path: string,
	version: string,
	start: number,
	end: number
): Promise< ArrayBuffer > {
	const file = await open( path ).catch( ( error: NodeJS.ErrnoException ) => {
		throw error.code === 'ENOENT'
			? changed( path )
			: explain( error, path );
	} );

	try {
		const bytes = new Uint8Array( end - start );

		for ( let filled = 0; filled < bytes.length; ) {
			const { bytesRead } = await file.read(
				bytes,
				filled,
				bytes.length - filled,
				start + filled
			);

			if ( bytesRead === 0 ) {
				throw changed( path );
			}
			filled += bytesRead;
		}
		if ( versionOf( await file.stat( { bigint: true } ) ) !== version ) {
			throw changed( path );
		}
		return bytes.buffer;
	} finally {
		await file.close();
	}
}

// A program can set a file's mtime back, but not its ctime.
function versionOf( { ino, size, mtimeNs, ctimeNs }: BigIntStats ): string {
	return [ ino, size, mtimeNs, ctimeNs ].join();
}

function changed( path: string ): Error {
	return new Error(
		`${ path } changed while it was being read. Try again once it is complete.`
	);
}

function explain( error: NodeJS.ErrnoException, path: string ): Error {
	if ( error.code === 'ENOENT' || error.code === 'ENOTDIR' ) {
		return new Error(
			`There is no file at ${ path }. Check the name and the folder.`
		);
	}
	return error.code === 'EACCES'
		? new Error( `You may not read ${ path }. Check its permissions.` )
		: error;
}
