import { __, sprintf } from '@wordpress/i18n';
import type { StoredTemplate, Target } from '../api/types';
import type { Api } from '../client/client';
import { findType } from '../client/find-type';
import { excerpt } from '../formats/csv/problems';
import type { Table } from '../formats/csv/table';
import { withDecimalPoints } from '../guess/guess-mapping';
import { readTemplate, type TemplateFault } from '../recipe/read-template';
import {
	fromTemplate,
	missingHeaders,
	type Template,
} from '../recipe/template';
import type { Proposal } from './propose';

export interface SavedTemplate {
	name: string;
	template: Template;
	changeable: boolean;
}

// A template that this release cannot run is not offered.
export function readSaved( stored: StoredTemplate[] ): SavedTemplate[] {
	return stored.flatMap( ( { name, json, changeable } ) => {
		const template = readTemplate( json );

		return 'fault' in template
			? []
			: { name, template: { ...template, name }, changeable };
	} );
}

export function requireTemplate( json: string ): Template {
	const template = readTemplate( json );

	if ( 'fault' in template ) {
		throw new Error( wordFault( template ) );
	}
	return template;
}

function wordFault( found: TemplateFault ): string {
	switch ( found.fault ) {
		case 'foreign':
			return __( 'This file is not a Rowferry template.', 'rowferry' );
		case 'newer':
			return sprintf(
				/* translators: %d: The version of a template's format. */
				__(
					'This template has version %d, from a newer Rowferry. Update the plugin to use it.',
					'rowferry'
				),
				found.version
			);
		case 'unknown':
			return sprintf(
				/* translators: %s: A place in a template's JSON. */
				__(
					'This template has a choice that this Rowferry does not know. Update the plugin, or remove it: %s',
					'rowferry'
				),
				found.place
			);
		case 'damaged':
			return sprintf(
				/* translators: %s: A place in a template's JSON. */
				__(
					'This template is damaged. Export it again, or correct it: %s',
					'rowferry'
				),
				found.place
			);
	}
}

export async function proposeTemplate(
	api: Api,
	targets: Target[],
	template: Template,
	table: Table
): Promise< Proposal > {
	const headers = table.columns;
	const missing = missingHeaders( template, headers );

	if ( ! findType( template, targets ) ) {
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
		const row = template.layout?.headerRow;
		const message = sprintf(
			/* translators: 1: A list of column headers, 2: Another such list. */
			__(
				'The template needs columns that this file lacks: %1$s. Its header was read as: %2$s',
				'rowferry'
			),
			missing.join( ', ' ),
			excerpt( headers.join( ', ' ) )
		);
		/* translators: %d: The number of a row. */
		const where = __(
			'(The template looks for the header in row %d.)',
			'rowferry'
		);

		throw new Error(
			row ? `${ message } ${ sprintf( where, row ) }` : message
		);
	}

	const schema = await api.schema( template.target, template.type );
	const mapping = fromTemplate( template, headers, schema );

	// Version 1 is read as release 0.1.0 read it.
	if ( template.version > 1 ) {
		mapping.columns = withDecimalPoints( mapping.columns, table, schema );
	}
	return { schema, mapping };
}
