import { parseArgs } from 'node:util';
import type { Entry } from '../api/types';
import { rowsToUndo, wordForecast, wordUndone } from '../messages/jobs';
import { wordProblemAt } from '../messages/outcomes';
import { allEntries } from '../runner/entries';
import {
	countForecast,
	foreseeUndo,
	reasonsToKeep,
	runUndo,
} from '../runner/undo';
import { connect, siteFlags } from './connect';
import { progressPrinter, controlWithNotices } from './report';
import { print, printJson, printNotice } from './terminal';

export async function undo( args: string[] ): Promise< number > {
	const { values: flags, positionals } = parseArgs( {
		args,
		options: {
			...siteFlags,
			force: { type: 'boolean' },
			'dry-run': { type: 'boolean' },
		},
		allowPositionals: true,
	} );

	if ( ! /^[1-9]\d{0,8}$/.test( positionals.join( ' ' ) ) ) {
		throw new Error( 'Name one job by its number: rowferry undo JOB' );
	}

	const id = Number( positionals[ 0 ] );
	const { api } = await connect( flags );
	const control = controlWithNotices();
	const insist = !! flags.force;
	const forecast = await foreseeUndo( api, control, id, {
		insist,
		all: flags[ 'dry-run' ],
	} );

	wordForecast( forecast, insist ).forEach( printNotice );
	if ( flags[ 'dry-run' ] ) {
		return finish(
			{ job: id, ...countForecast( forecast, insist ) },
			forecast.kept,
			flags.json,
			'Dry run. Nothing was taken back.'
		);
	}

	const before = await api.job( id );
	const progress = progressPrinter( 'Took back', rowsToUndo( before ) );
	const job = await runUndo( api, control, id, insist, ( { undone } ) =>
		progress( undone - before.undone )
	);

	const kept =
		job.kept > 0
			? await allEntries( ( after ) => api.entries( id, 'kept', after ) )
			: [];

	return finish(
		{ job: id, undone: job.undone, kept: job.kept },
		kept,
		flags.json,
		wordUndone( job )
	);
}

async function finish(
	data: { job: number; undone: number; kept: number },
	kept: Entry[],
	json: boolean | undefined,
	summary: string
): Promise< number > {
	const reasons = kept.flatMap( ( entry ) =>
		reasonsToKeep( entry ).map( ( problem ) => ( { ...entry, problem } ) )
	);

	if ( json ) {
		const problems = reasons.map( ( { row, id, problem } ) => ( {
			row,
			column: null,
			id,
			code: problem.code,
			message: problem.message,
		} ) );

		await printJson( { ...data, problems } );
	} else {
		reasons.forEach( ( { row, problem } ) =>
			printNotice( wordProblemAt( row, null, problem.message ) )
		);
		await print( `${ summary }\n` );
	}
	return data.kept > 0 ? 1 : 0;
}
