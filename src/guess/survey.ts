import type { Schema } from '../api/types';
import type { Row } from '../formats/csv/table';
import { ListSurvey } from '../recipe/lists';
import { findField, type Mapping } from '../recipe/mapping';
import { readingNeeds } from '../recipe/recipe';
import type { Survey } from '../recipe/survey-result';
import { DateSurvey } from '../values/dates';
import { NumberSurvey } from '../values/numbers';

/** Which columns a survey looks at. */
export interface Questions {
	dates: number[];
	lists: number[];
	numbers: number[];
	locale: string;
}

export function questionsFor( mapping: Mapping, schema: Schema ): Questions {
	const needs = mapping.columns.map( ( { field, rules } ) =>
		readingNeeds( findField( schema, field ), rules )
	);
	const having = ( kind: 'dates' | 'lists' | 'numbers' ) =>
		needs.flatMap( ( need, index ) => ( need[ kind ] ? index : [] ) );

	return {
		dates: having( 'dates' ),
		lists: having( 'lists' ),
		numbers: having( 'numbers' ),
		locale: schema.locale,
	};
}

export class Surveyor {
	private rows = 0;
	private readonly dates: [ number, DateSurvey ][];
	private readonly lists: [ number, ListSurvey ][];

	private readonly numbers: [ number, NumberSurvey ][];

	constructor( { dates, lists, numbers, locale }: Questions ) {
		this.numbers = numbers.map( ( column ) => [
			column,
			new NumberSurvey(),
		] );
		this.dates = dates.map( ( column ) => [
			column,
			new DateSurvey( locale ),
		] );
		this.lists = lists.map( ( column ) => [ column, new ListSurvey() ] );
	}

	add( rows: Row[] ): this {
		this.rows += rows.length;
		for ( const [ column, survey ] of [
			...this.dates,
			...this.lists,
			...this.numbers,
		] ) {
			for ( const { cells, problem } of rows ) {
				// The cells of an uneven row may be in the wrong columns.
				if ( ! problem ) {
					survey.add( cells[ column ] ?? '' );
				}
			}
		}
		return this;
	}

	result(): Survey {
		return {
			rows: this.rows,
			dates: results( this.dates ),
			lists: results( this.lists ),
			numbers: results( this.numbers ),
		};
	}
}

function results< Result >(
	surveys: [ number, { result: () => Result } ][]
): Record< number, Result > {
	return Object.fromEntries(
		surveys.map( ( [ column, survey ] ) => [ column, survey.result() ] )
	);
}
