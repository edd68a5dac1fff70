import type { EffectCount, Sentence } from '../api/summary-types';
import type {
	BatchRow,
	Entry,
	EntryList,
	FileFacts,
	Forecast,
	ForecastOptions,
	Job,
	Plan,
	Purpose,
	Result,
	Schema,
	Settings,
	Target,
} from '../api/types';
import { wordFailure } from '../messages/failures';
import { ApiError } from './error';
import { ExportRoutes } from './export-routes';
import { Rest, type Transport } from './rest';
import { TemplateRoutes } from './template-routes';

/** The routes of an import, and the way to the others. */
export class Api {
	readonly export: ExportRoutes;
	readonly templates: TemplateRoutes;
	private readonly rest: Rest;

	constructor( readonly transport: Transport ) {
		this.rest = new Rest( transport );
		this.export = new ExportRoutes( this.rest );
		this.templates = new TemplateRoutes( this.rest );
	}

	targets( purpose: Purpose ): Promise< Target[] > {
		return this.rest.get( `/${ purpose }/targets` );
	}

	schema( target: string, type: string ): Promise< Schema > {
		return this.rest.get( '/import/fields', { target, type } );
	}

	// With a job, the rows that it has settled already are skipped.
	plan(
		settings: Settings,
		rows: BatchRow[],
		job?: number,
		pass?: string
	): Promise< Plan[] > {
		return this.results( '/plans', { settings, rows, job, pass } );
	}

	/** Has the effects of a file's rows put into words, with the headers of the columns that are left out. */
	summary(
		settings: Settings,
		effects: EffectCount[],
		leftOut: string[]
	): Promise< { summary: Sentence[] } > {
		return this.rest.post( '/summary', {
			settings,
			effects,
			left_out: leftOut,
		} );
	}

	startJob( settings: Settings, file: FileFacts ): Promise< Job > {
		return this.rest.post( '/jobs', { settings, ...file } );
	}

	/** Takes, renews or releases the turn at a kind of record, under a name that the caller makes up. */
	reserve(
		{ target, type }: Settings,
		reservation: string,
		release = false
	): Promise< { seconds: number } > {
		return this.rest.post( '/reservations', {
			target,
			type,
			reservation,
			release,
		} );
	}

	/** Takes back the row on which a job was cut off. */
	recoverJob( job: number ): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/recover` );
	}

	/** Has results only for the rows that the time sufficed for. The job takes over the review's `reservation`. */
	sendBatch(
		job: number,
		rows: BatchRow[],
		reservation?: string
	): Promise< Result[] > {
		return this.results( `/jobs/${ job }/batches`, {
			rows,
			wait: true,
			reservation,
		} );
	}

	/** Another `upload` than the last discards what has been staged. */
	stageRows(
		job: number,
		upload: string,
		rows: BatchRow[]
	): Promise< Pick< Result, 'row' >[] > {
		return this.results( `/jobs/${ job }/staged`, { upload, rows } );
	}

	/** Hands the staged rows to the site's queue, also after it has failed at them. */
	queueJob( job: number ): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/queue` );
	}

	/** Runs a step of a queued job in this request. */
	stepJob( job: number ): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/step` );
	}

	endJob( job: number, state: 'done' | 'cancelled' ): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/end`, { state } );
	}

	saveChoices( job: number, choices: string ): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/choices`, { choices } );
	}

	jobs( query: {
		page?: string;
		file_hash?: string;
	} ): Promise< { jobs: Job[]; more: boolean } > {
		return this.rest.get( '/jobs', query );
	}

	job( id: number ): Promise< Job & { choices: string } > {
		return this.rest.get( `/jobs/${ id }` );
	}

	entries(
		job: number,
		list: EntryList,
		after: number
	): Promise< { entries: Entry[]; more: boolean } > {
		return this.rest.get( `/jobs/${ job }/entries`, {
			list,
			after: String( after ),
		} );
	}

	foreseeUndo(
		job: number,
		{ insist, all }: ForecastOptions = { insist: false },
		from?: string
	): Promise< Forecast & { next: string | null } > {
		return this.rest.get( `/jobs/${ job }/undo`, {
			...( insist && { insist: 'true' } ),
			...( all && { all: 'true' } ),
			...( from && { from } ),
		} );
	}

	undoBatch(
		job: number,
		flags: { insist: boolean; reopen: boolean }
	): Promise< Job > {
		return this.rest.post( `/jobs/${ job }/undo`, {
			...flags,
			wait: true,
		} );
	}

	private async results< T >( path: string, data: object ): Promise< T[] > {
		const { results } = await this.rest.post< { results?: T[] } >(
			path,
			data
		);

		if ( ! Array.isArray( results ) || results.length === 0 ) {
			throw new ApiError( 'crashed', wordFailure( 'crashed', 200 ), 200 );
		}
		return results;
	}
}
