import type { Schema } from '../api/types';
import type { Row, Table } from '../formats/csv';
import { isHtmlField } from '../recipe/compile-formula';
import { setComputed, withoutComputed } from '../recipe/computed';
import { writePlaceholder } from '../recipe/formula/write';
import { ListSurvey } from '../recipe/lists';
import {
	findField,
	setColumn,
	setField,
	type Mapping,
	type Separator,
} from '../recipe/mapping';
import { readingNeeds } from '../recipe/recipe';
import { requireField, splitMap } from './flag-values';
import { printNotice } from './terminal';

// Whoever knows the steps from Liquid writes a column as it does there.
const LIQUID_COLUMN = /\{\{ *(\p{L}[^{}":|]*(?:\|[^{}]*)?)\}\}/u;

/**
 * Applies `--map`. A column that it names twice feeds both fields, and columns that it gives one list are joined.
 *
 * @return The mapping, and the columns that were named.
 */
export function withMapFlags(
	proposed: Mapping,
	schema: Schema,
	table: Table,
	pairs: string[] = []
): [ Mapping, Set< number > ] {
	const named = new Set< number >();
	const feeders = new Map< string, Set< number > >();
	let mapping = proposed;

	for ( const pair of pairs ) {
		const [ column, word ] = splitMap( pair, table.columns );
		const field =
			word === '' ? null : requireField( word, schema, mapping );
		const own = named.has( column ) && mapping.columns[ column ]?.field;

		named.add( column );
		if ( field === null ) {
			feeders.forEach( ( columns ) => columns.delete( column ) );
			mapping = setField( mapping, schema, column, null );
			continue;
		}

		const isList = readingNeeds( findField( schema, field ) ).lists;
		const columns = new Set( isList ? feeders.get( field ) : [] );

		feeders.set( field, columns.add( column ) );
		if ( columns.size === 1 && ( ! own || own === field ) ) {
			mapping = withoutComputed( mapping, field );
			mapping = setField( mapping, schema, column, field );
		} else {
			mapping = own ? mapping : setField( mapping, schema, column, null );
			mapping = withColumns( mapping, schema, table, field, columns );
		}
	}
	return [ mapping, named ];
}

function withColumns(
	mapping: Mapping,
	schema: Schema,
	{ columns: headers, sample }: Table,
	field: string,
	columns: Set< number >
): Mapping {
	const [ first = 0 ] = columns;
	const choices = mapping.columns[ first ] ?? { field: null };
	const formula = [ ...columns ]
		.map( ( column ) => writePlaceholder( column, [], headers ) )
		.join( '|' );
	// A column that is mapped to content is HTML there, whether as its first field or its second.
	const marked = isHtmlField( mapping.target, field )
		? setColumn( mapping, first, { content: 'html', ...choices } )
		: mapping;
	// The formula's own pipes would keep the survey from looking for the cells' separator.
	const separator =
		columns.size > 1 ? separatorIn( sample, columns ) : undefined;

	return setComputed( marked, schema, { field, formula, separator } );
}

function separatorIn( rows: Row[], columns: Set< number > ): Separator {
	const survey = new ListSurvey();

	for ( const { cells, problem } of rows ) {
		if ( ! problem ) {
			columns.forEach( ( column ) =>
				survey.add( cells[ column ] ?? '' )
			);
		}
	}
	return survey.result().separator;
}

/** Applies `--set`, which outweighs a column, a fixed value and a template's formula for its field. */
export function withSetFlags(
	proposed: Mapping,
	schema: Schema,
	pairs: string[] = []
): Mapping {
	const toField = ( word: string ) => requireField( word, schema, proposed );

	return splitSets( pairs, toField ).reduce(
		( mapping, computed ) => setComputed( mapping, schema, computed ),
		proposed
	);
}

/** @param toField Gives the field that the word before the equals sign stands for. */
export function splitSets(
	pairs: string[],
	toField: ( word: string ) => string
): { field: string; formula: string }[] {
	const fields = new Set< string >();

	return pairs.map( ( pair ) => {
		const at = pair.indexOf( '=' );
		const word = pair.slice( 0, Math.max( 0, at ) ).trim();

		if ( word === '' ) {
			throw new Error(
				"--set takes 'field=formula', as in --set 'post_title={Name} in {Town}'."
			);
		}

		const field = toField( word );

		if ( fields.has( field ) ) {
			throw new Error(
				`--set names ${ field } twice. Give it one formula; for a list, join the columns as in {A}|{B}.`
			);
		}
		fields.add( field );

		const [ doubled, inner = '' ] = LIQUID_COLUMN.exec( pair ) ?? [];

		if ( doubled ) {
			printNotice(
				`In --set, ${ doubled } is text in braces. To put in a column, write {${ inner.trim() }}.`
			);
		}
		return { field, formula: pair.slice( at + 1 ) };
	} );
}
