import { nameColumns } from './columns';
import { decodeAll } from './decoder';
import { detectEncoding, findStatedEncoding } from './detect-encoding';
import { checkDialectOptions } from './dialect';
import type { Dialect } from './dialect';
import { refuseBinaryFormats, refuseTextFormats } from './file-kind';
import { findHeader, takeHeader } from './find-header';
import { fitRow, omitsTrailingBlanks } from './fit-row';
import { checkFileSize, checkRowCount, LIMITS } from './limits';
import { ReadError } from './problems';
import type { ReadProblem } from './problems';
import { readRecords } from './read-records';
import { readOpening } from './read-text';
import { sniffDialect } from './sniff-dialect';
import { readBytes } from './source';
import type { Source } from './source';
import type { Layout, ReadOptions, Row, Table } from './table';

const HEAD_BYTES = 16 * 1024;
const SNIFFED_LINES = 50;
const SNIFFED_LENGTH = 2 * 1024 * 1024;
const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 2 * 1024 * 1024;
// Enough for a title, a header and a row under it, however large they are.
const FEWEST_ROWS = 4;

export async function openTable(
	source: Source,
	options: ReadOptions = {}
): Promise< Table > {
	checkFileSize( source.size );
	checkDialectOptions( options );

	const head = await readBytes( source, 0, HEAD_BYTES );

	await refuseBinaryFormats( source, head );
	refuseTextFormats(
		await decodeAll( head, findStatedEncoding( head, options ) ?? 'utf-8' )
	);

	const choice = await detectEncoding( source, head, options );
	const { encoding } = choice;
	const { text, isWhole } = await readOpening(
		source,
		encoding,
		isEnoughToSniff
	);
	const { dialect, warnings } = sniffDialect( text, isWhole, options );
	const { rows, density } = await readFirstRows(
		source,
		{ ...dialect, encoding },
		options.headerRow ?? 0
	);
	const found =
		options.headerRow === undefined
			? findHeader( rows )
			: takeHeader( rows, options.headerRow );
	const data = rows.filter( ( row ) => row.number >= found.firstRow );
	const named = nameColumns( found.header, data );

	if ( data.length === 0 ) {
		throw new ReadError( {
			code: found.header ? 'header-only' : 'empty-file',
		} );
	}
	const layout: Layout = {
		...dialect,
		encoding,
		headerRow: found.header?.number ?? null,
		firstRow: found.firstRow,
		columns: named.columns,
		omitsTrailingBlanks: omitsTrailingBlanks( data, named.columns.length ),
	};

	if ( density * source.size > LIMITS.rows * 0.8 ) {
		await refuseTooManyRows( source, layout );
	}
	const sample = data
		.slice( 0, SAMPLE_ROWS )
		.map( ( row ) => fitRow( row, layout ) );

	return {
		...layout,
		encodingGuessed: choice.guessed,
		encodingExample: choice.example,
		sample,
		warnings: [
			...choice.warnings,
			...warnings,
			...found.warnings,
			...named.warnings,
			...findTableWideFaults( found.header, sample ),
		],
	};
}

function isEnoughToSniff( text: string ): boolean {
	// A single cell of HTML may have more lines than are wanted of the table.
	const unquoted = text.replace( /"[^"]*(?:"|$)/g, '-' );

	return (
		text.length > SNIFFED_LENGTH ||
		unquoted.split( /[\r\n]+/, SNIFFED_LINES ).length === SNIFFED_LINES
	);
}

// `density` is in rows for each byte.
async function readFirstRows(
	source: Source,
	format: Dialect & { encoding: string },
	headerRow: number
): Promise< { rows: Row[]; density: number } > {
	let rows: Row[] = [];
	let density = 0;

	for await ( const chunk of readRecords( source, format ) ) {
		rows = rows.concat(
			chunk.rows.filter( ( row ) => row.number >= headerRow )
		);
		density = rows.length / chunk.bytesRead;
		if (
			rows.length > SAMPLE_ROWS * 2 ||
			( rows.length >= FEWEST_ROWS && chunk.bytesRead > SAMPLE_BYTES )
		) {
			break;
		}
	}
	return { rows: rows.slice( 0, SAMPLE_ROWS * 2 ), density };
}

// Counting takes seconds, where checking the rows up to the limit would take minutes.
async function refuseTooManyRows(
	source: Source,
	layout: Layout
): Promise< void > {
	let count = 0;

	for await ( const { rows } of readRecords( source, layout ) ) {
		count += rows.filter( ( row ) => row.number >= layout.firstRow ).length;
		checkRowCount( count );
	}
}

// The header is not among the rows, so its faults would otherwise go untold.
function findTableWideFaults(
	header: Row | null,
	sample: Row[]
): ReadProblem[] {
	const garbled = sample.find(
		( row ) => row.warning?.code === 'garbled-text'
	);

	return [ header?.problem, header?.warning ?? garbled?.warning ].filter(
		( problem ) => problem !== undefined
	);
}
