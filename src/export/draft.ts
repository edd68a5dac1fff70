import type { Field, Filters, Format, Selection } from '../api/types';
import { headerOf, usualColumns, type Column } from './columns';
import { activeFilters } from './filters';
import { OWN_FORMAT } from './format';

/** What the current user can choose from for one type. */
export interface Offer {
	fields: Field[];
	filters: Field[];
}

/** A selection as the page edits it. */
export interface Draft {
	target: string;
	type: string;
	columns: Column[];
	filters: Filters;
	format: Format;
	stamp: boolean;
}

/** A draft, and the parts of its selection that could not be loaded. */
export interface LoadedSelection {
	draft: Draft;
	missingFields: string[];
	missingFilters: string[];
	/** Secret columns, which only the user may add, with their places. */
	withheld: { column: Column; index: number }[];
}

export function loadSelection(
	selection: Selection,
	offer: Offer
): LoadedSelection {
	const { target, type, fields: names, headers, format } = selection;
	const fields = new Map(
		offer.fields.map( ( field ) => [ field.name, field ] )
	);
	const columns =
		names?.flatMap( ( name, index ): Column[] => {
			const field = fields.get( name );
			const header = headers?.[ index ] ?? name;

			return field && names.indexOf( name ) === index
				? [ { field, header: header === name ? '' : header } ]
				: [];
		} ) ?? usualColumns( offer.fields );
	const isOffered = ( name: string ) =>
		offer.filters.some( ( filter ) => filter.name === name );
	const wanted = Object.entries( selection.filters ?? {} ).filter(
		( [ , value ] ) => value !== ''
	);
	const filters = Object.fromEntries(
		wanted.filter( ( [ name ] ) => isOffered( name ) )
	);

	// The server reads a key without a comparison or a value as "is set".
	if ( filters.key && ! filters.compare && ! filters.value ) {
		filters.compare = 'set';
	}

	return {
		draft: {
			target,
			type,
			columns: columns.filter( ( { field } ) => ! field.secret ),
			filters,
			format: { ...OWN_FORMAT, ...format },
			stamp: selection.stamp ?? true,
		},
		missingFields: names?.filter( ( name ) => ! fields.has( name ) ) ?? [],
		missingFilters: wanted
			.map( ( [ name ] ) => name )
			.filter( ( name ) => ! isOffered( name ) ),
		withheld: columns.flatMap( ( column, index ) =>
			column.field.secret ? { column, index } : []
		),
	};
}

export function toSelection(
	{ columns, filters, ...rest }: Draft,
	offer: Offer
): Selection {
	return {
		...rest,
		fields: columns.map( ( { field } ) => field.name ),
		headers: columns.map( headerOf ),
		filters: activeFilters( filters, offer.filters ),
	};
}

/** Only what changes the cells, so that renaming or moving a column asks the server nothing. */
export function toPreviewSelection( draft: Draft, offer: Offer ): Selection {
	const { target, type, fields = [], filters } = toSelection( draft, offer );
	const { date, decimal } = draft.format;

	return {
		target,
		type,
		// The rows can be counted before a column is chosen.
		fields:
			fields.length > 0
				? fields.sort()
				: usualColumns( offer.fields ).slice( 0, 1 ).map( headerOf ),
		filters,
		format: { date, decimal },
	};
}
