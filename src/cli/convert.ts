import { parseArgs } from 'node:util';
import { readRows, type ReadProblem } from '../formats/csv';
import { writeRow } from '../formats/csv/write';
import { wordProblemAt } from '../messages/outcomes';
import { wordReadProblem } from '../messages/reading';
import { openFile, readingFlags, requireOnePath } from './reading';
import { print, printNotice } from './terminal';

const MOST_WARNINGS_OF_A_KIND = 10;

// Broken rows are reported and left out, because written as clean CSV they would look correct.
export async function convert( args: string[] ): Promise< number > {
	const { values, positionals } = parseArgs( {
		args,
		options: readingFlags,
		allowPositionals: true,
	} );
	const { source, table } = await openFile(
		requireOnePath( 'convert', positionals ),
		values
	);
	const warned = new Map< string, number >();
	let text = writeRow( table.columns );
	let failed = 0;

	for await ( const rows of readRows( source, table ) ) {
		for ( const { number, cells, problem, warning } of rows ) {
			if ( problem ) {
				failed++;
				printProblem( number, problem );
				continue;
			}
			if ( warning ) {
				const count = ( warned.get( warning.code ) ?? 0 ) + 1;

				warned.set( warning.code, count );
				if ( count <= MOST_WARNINGS_OF_A_KIND ) {
					printProblem( number, warning );
				}
			}
			text += writeRow( cells );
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
	if ( failed ) {
		printNotice( `Rows left out: ${ failed }.` );
	}
	return failed ? 1 : 0;
}

function printProblem( row: number, problem: ReadProblem ): void {
	printNotice( wordProblemAt( row, null, wordReadProblem( problem ) ) );
}
