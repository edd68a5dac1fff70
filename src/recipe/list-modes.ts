import type { Field, Settings } from '../api/types';
import type { Mapping } from './mapping';

export const LIST_MODES = [ 'replace', 'add', 'remove' ] as const;
export type ListMode = ( typeof LIST_MODES )[ number ];

/** Whether a field holds terms, roles or another list to which a cell can add, or from which it can remove. */
export function isList( field: Field | undefined ): boolean {
	return field?.type === 'names' || field?.type === 'paths';
}

/** `replace` is left out, so that an import that uses no other mode is stored as it always was. */
export function setListMode(
	mapping: Mapping,
	field: string,
	mode: ListMode
): Mapping {
	return {
		...mapping,
		lists: withoutDefaults( { ...mapping.lists, [ field ]: mode } ),
	};
}

/** The modes of the lists that are written. A mapping also has those of fields that have lost their column. */
export function listModesOf(
	{ lists = {} }: Pick< Mapping, 'lists' >,
	steps: { field: Field }[]
): Settings[ 'lists' ] {
	const written = Object.entries( lists ).filter( ( [ name ] ) =>
		steps.some( ( { field } ) => field.name === name )
	);

	return withoutDefaults( Object.fromEntries( written ) );
}

function withoutDefaults(
	lists: Record< string, ListMode >
): Mapping[ 'lists' ] {
	const chosen = Object.entries( lists ).filter(
		( [ , mode ] ) => mode !== 'replace'
	);

	return chosen.length > 0 ? Object.fromEntries( chosen ) : undefined;
}
