import type { Selection } from '../api/types';
import type { Rest } from './rest';

export class ExportRoutes {
	constructor( private readonly rest: Rest ) {}

	fields( target: string, type: string ) {
		return this.rest.send( 'GET /export/fields', { target, type } );
	}

	filters( target: string, type: string ) {
		return this.rest.send( 'GET /export/filters', { target, type } );
	}

	preview( selection: Selection ) {
		return this.rest.send( 'POST /export/preview', selection );
	}

	status( token: string ) {
		return this.rest.send( 'GET /export/status', { token } );
	}

	startTask( selection: Selection, mail: boolean ) {
		return this.rest.send( 'POST /export/tasks', { ...selection, mail } );
	}

	async tasks() {
		return ( await this.rest.send( 'GET /export/tasks', {} ) ).tasks;
	}

	/** Runs a step of one task in this request, and gives all tasks. */
	async stepTask( id: number ) {
		const route = 'POST /export/tasks/{id}/step';

		return ( await this.rest.send( route, { id } ) ).tasks;
	}

	/** Cancels a task that has not ended, deletes it, and gives the tasks that are left. */
	async deleteTask( id: number ) {
		const route = 'POST /export/tasks/{id}/delete';

		return ( await this.rest.send( route, { id } ) ).tasks;
	}
}
