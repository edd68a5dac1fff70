import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { findGaps } from '../mapping/gaps';
import { makeRecipe, type Recipe } from '../mapping/recipe';
import { wordGap } from '../messages/mapping';
import { Control } from '../runner/control';
import type { Proposal } from '../runner/propose';
import { Review } from '../runner/review';
import { runJob, startJob } from '../runner/run-job';
import { Sheet } from '../runner/sheet';
import { passes } from '../validation/passes';
import { questionsFor } from '../validation/survey';
import { connect, siteFlags } from './connect';
import { fileShelf } from './file-shelf';
import { importFlags, mappingFromFlags } from './import-flags';
import { openFile, readingFlags, requireOnePath, tell } from './reading';
import { progressTeller, Report } from './report';

const FLAG_FOR_GAP: Record< string, string > = {
	'date-order': '--date-order dmy|mdy|ymd',
	'no-match': '--match FIELD',
};

export async function importFile( args: string[] ): Promise< number > {
	const { values: flags, positionals } = parseArgs( {
		args,
		options: { ...readingFlags, ...siteFlags, ...importFlags },
		allowPositionals: true,
	} );
	const path = requireOnePath( 'import', positionals );
	const { source, table } = await openFile( path, flags );
	const { api, targets } = await connect( flags );
	const sheet = new Sheet( passes, basename( path ), source, table );
	const proposal = await mappingFromFlags( api, targets, table, flags );
	const { recipe, rows } = await prepare( sheet, proposal );
	const shelf = await fileShelf();
	const review = new Review( sheet, proposal.mapping, recipe, shelf );
	const report = new Report( review, !! flags.json );
	const control = new Control();

	control.onWait = ( cause ) =>
		cause && tell( `${ cause.message } Trying again.` );
	try {
		await review.run( api, control, progressTeller( 'Checked', rows ) );
		if ( flags[ 'dry-run' ] ) {
			for await ( const page of review.rows() ) {
				page.forEach( ( { plan } ) => report.add( plan ) );
			}
			return await report.finish( null, review.counts );
		}

		const progress = progressTeller( 'Imported', rows );
		let done = 0;
		const job = await runJob(
			api,
			control,
			review,
			await startJob( api, control, review ),
			( results ) => {
				results.forEach( ( [ , result ] ) => report.add( result ) );
				progress( ( done += results.length ) );
			}
		);

		return await report.finish( job.id, job.counts );
	} finally {
		await shelf.close();
	}
}

// Where the page would ask, this refuses and names the flag that answers.
async function prepare(
	sheet: Sheet,
	{ schema, mapping }: Proposal
): Promise< { recipe: Recipe; rows: number } > {
	const headers = sheet.table.columns;
	const survey = await sheet.survey( questionsFor( mapping, schema ) );
	const [ gap ] = findGaps( mapping, headers, survey, schema );
	const leftOut = headers.filter(
		( _, index ) => ! mapping.columns[ index ]?.field
	);

	if ( gap ) {
		throw new Error(
			`${ wordGap( gap ) } (${ FLAG_FOR_GAP[ gap.code ] ?? "--map 'Header=field'" })`
		);
	}
	if ( leftOut.length > 0 ) {
		tell(
			`Columns left out: ${ leftOut.join( ', ' ) }. (--map 'Header=field', or --rest meta)`
		);
	}
	return {
		recipe: makeRecipe( mapping, schema, headers, survey ),
		rows: survey.rows,
	};
}
