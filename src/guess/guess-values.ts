import type { Field, Schema } from '../api/types';
import type { Table } from '../formats/csv/table';
import type { Column } from '../recipe/mapping';

const EMAIL = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;

// What a column's cells look like, and the field that this suggests. All but the first need a file without a header.
const SIGNS: [ RegExp, ( field: Field ) => boolean ][] = [
	[ EMAIL, ( { type } ) => type === 'email' ],
	[
		/^\d{4}-\d\d-\d\d|^\d\d?[./]\d\d?[./]\d{4}/,
		( { type } ) => type === 'date',
	],
	[ /<\/[a-z]+\d?>/i, ( { name } ) => name.endsWith( '_content' ) ],
	[
		/^[^@<]*\p{L}[^@<]*$/u,
		( { name, aliases } ) => name === 'name' || aliases.includes( 'name' ),
	],
];

/** Maps, by their first cells, columns whose headers said nothing. */
export function guessByValues(
	columns: Column[],
	table: Table,
	schema: Schema
): Column[] {
	// Where the headers already say whose row it is, a further address is someone else's.
	if (
		columns.some( ( { field } ) =>
			schema.fields.some( ( { name, key } ) => key && name === field )
		)
	) {
		return columns;
	}

	const guessed = [ ...columns ];

	for ( const [ pattern, suits ] of table.headerRow === null
		? SIGNS
		: SIGNS.slice( 0, 1 ) ) {
		const field = schema.fields.find( suits );
		const index = guessed.findIndex( ( column, at ) => {
			const cells = table.sample
				.map(
					( row ) => row.cells[ at ]?.trim().slice( 0, 2000 ) ?? ''
				)
				.filter( Boolean );

			return (
				column.field === null &&
				cells.length > 0 &&
				cells.every( ( cell ) => pattern.test( cell ) )
			);
		} );

		if (
			field &&
			index >= 0 &&
			! guessed.some( ( column ) => column.field === field.name )
		) {
			guessed[ index ] = { field: field.name };
		}
	}
	return guessed;
}
