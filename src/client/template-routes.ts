import type { Purpose, StoredTemplate } from '../api/types';
import type { Rest } from './rest';

type Answer = { templates: StoredTemplate[] };

const PATHS = { import: '/templates', export: '/export/templates' };

/** Each gives the templates as they are afterwards. */
export class TemplateRoutes {
	constructor( private readonly rest: Rest ) {}

	async list( purpose: Purpose ): Promise< StoredTemplate[] > {
		return ( await this.rest.get< Answer >( PATHS[ purpose ] ) ).templates;
	}

	save(
		purpose: Purpose,
		name: string,
		json: string
	): Promise< StoredTemplate[] > {
		return this.change( PATHS[ purpose ], { name, json } );
	}

	delete( purpose: Purpose, name: string ): Promise< StoredTemplate[] > {
		return this.change( `${ PATHS[ purpose ] }/delete`, { name } );
	}

	private async change(
		path: string,
		data: object
	): Promise< StoredTemplate[] > {
		return ( await this.rest.post< Answer >( path, data ) ).templates;
	}
}
