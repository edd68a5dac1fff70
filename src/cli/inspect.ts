import { parseArgs } from 'node:util';
import { readRows, type ReadProblem } from '../formats/csv';
import { wordReadProblem } from '../messages/reading';
import { openFile, readingFlags, requireOnePath } from './reading';
import { printJson } from './terminal';

const MOST_LISTED = 1000;

export async function inspect( args: string[] ): Promise< number > {
	const { values, positionals } = parseArgs( {
		args,
		// The output is always JSON, but scripts pass the flag to every command.
		options: { ...readingFlags, json: { type: 'boolean' } },
		allowPositionals: true,
	} );
	const { source, table } = await openFile(
		requireOnePath( 'inspect', positionals ),
		values
	);
	const problems = [];
	const warnings = table.warnings.map( ( warning ) =>
		describe( null, warning )
	);
	const counts = { rows: 0, problemCount: 0, warningCount: warnings.length };

	for await ( const rows of readRows( source, table ) ) {
		counts.rows += rows.length;
		for ( const { number, problem, warning } of rows ) {
			if ( problem && ++counts.problemCount <= MOST_LISTED ) {
				problems.push( describe( number, problem ) );
			}
			if ( warning && ++counts.warningCount <= MOST_LISTED ) {
				warnings.push( describe( number, warning ) );
			}
		}
	}

	const report = {
		encoding: table.encoding,
		encodingGuessed: table.encodingGuessed,
		delimiter: table.delimiter,
		quote: table.quote,
		escape: table.escape,
		headerRow: table.headerRow,
		columns: table.columns,
		...counts,
		problems,
		warnings,
	};

	await printJson( report, 2 );
	return counts.problemCount ? 1 : 0;
}

function describe( row: number | null, problem: ReadProblem ) {
	return {
		row,
		column: null,
		code: problem.code,
		message: wordReadProblem( problem ),
	};
}
