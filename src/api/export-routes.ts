import type { ExportStatus, Preview, Selection } from './export-types';
import type { Rest } from './rest';
import type { Field } from './types';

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
}
