import { wordProblemAt } from '../messages/outcomes';
import type { Step } from '../recipe/recipe';
import { keyFor, withEntry, type ValueTable } from '../recipe/value-table';
import type { UnknownCount, UnknownCounts } from '../review/count-unknown';
import type { Review } from '../review/review';
import { comparable } from '../values/comparable';
import { escapeControls, printNotice } from './terminal';

/** Prints each value that the site does not know once, and the flags that answer. */
export function reportUnknown(
	{ byField }: UnknownCounts,
	review: Review
): void {
	const { steps, options, settings } = review.recipe;

	for ( const step of steps ) {
		const name = step.field.name;
		const counts = [ ...( byField.get( name )?.values() ?? [] ) ];
		const header = review.file.table.columns[ step.column ];
		const column = review.columnOf( { field: name } );

		for ( const { rows, first, message } of counts ) {
			printNotice(
				rows === 1
					? wordProblemAt( first, column, message )
					: `${ rows } rows from row ${ first }, “${ column }”: ${ message }`
			);
		}
		if ( counts.length > 0 && header !== undefined ) {
			printNotice(
				`To say what each value of “${ header }” becomes, fill in this flag. One left empty is read as a blank cell.`
			);
			printNotice(
				`  ${ valuesFlag( header, tableFor( step, counts ) ) }`
			);
		}
	}
	if ( byField.has( 'post_author' ) ) {
		const mayCreate = options.some(
			( { name } ) => name === 'create_authors'
		);

		printNotice(
			'To give all unknown authors’ posts to one user: --option fallback_author=LOGIN'
		);
		if ( mayCreate && settings.options.create_authors !== '1' ) {
			printNotice(
				'To create unknown authors as users: --option create_authors=1'
			);
		}
	}
}

// The flag replaces the column's table, so it repeats the entries that work.
function tableFor( { values }: Step, counts: UnknownCount[] ): ValueTable {
	let table = values;

	for ( const { value } of counts ) {
		const sources = Object.entries( values ?? {} )
			.filter(
				( [ , result ] ) => comparable( result ) === comparable( value )
			)
			.map( ( [ key ] ) => key );

		for ( const key of sources.length > 0
			? sources
			: [ keyFor( value ) ] ) {
			table = withEntry( table, key, '' );
		}
	}
	return table ?? {};
}

// Between single quotes, a shell expands nothing.
function valuesFlag( header: string, table: ValueTable ): string {
	const pair = `${ header }=${ escapeControls( JSON.stringify( table ) ) }`;

	return `--values='${ pair.replaceAll( "'", "'\\''" ) }'`;
}
