import { findSeparatorLine, type Dialect } from './dialect';
import { findHeader, takeHeader, type HeaderChoice } from './find-header';
import {
	findPunctuatedTitles,
	joinTitles,
	NO_TITLES,
	type Titles,
} from './punctuated-titles';
import { readRecords } from './read-records';
import { readOpening } from './read-text';
import { sniffDialect, type DialectChoice } from './sniff-dialect';
import type { Source } from './source';
import type { ReadOptions, Row } from './table';

const SNIFFED_LINES = 50;
const SNIFFED_LENGTH = 2 * 1024 * 1024;
export const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 2 * 1024 * 1024;
// Enough for a title, a header and a row under it, however large they are.
const FEWEST_ROWS = 4;

interface Top extends DialectChoice {
	rows: Row[];
	/** In rows for each byte. */
	density: number;
	found: HeaderChoice;
	/** The start of the file, as it is written. */
	text: string;
}

// The dialect and the header are settled together, because a title says nothing about the dialect.
export async function readTop(
	source: Source,
	encoding: string,
	options: ReadOptions
): Promise< Top > {
	const opening = await readOpening( source, encoding, isEnoughToSniff );
	const separatorLine = findSeparatorLine( opening.text );
	const text = opening.text.slice( separatorLine?.length );
	const delimiter = options.delimiter ?? separatorLine?.delimiter;
	const readBelow = async ( titles: Titles ): Promise< Top > => {
		const choice = sniffDialect(
			text,
			opening.isWhole,
			delimiter ? { ...options, delimiter } : options,
			titles
		);
		const first = await readFirstRows(
			source,
			{ ...choice.dialect, encoding },
			options.headerRow ?? 0
		);
		const rows = joinTitles( first.rows, titles, choice.dialect.delimiter );
		const found =
			options.headerRow === undefined
				? findHeader( rows )
				: takeHeader( rows, options.headerRow, options.layout );
		const isOneColumn = first.rows.every(
			( row ) => row.number < found.firstRow || row.cells.length === 1
		);

		// Lines that turn out to be in the table do count, unless its one column reads whole anyway.
		return ( found.header?.number ?? found.firstRow ) > titles.lines ||
			isOneColumn
			? { ...choice, ...first, rows, found, text }
			: readBelow( NO_TITLES );
	};

	return readBelow(
		options.layout ? NO_TITLES : findPunctuatedTitles( text )
	);
}

function isEnoughToSniff( text: string ): boolean {
	// A single cell of HTML may have more lines than are wanted of the table.
	const unquoted = text.replace( /"[^"]*(?:"|$)/g, '-' );

	return (
		text.length > SNIFFED_LENGTH ||
		unquoted.split( /[\r\n]+/, SNIFFED_LINES ).length === SNIFFED_LINES
	);
}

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
