import type { Purpose } from '../api/types';
import type { Rest } from './rest';

const PATHS = { import: '/templates', export: '/export/templates' } as const;

/** Each method gives the templates as they are afterwards. */
export class TemplateRoutes {
	constructor( private readonly rest: Rest ) {}

	async list( purpose: Purpose ) {
		const route = `GET ${ PATHS[ purpose ] }` as const;

		return ( await this.rest.send( route, {} ) ).templates;
	}

	async save( purpose: Purpose, name: string, json: string ) {
		const route = `POST ${ PATHS[ purpose ] }` as const;

		return ( await this.rest.send( route, { name, json } ) ).templates;
	}

	async delete( purpose: Purpose, name: string ) {
		const route = `POST ${ PATHS[ purpose ] }/delete` as const;

		return ( await this.rest.send( route, { name } ) ).templates;
	}
}
