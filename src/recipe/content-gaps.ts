import type { Schema } from '../api/types';
import { holdsBlocks, holdsHtml } from './content';
import { findField, type Mapping } from './mapping';

/** A choice about content on a field that cannot take it. `field` is its label. */
export interface ContentGap {
	code: 'no-html' | 'no-blocks';
	field: string;
}

export function findContentGaps(
	{ columns, computed = [], target }: Mapping,
	schema: Schema
): ContentGap[] {
	return [ ...columns, ...computed ].flatMap( ( choices ): ContentGap[] => {
		const { content = 'html', blocks, as } = choices;
		const field = findField( schema, choices.field );

		if ( ! field ) {
			return [];
		}
		if ( content !== 'html' && ( as || ! holdsHtml( field, target ) ) ) {
			return [ { code: 'no-html', field: field.label } ];
		}
		return blocks && ! holdsBlocks( field, target )
			? [ { code: 'no-blocks', field: field.label } ]
			: [];
	} );
}
