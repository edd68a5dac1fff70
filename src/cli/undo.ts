import { parseArgs } from 'node:util';
import type { Entry } from '../api/types';
import type { Api } from '../client/client';
import { staleAnswer } from '../client/error';
import { rowsToUndo, wordForecast, wordUndone } from '../messages/jobs';
import { wordProblemAt } from '../messages/outcomes';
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

	return finish(
		{ job: id, undone: job.undone, kept: job.kept },
		job.kept > 0 ? await allKept( api, id ) : [],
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
			printNotice( wordProblemAt( row, null, problem ) )
		);
		await print( `${ summary }\n` );
	}
	return data.kept > 0 ? 1 : 0;
}

async function allKept( api: Api, job: number ): Promise< Entry[] > {
	const kept: Entry[] = [];

	for ( let more = true; more; ) {
		const after = kept.at( -1 )?.row ?? 0;
		const page = await api.entries( job, 'kept', after );

		if ( page.more && ( page.entries.at( -1 )?.row ?? after ) === after ) {
			throw staleAnswer();
		}
		kept.push( ...page.entries );
		more = page.more;
	}
	return kept;
}
