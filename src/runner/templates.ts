import { __, sprintf } from '@wordpress/i18n';
import type { StoredTemplate, Target } from '../api/types';
import type { Api } from '../client/client';
import {
	fromTemplate,
	missingHeaders,
	readTemplate,
	type Template,
} from '../recipe/template';
import type { Proposal } from './propose';

export interface Saved {
	template: Template;
	changeable: boolean;
}

// One that a later release wrote is not offered.
export function readSaved( stored: StoredTemplate[] ): Saved[] {
	return stored.flatMap( ( { name, json, changeable } ) => {
		const template = readTemplate( json );

		return typeof template === 'string'
			? []
			: { template: { ...template, name }, changeable };
	} );
}

export function requireTemplate( json: string ): Template {
	const template = readTemplate( json );

	if ( typeof template === 'string' ) {
		throw new Error(
			{
				foreign: __(
					'This file is not a Rowferry template.',
					'rowferry'
				),
				newer: __(
					'This template is from a newer Rowferry. Update the plugin to use it.',
					'rowferry'
				),
				damaged: __(
					'This template is damaged. Export it again.',
					'rowferry'
				),
			}[ template ]
		);
	}
	return template;
}

export async function proposeTemplate(
	api: Api,
	targets: Target[],
	template: Template,
	headers: string[]
): Promise< Proposal > {
	const missing = missingHeaders( template, headers );

	if (
		! targets.some(
			( { name, types } ) =>
				name === template.target &&
				types.some( ( { value } ) => value === template.type )
		)
	) {
		throw new Error(
			sprintf(
				/* translators: %s: The name of a post type, taxonomy or table. */
				__(
					'The template is for “%s”, which this site lacks or you may not edit.',
					'rowferry'
				),
				template.type
			)
		);
	}
	if ( missing.length > 0 ) {
		throw new Error(
			sprintf(
				/* translators: %s: A list of column headers. */
				__(
					'The template needs columns that this file lacks: %s.',
					'rowferry'
				),
				missing.join( ', ' )
			)
		);
	}

	const schema = await api.schema( template.target, template.type );

	return { schema, mapping: fromTemplate( template, headers, schema ) };
}
