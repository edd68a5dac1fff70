import {
	openTable,
	type ReadCode,
	type ReadOptions,
	type Source,
	type Table,
} from '../formats/csv';
import { wordEncodingGuess, wordReadProblem } from '../messages/reading';
import { layoutFor, type Template } from '../recipe/template';
import { openSource } from './file-source';
import { printNotice } from './terminal';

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
	flags: ReadingFlags,
	template?: Template
): Promise< { source: Source; table: Table } > {
	const options = toOptions( flags );
	const source = await openSource( path );
	const layout = template && ( await layoutFor( template, source ) );
	const table = await openTable( source, { ...options, layout } );
	const flagged = table.warnings.map( ( { code } ) => FLAG_FOR[ code ] );

	if ( table.encodingGuessed && ! flagged.includes( 'encoding' ) ) {
		printNotice(
			`${ wordEncodingGuess( table.encoding, table.encodingExample ?? '' ) } (--encoding)`
		);
	}
	table.warnings.forEach( ( warning, index ) => {
		const flag = flagged[ index ];

		printNotice(
			wordReadProblem( warning ) + ( flag ? ` (--${ flag })` : '' )
		);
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
