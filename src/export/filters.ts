import type { Field, Filters } from '../api/types';

/** The filters that together make one condition on a custom field or a table's column. */
export const CONDITION = [ 'key', 'compare', 'value' ];

/** The comparison in force. */
export function comparisonOf( filters: Filters, offered: Field[] ): string {
	const choices = offered.find( ( { name } ) => name === 'compare' )?.choices;

	return filters.compare || ( choices?.[ 0 ]?.value ?? '' );
}

export function takesValue( comparison: string ): boolean {
	return comparison !== 'set' && comparison !== 'unset';
}

/** Only the filters that count, with a condition's comparison spelled out. */
export function activeFilters( filters: Filters, offered: Field[] ): Filters {
	const { key = '', value = '', compare, ...others } = filters;
	const comparison = comparisonOf( filters, offered );
	const condition = key.trim() && {
		key,
		compare: comparison,
		value: takesValue( comparison ) ? value : '',
	};

	return Object.fromEntries(
		Object.entries( { ...others, ...condition } ).filter(
			( [ , text ] ) => text.trim() !== ''
		)
	);
}
