import { wordFailure } from '../messages/failures';
import { ApiError } from './error';
import type { ExportStatus, Preview, Selection } from './export-types';
import { readResponse } from './read-response';
import type {
	BatchRow,
	Entry,
	EntryList,
	Field,
	FileFacts,
	Forecast,
	Job,
	Plan,
	Result,
	Schema,
	Settings,
	StoredTemplate,
	Target,
} from './types';

export interface Request {
	method: 'GET' | 'POST';
	/** A REST route with its query, such as `/rowferry/v1/jobs?page=2`. */
	path: string;
	body?: string;
	signal: AbortSignal;
}

/** The page and the command line differ only in this. */
export interface Transport {
	/** Resolves with any response, and rejects when there is none. */
	send: ( request: Request ) => Promise< Response >;
	/** Resolves once requests are logged in again. */
	logIn?: () => Promise< void >;
}

export type Purpose = 'import' | 'export';

const TIMEOUT_MS = 120_000;
const TEMPLATES = { import: '/templates', export: '/export/templates' };

export class Api {
	constructor( readonly transport: Transport ) {}

	targets( purpose: Purpose ): Promise< Target[] > {
		return this.get( `/${ purpose }/targets` );
	}

	schema( target: string, type: string ): Promise< Schema > {
		return this.get( '/import/fields', { target, type } );
	}

	exportFields( target: string, type: string ): Promise< Field[] > {
		return this.get( '/export/fields', { target, type } );
	}

	exportFilters( target: string, type: string ): Promise< Field[] > {
		return this.get( '/export/filters', { target, type } );
	}

	exportPreview( selection: Selection ): Promise< Preview > {
		return this.request( 'POST', '/export/preview', selection );
	}

	exportStatus( token: string ): Promise< ExportStatus > {
		return this.get( '/export/status', { token } );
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

	startJob( settings: Settings, file: FileFacts ): Promise< Job > {
		return this.request( 'POST', '/jobs', { settings, ...file } );
	}

	/** Has results only for the rows that the time sufficed for. */
	sendBatch( job: number, rows: BatchRow[] ): Promise< Result[] > {
		return this.results( `/jobs/${ job }/batches`, { rows } );
	}

	endJob( job: number, state: 'done' | 'cancelled' ): Promise< Job > {
		return this.request( 'POST', `/jobs/${ job }/end`, { state } );
	}

	saveChoices( job: number, choices: string ): Promise< Job > {
		return this.request( 'POST', `/jobs/${ job }/choices`, { choices } );
	}

	jobs( query: {
		page?: string;
		file_hash?: string;
	} ): Promise< { jobs: Job[]; more: boolean } > {
		return this.get( '/jobs', query );
	}

	job( id: number ): Promise< Job & { choices: string } > {
		return this.get( `/jobs/${ id }` );
	}

	entries(
		job: number,
		list: EntryList,
		after: number
	): Promise< { entries: Entry[]; more: boolean } > {
		return this.get( `/jobs/${ job }/entries`, {
			list,
			after: String( after ),
		} );
	}

	foreseeUndo(
		job: number,
		from?: string
	): Promise< Forecast & { next: string | null } > {
		return this.get( `/jobs/${ job }/undo`, from ? { from } : undefined );
	}

	undoBatch(
		job: number,
		flags: { insist: boolean; reopen: boolean }
	): Promise< Job > {
		return this.request( 'POST', `/jobs/${ job }/undo`, flags );
	}

	templates( purpose: Purpose = 'import' ): Promise< StoredTemplate[] > {
		return this.withTemplates( 'GET', TEMPLATES[ purpose ] );
	}

	saveTemplate(
		name: string,
		json: string,
		purpose: Purpose = 'import'
	): Promise< StoredTemplate[] > {
		return this.withTemplates( 'POST', TEMPLATES[ purpose ], {
			name,
			json,
		} );
	}

	deleteTemplate(
		name: string,
		purpose: Purpose = 'import'
	): Promise< StoredTemplate[] > {
		return this.withTemplates( 'POST', `${ TEMPLATES[ purpose ] }/delete`, {
			name,
		} );
	}

	private async withTemplates(
		method: Request[ 'method' ],
		path: string,
		data?: object
	): Promise< StoredTemplate[] > {
		return (
			await this.request< { templates: StoredTemplate[] } >(
				method,
				path,
				data
			)
		).templates;
	}

	private async results< T >( path: string, data: object ): Promise< T[] > {
		const { results } = await this.request< { results?: T[] } >(
			'POST',
			path,
			data
		);

		if ( ! Array.isArray( results ) || results.length === 0 ) {
			throw new ApiError( 'crashed', wordFailure( 'crashed', 200 ), 200 );
		}
		return results;
	}

	private get< T >(
		path: string,
		query?: Record< string, string >
	): Promise< T > {
		return this.request(
			'GET',
			query ? `${ path }?${ new URLSearchParams( query ) }` : path
		);
	}

	private async request< T >(
		method: Request[ 'method' ],
		path: string,
		data?: object
	): Promise< T > {
		const signal = AbortSignal.timeout( TIMEOUT_MS );

		try {
			const response = await this.transport.send( {
				method,
				path: `/rowferry/v1${ path }`,
				body: data && JSON.stringify( data, wellFormed ),
				signal,
			} );

			return ( await readResponse( response ) ) as T;
		} catch ( error ) {
			if ( error instanceof ApiError ) {
				throw error;
			}
			const failure = signal.aborted ? 'timeout' : 'unreachable';

			throw new ApiError( failure, wordFailure( failure, 0 ) );
		}
	}
}

// PHP refuses a whole body over half of a surrogate pair, which shortening a text can leave.
function wellFormed( _key: string, value: unknown ): unknown {
	return typeof value === 'string'
		? value.replace( /\p{Cs}/gu, '\uFFFD' )
		: value;
}
