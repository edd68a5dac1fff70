import { nameColumns } from './columns';
import { decodeAll } from './decoder';
import { detectEncoding, findStatedEncoding } from './detect-encoding';
import { checkDialectOptions } from './dialect';
import { refuseBinaryFormats, refuseTextFormats } from './file-kind';
import { fitRow, omitsTrailingBlanks } from './fit-row';
import { checkFileSize, checkRowCount, LIMITS } from './limits';
import { ReadError, type ReadProblem } from './problems';
import { readRecords } from './read-records';
import { readTop, SAMPLE_ROWS } from './read-top';
import { applySavedLayout } from './saved-layout';
import { readBytes, type Source } from './source';
import type { Layout, ReadOptions, Row, Table } from './table';

const HEAD_BYTES = 16 * 1024;

export async function openTable(
	source: Source,
	given: ReadOptions = {}
): Promise< Table > {
	const options = applySavedLayout( given );

	checkFileSize( source.size );
	checkDialectOptions( options );

	const head = await readBytes( source, 0, HEAD_BYTES );

	await refuseBinaryFormats( source, head );
	refuseTextFormats(
		await decodeAll( head, findStatedEncoding( head, options ) ?? 'utf-8' )
	);

	const choice = await detectEncoding( source, head, options );
	const { encoding } = choice;
	const { dialect, warnings, rows, density, found, text } = await readTop(
		source,
		encoding,
		options
	);
	const data = rows.filter( ( row ) => row.number >= found.firstRow );
	const named = nameColumns( found.header, data, text );

	if ( data.length === 0 ) {
		throw new ReadError( found.header ? 'header-only' : 'empty-file' );
	}
	const layout: Layout = {
		...dialect,
		encoding,
		headerRow: found.header?.number ?? null,
		firstRow: found.firstRow,
		columns: named.columns,
		omitsTrailingBlanks:
			options.layout?.omitsTrailingBlanks ??
			omitsTrailingBlanks( data, named.columns.length ),
	};

	if ( density * source.size > LIMITS.rows * 0.8 ) {
		await refuseTooManyRows( source, layout );
	}
	const sample = data
		.slice( 0, SAMPLE_ROWS )
		.map( ( row ) => fitRow( row, layout ) );

	const isStated = Object.entries( given ).some(
		( [ name, value ] ) => name !== 'locale' && value !== undefined
	);

	return {
		...layout,
		isPlain:
			! isStated && ! choice.guessed && isPlain( layout, found.header ),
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

// Ordinary quotes, and a header in the first row in which only the delimiter looks like one.
function isPlain( layout: Layout, header: Row | null ): boolean {
	const delimiters = layout.columns.length > 1 ? ',;\t|' : ',';

	return (
		layout.encoding === 'utf-8' &&
		delimiters.includes( layout.delimiter ) &&
		layout.quote === '"' &&
		layout.escape === 'double' &&
		layout.spacing === 'none' &&
		! layout.omitsTrailingBlanks &&
		header?.number === 1 &&
		! header.cells.some( ( cell ) => /^[\s']|[,;\t|]/.test( cell ) )
	);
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
