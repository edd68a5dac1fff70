import { readFile } from 'node:fs/promises';
import type { Api } from '../client/client';
import type { Template } from '../recipe/template';
import { requireTemplate } from '../runner/templates';

/** A template that the site has under a name, or else one in a file that was downloaded from a site. */
export async function findTemplate(
	api: Api,
	name: string
): Promise< Template > {
	const saved = await api.templates.list( 'import' );
	const found = saved.find( ( template ) => template.name === name );

	if ( found ) {
		return requireTemplate( found.json );
	}

	const json = await readFile( name, 'utf8' ).catch( () => {
		throw new Error(
			`--template: “${ name }” is neither a file nor a template of the site, which has: ${ saved.map( ( template ) => template.name ).join( ', ' ) || 'none' }.`
		);
	} );

	return requireTemplate( json );
}
