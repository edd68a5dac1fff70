import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import type { Api } from '../client/client';
import { ignoreMissingRoute } from '../client/error';
import { readBytes } from '../formats/csv/source';
import { isShopFile } from '../guess/other-tools';
import { questionsFor } from '../guess/survey';
import { wordShopFile } from '../messages/mapping';
import { findGaps } from '../recipe/gaps';
import { leftOutColumns } from '../recipe/left-out';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { OpenedFile } from '../review/opened-file';
import { passes } from '../review/passes';
import { Review } from '../review/review';
import { summarise } from '../review/summary';
import { pendingTask } from '../runner/background';
import type { Proposal } from '../runner/propose';
import { recoverJob } from '../runner/recover-job';
import { runJob, type OnResults } from '../runner/run-job';
import { findEarlier, startJob } from '../runner/start-job';
import { connect, siteFlags } from './connect';
import { openFailedFile, type FailedFile } from './failed-file';
import { filePageStore } from './file-page-store';
import { gapError } from './gap-error';
import { importFlags, mappingFromFlags } from './import-flags';
import { openFile, readingFlags, requireOnePath } from './reading';
import { progressPrinter, Report, controlWithNotices } from './report';
import { reserve } from './reservation';
import { findTemplate } from './template';
import { printNotice } from './terminal';

export async function importFile( args: string[] ): Promise< number > {
	const { values: flags, positionals } = parseArgs( {
		args,
		options: { ...readingFlags, ...siteFlags, ...importFlags },
		allowPositionals: true,
	} );
	const path = requireOnePath( 'import', positionals );
	const { api, targets } = await connect( flags );
	const template =
		flags.template === undefined
			? undefined
			: await findTemplate( api, flags.template );
	const { source, table } = await openFile( path, flags, template );
	const file = new OpenedFile( passes, basename( path ), source, table );
	const proposal = await mappingFromFlags(
		api,
		targets,
		file,
		flags,
		template
	);
	const { recipe, rows } = await prepare( file, proposal );
	const control = controlWithNotices();
	// Before anything is planned or continued, so that this import builds on all that an earlier one writes.
	const reservation = flags[ 'dry-run' ]
		? undefined
		: await reserve( api, control, recipe.settings );
	const continued = await jobToContinue( api, file, proposal.mapping );
	const store = await filePageStore();
	const review = new Review(
		file,
		proposal.mapping,
		recipe,
		store,
		continued
	);
	const report = new Report( review, !! flags.json );
	let failed: FailedFile | undefined;

	const record: OnResults = async ( results ) => {
		results.forEach( ( [ , result ] ) => report.add( result ) );
		await failed?.add( results );
	};

	try {
		failed =
			flags.failed === undefined
				? undefined
				: await openFailedFile( flags.failed, path, review );
		if ( continued !== undefined && ! flags[ 'dry-run' ] ) {
			await recoverJob( api, control, continued );
		}
		await review.run( api, control, progressPrinter( 'Checked', rows ) );
		// The file may have changed since its last row was read. Any read notices that.
		await readBytes( source, 0, 1 );
		// A site with the first release words no summary.
		report.summarise(
			( await summarise( review, api, control ).catch(
				ignoreMissingRoute
			) ) ?? []
		);
		await report.nameUnknown();
		if ( flags[ 'dry-run' ] ) {
			for await ( const page of review.rows() ) {
				await record( page.map( ( row ) => [ row.source, row.plan ] ) );
			}
			return await report.finish( null, review.counts );
		}

		const id = await startJob( api, control, review );
		const progress = progressPrinter( 'Imported', rows );
		let done = 0;
		const onResults: OnResults = ( results ) => {
			done += results.length;
			progress( done );
			return record( results );
		};
		const job = await runJob(
			api,
			control,
			review,
			id,
			onResults,
			reservation?.name
		).catch( ( error: unknown ) => {
			printNotice(
				`Job ${ id } is unfinished. The same command continues it.`
			);
			throw error;
		} );

		return await report.finish( job.id, job.counts );
	} finally {
		await reservation?.release();
		await store.close();
		await failed?.close();
	}
}

// Where the page would ask, this refuses and names the flag that answers.
async function prepare(
	file: OpenedFile,
	{ schema, mapping }: Proposal
): Promise< { recipe: Recipe; rows: number } > {
	const headers = file.table.columns;
	const survey = await file.survey( questionsFor( mapping, schema ) );
	const [ gap ] = findGaps( mapping, headers, survey, schema );
	const leftOut = leftOutColumns( mapping, headers ).map(
		( index ) => headers[ index ]
	);

	printNotice(
		`Importing as ${ mapping.target }: ${ mapping.type }. (--target, --type)`
	);
	if ( isShopFile( file.table ) ) {
		printNotice( wordShopFile() );
	}
	if ( gap ) {
		throw gapError( gap );
	}
	if ( leftOut.length > 0 ) {
		printNotice(
			`Columns left out: ${ leftOut.join( ', ' ) }. (--map 'Header=field', or --rest meta)`
		);
	}
	return {
		recipe: makeRecipe( mapping, schema, headers, survey ),
		rows: survey.rows,
	};
}

// Other flags mean another import.
async function jobToContinue(
	api: Api,
	file: OpenedFile,
	mapping: Mapping
): Promise< number | undefined > {
	const earlier = await findEarlier( api, file );

	if (
		earlier &&
		JSON.stringify( earlier.choices?.mapping ) === JSON.stringify( mapping )
	) {
		printNotice( `Continuing job ${ earlier.job.id }.` );
		return earlier.job.id;
	}
	if ( earlier ) {
		printNotice(
			pendingTask( earlier.job )
				? `This file has an unfinished import in the background, job ${ earlier.job.id }.`
				: `This file was imported before, as job ${ earlier.job.id } at ${ earlier.job.started }.`
		);
	}
	return undefined;
}
