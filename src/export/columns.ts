import type { Field } from '../api/types';

export interface Column {
	field: Field;
	/** As typed; blank for the field's name. */
	header: string;
}

export function toColumn( field: Field ): Column {
	return { field, header: '' };
}

export function usualColumns( fields: Field[] ): Column[] {
	return fields
		.filter( ( { optional, secret } ) => ! optional && ! secret )
		.map( toColumn );
}

export function headerOf( { field, header }: Column ): string {
	return header.trim() || field.name;
}

/** The headers that more than one column has. */
export function repeatedHeaders( columns: Column[] ): string[] {
	const seen = new Set< string >();
	const repeated = new Set< string >();

	for ( const header of columns.map( headerOf ) ) {
		if ( seen.has( header ) ) {
			repeated.add( header );
		}
		seen.add( header );
	}
	return [ ...repeated ];
}

/** Appends those of the fields that have no column yet. */
export function withFields( columns: Column[], fields: Field[] ): Column[] {
	const present = new Set( columns.map( ( { field } ) => field.name ) );

	return [
		...columns,
		...fields
			.filter( ( { name } ) => ! present.has( name ) )
			.map( toColumn ),
	];
}

export function withoutFields( columns: Column[], fields: Field[] ): Column[] {
	const unwanted = new Set( fields.map( ( { name } ) => name ) );

	return columns.filter( ( { field } ) => ! unwanted.has( field.name ) );
}

/** Puts a column at an index, whether or not it was among the columns. */
export function withColumnAt(
	columns: Column[],
	column: Column,
	index: number
): Column[] {
	const others = withoutFields( columns, [ column.field ] );

	others.splice( Math.max( 0, index ), 0, column );
	return others;
}

export function searchFields( fields: Field[], text: string ): Field[] {
	const sought = text.trim().toLowerCase();

	return fields.filter( ( { name, label } ) =>
		`${ name }\n${ label }`.toLowerCase().includes( sought )
	);
}
