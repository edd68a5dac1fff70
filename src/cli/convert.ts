import { parseArgs } from 'node:util';
import { readRows, type ReadProblem } from '../formats/csv';
import { writeRow } from '../formats/csv/write';
import { wordProblemAt } from '../messages/outcomes';
import { wordReadProblem } from '../messages/reading';
import { openFile, readingFlags, requireOnePath } from './reading';
import { convertFlags, ShapedFile } from './shaped-file';
import { print, printNotice } from './terminal';

const MOST_WARNINGS_OF_A_KIND = 10;

// Broken rows are reported and left out, because written as clean CSV they would look correct.
export async function convert( args: string[] ): Promise< number > {
	const { values, positionals } = parseArgs( {
		args,
		options: { ...readingFlags, ...convertFlags },
		allowPositionals: true,
	} );
	const { source, table } = await openFile(
		requireOnePath( 'convert', positionals ),
		values
	);
	const shaped = await ShapedFile.open( source, table, values );
	const warned = new Map< string, number >();
	let text = writeRow( shaped.headers );
	let failed = 0;
	let skipped = 0;

	function warn( code: string, line: string ): void {
		const count = ( warned.get( code ) ?? 0 ) + 1;

		warned.set( code, count );
		if ( count <= MOST_WARNINGS_OF_A_KIND ) {
			printNotice( line );
		}
	}

	for await ( const rows of readRows( source, table ) ) {
		for ( const row of rows ) {
			const { number, problem, warning } = row;

			if ( problem ) {
				failed++;
				printNotice( wordRow( number, problem ) );
				continue;
			}

			const cells = shaped.apply( row, ( code, column, message ) =>
				warn( code, wordProblemAt( number, column, message ) )
			);

			if ( cells === null ) {
				skipped++;
				continue;
			}
			if ( warning ) {
				warn( warning.code, wordRow( number, warning ) );
			}
			if ( Array.isArray( cells ) ) {
				text += writeRow( cells );
			} else {
				failed++;
				printNotice(
					wordProblemAt( number, cells.column, cells.message )
				);
			}
		}
		if ( ! ( await print( text ) ) ) {
			break;
		}
		text = '';
	}
	for ( const [ code, count ] of warned ) {
		if ( count > MOST_WARNINGS_OF_A_KIND ) {
			printNotice(
				`Rows with the warning ${ code }, in all: ${ count }.`
			);
		}
	}
	if ( skipped ) {
		printNotice( `Rows skipped by --only: ${ skipped }.` );
	}
	if ( failed ) {
		printNotice( `Rows left out: ${ failed }.` );
	}
	return failed ? 1 : 0;
}

function wordRow( row: number, problem: ReadProblem ): string {
	return wordProblemAt( row, null, wordReadProblem( problem ) );
}
