import type { ExportStatus, Preview, Selection } from '../api/export-types';
import type { BackgroundTask, Field } from '../api/types';
import type { Rest } from './rest';

type Tasks = { tasks: BackgroundTask[] };

export class ExportRoutes {
	constructor( private readonly rest: Rest ) {}

	fields( target: string, type: string ): Promise< Field[] > {
		return this.rest.get( '/export/fields', { target, type } );
	}

	filters( target: string, type: string ): Promise< Field[] > {
		return this.rest.get( '/export/filters', { target, type } );
	}

	preview( selection: Selection ): Promise< Preview > {
		return this.rest.post( '/export/preview', selection );
	}

	status( token: string ): Promise< ExportStatus > {
		return this.rest.get( '/export/status', { token } );
	}

	startTask(
		selection: Selection,
		mail: boolean
	): Promise< BackgroundTask > {
		return this.rest.post( '/export/tasks', { ...selection, mail } );
	}

	async tasks(): Promise< BackgroundTask[] > {
		return ( await this.rest.get< Tasks >( '/export/tasks' ) ).tasks;
	}

	/** Runs a step of it in this request, and gives them all. */
	async stepTask( id: number ): Promise< BackgroundTask[] > {
		return ( await this.rest.post< Tasks >( `/export/tasks/${ id }/step` ) )
			.tasks;
	}

	/** Cancels it if it has not ended, and gives those that are left. */
	async deleteTask( id: number ): Promise< BackgroundTask[] > {
		return (
			await this.rest.post< Tasks >( `/export/tasks/${ id }/delete` )
		).tasks;
	}
}
