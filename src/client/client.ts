import type {
	BatchRow,
	EffectCount,
	EntryList,
	FileFacts,
	ForecastOptions,
	Purpose,
	Routes,
	Settings,
} from '../api/types';
import { ExportRoutes } from './export-routes';
import { Rest, type Transport } from './rest';
import { TemplateRoutes } from './template-routes';

/** The routes of an import, and the way to the others. `Routes` says what each route does. */
export class Api {
	readonly export: ExportRoutes;
	readonly templates: TemplateRoutes;
	private readonly rest: Rest;

	constructor( readonly transport: Transport ) {
		this.rest = new Rest( transport );
		this.export = new ExportRoutes( this.rest );
		this.templates = new TemplateRoutes( this.rest );
	}

	targets( purpose: Purpose ) {
		return this.rest.send( `GET /${ purpose }/targets`, {} );
	}

	schema( target: string, type: string, withMetaKeys?: true ) {
		const args = { target, type, meta_keys: withMetaKeys };

		return this.rest.send( 'GET /import/fields', args );
	}

	authors( type: string, search: string ) {
		return this.rest.send( 'GET /import/authors', { type, search } );
	}

	/** With a job, the rows that the job has settled already are skipped. */
	async plan(
		settings: Settings,
		rows: BatchRow[],
		job?: number,
		pass?: string
	) {
		const args = { settings, rows, job, pass };

		return ( await this.rest.send( 'POST /plans', args ) ).results;
	}

	summary( settings: Settings, effects: EffectCount[], leftOut: string[] ) {
		const args = { settings, effects, left_out: leftOut };

		return this.rest.send( 'POST /summary', args );
	}

	startJob( settings: Settings, file: FileFacts ) {
		return this.rest.send( 'POST /jobs', { settings, ...file } );
	}

	/** Takes, renews or releases a reservation of a kind of record, under a name that the caller makes up. */
	reserve(
		{ target, type }: Settings,
		reservation: string,
		release = false
	) {
		const args = { target, type, reservation, release };

		return this.rest.send( 'POST /reservations', args );
	}

	recoverJob( id: number ) {
		return this.rest.send( 'POST /jobs/{id}/recover', { id } );
	}

	/** Has results only for the rows that there was time for. The job takes over the review's `reservation`. */
	async sendBatch( id: number, rows: BatchRow[], reservation?: string ) {
		const args = { id, rows, wait: true, reservation };
		const answer = await this.rest.send( 'POST /jobs/{id}/batches', args );

		return answer.results;
	}

	/** A new `upload` discards what has been staged. */
	async stageRows( id: number, upload: string, rows: BatchRow[] ) {
		const args = { id, upload, rows };
		const answer = await this.rest.send( 'POST /jobs/{id}/staged', args );

		return answer.results;
	}

	queueJob( id: number ) {
		return this.rest.send( 'POST /jobs/{id}/queue', { id } );
	}

	stepJob( id: number ) {
		return this.rest.send( 'POST /jobs/{id}/step', { id } );
	}

	endJob( id: number, state: 'done' | 'cancelled' ) {
		return this.rest.send( 'POST /jobs/{id}/end', { id, state } );
	}

	saveChoices( id: number, choices: string ) {
		return this.rest.send( 'POST /jobs/{id}/choices', { id, choices } );
	}

	remember( id: number, keys: string[], choices: string ) {
		const args = { id, keys, choices };

		return this.rest.send( 'POST /jobs/{id}/remembered', args );
	}

	remembered( query: Routes[ 'GET /remembered' ][ 'args' ] ) {
		return this.rest.send( 'GET /remembered', query );
	}

	jobs( query: Routes[ 'GET /jobs' ][ 'args' ] ) {
		return this.rest.send( 'GET /jobs', query );
	}

	job( id: number ) {
		return this.rest.send( 'GET /jobs/{id}', { id } );
	}

	entries( id: number, list: EntryList, after: number ) {
		return this.rest.send( 'GET /jobs/{id}/entries', { id, list, after } );
	}

	foreseeUndo( id: number, options?: ForecastOptions, from?: string ) {
		const args = { id, insist: options?.insist, all: options?.all, from };

		return this.rest.send( 'GET /jobs/{id}/undo', args );
	}

	undoBatch( id: number, flags: { insist: boolean; reopen: boolean } ) {
		const args = { id, ...flags, wait: true };

		return this.rest.send( 'POST /jobs/{id}/undo', args );
	}
}
