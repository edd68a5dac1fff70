import { open, stat } from 'node:fs/promises';
import { openTable } from '../csv';
import type { ReadCode, ReadOptions, Source, Table } from '../csv';
import { wordEncodingGuess, wordReadProblem } from '../messages/reading';

export const readingFlags = {
	encoding: { type: 'string' },
	delimiter: { type: 'string' },
	quote: { type: 'string' },
	escape: { type: 'string' },
	'header-row': { type: 'string' },
	locale: { type: 'string' },
} as const;

export type ReadingFlags = Partial<
	Record< keyof typeof readingFlags, string >
>;

// Words for the characters that a shell makes awkward.
const CHARACTERS = new Map( [
	[ 'comma', ',' ],
	[ 'semicolon', ';' ],
	[ 'tab', '\t' ],
	[ '\\t', '\t' ],
	[ 'pipe', '|' ],
	[ 'colon', ':' ],
	[ 'space', ' ' ],
	[ 'double', '"' ],
	[ 'single', "'" ],
	[ 'none', '' ],
] );

const FLAG_FOR: Partial< Record< ReadCode, keyof typeof readingFlags > > = {
	'encoding-unsure': 'encoding',
	'mixed-encodings': 'encoding',
	'delimiter-unsure': 'delimiter',
	'spaced-delimiter': 'delimiter',
	'single-quotes': 'quote',
	'backslash-escapes': 'escape',
	'one-column': 'delimiter',
	'header-unsure': 'header-row',
	'no-header': 'header-row',
	'rows-skipped': 'header-row',
};

export async function openFile(
	path: string,
	flags: ReadingFlags
): Promise< { source: Source; table: Table } > {
	const options = toOptions( flags );
	const source = await openSource( path );
	const table = await openTable( source, options );
	const flagged = table.warnings.map( ( { code } ) => FLAG_FOR[ code ] );

	if ( table.encodingGuessed && ! flagged.includes( 'encoding' ) ) {
		tell(
			`${ wordEncodingGuess( table.encoding, table.encodingExample ?? '' ) } (--encoding)`
		);
	}
	table.warnings.forEach( ( warning, index ) => {
		const flag = flagged[ index ];

		tell( wordReadProblem( warning ) + ( flag ? ` (--${ flag })` : '' ) );
	} );
	return { source, table };
}

export function requireOnePath( command: string, paths: string[] ): string {
	const [ path ] = paths;

	if ( path === undefined || paths.length > 1 ) {
		throw new Error( `Name one file: rowferry ${ command } FILE` );
	}
	return path;
}

export function tell( notice: string ): void {
	process.stderr.write( `${ notice }\n` );
}

// Resolves once the text is taken, to false if the reader has gone, as `head` does.
export function print( text: string ): Promise< boolean > {
	const ignore = () => undefined;

	// The callback gets the error, but an error event that nobody hears ends the process.
	process.stdout.once( 'error', ignore );
	return new Promise( ( resolve, reject ) => {
		process.stdout.write(
			text,
			( error?: NodeJS.ErrnoException | null ) => {
				if ( ! error ) {
					process.stdout.off( 'error', ignore );
					resolve( true );
				} else if ( error.code === 'EPIPE' ) {
					resolve( false );
				} else {
					reject( error );
				}
			}
		);
	} );
}

function toOptions( flags: ReadingFlags ): ReadOptions {
	const { encoding, escape, 'header-row': headerRow } = flags;
	const spell = ( word?: string ) =>
		word && ( CHARACTERS.get( word.toLowerCase() ) ?? word );
	const options: ReadOptions = {
		encoding,
		delimiter: spell( flags.delimiter ),
		quote: spell( flags.quote ),
		locale:
			flags.locale ?? new Intl.DateTimeFormat().resolvedOptions().locale,
	};

	if ( escape === 'double' || escape === 'backslash' ) {
		options.escape = escape;
	} else if ( escape !== undefined ) {
		throw new Error(
			`--escape takes double or backslash, not “${ escape }”.`
		);
	}
	if ( headerRow !== undefined ) {
		if ( ! /^(?:none|[1-9]\d*)$/.test( headerRow ) ) {
			throw new Error(
				`--header-row takes a row number from 1, or none, not “${ headerRow }”.`
			);
		}
		options.headerRow = headerRow === 'none' ? null : Number( headerRow );
	}
	return options;
}

async function openSource( path: string ): Promise< Source > {
	const stats = await stat( path ).catch(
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
		size: stats.size,
		slice: ( start, end ) => ( {
			arrayBuffer: () => readRange( path, start, end ),
		} ),
	};
}

// Opens the file for each read, because a Source has no moment at which it is closed.
async function readRange(
	path: string,
	start: number,
	end: number
): Promise< ArrayBuffer > {
	const file = await open( path ).catch( ( error: NodeJS.ErrnoException ) => {
		throw explain( error, path );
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
				throw new Error(
					`${ path } changed while it was being read. Try again once it is complete.`
				);
			}
			filled += bytesRead;
		}
		return bytes.buffer;
	} finally {
		await file.close();
	}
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
