import type { Schema } from '../api/types';
import type { Row, Table } from '../formats/csv/table';
import { ListSurvey } from '../recipe/lists';
import { findField, type Mapping } from '../recipe/mapping';
import { readingNeeds } from '../recipe/recipe';
import type { Survey } from '../recipe/survey-result';
import { DateSurvey } from '../values/dates';
import { NumberSurvey } from '../values/numbers';
import { FormulaSurveyor, type FormulaQuestions } from './formula-survey';

/** Which columns a survey looks at. */
export interface Questions {
	dates: number[];
	lists: number[];
	numbers: number[];
	locale: string;
	formulas?: FormulaQuestions;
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
		formulas: formulaQuestions( mapping, schema ),
	};
}

// Without rules, since every change to the questions has the file read again.
function formulaQuestions(
	{ target, match, unescape, columns, computed = [] }: Mapping,
	schema: Schema
): FormulaQuestions | undefined {
	const fields = computed.flatMap( ( { rules, ...choices }, index ) => {
		const field = findField( schema, choices.field );
		const needs = readingNeeds( field, rules );

		return field ? { index, computed: choices, field, needs } : [];
	} );
	const inputs = columns.map( ( { rules, ...choices } ) => choices );

	return fields.length > 0
		? { fields, mapping: { target, match, unescape, columns: inputs } }
		: undefined;
}

export class Surveyor {
	private rows = 0;
	private readonly dates: [ number, DateSurvey ][];
	private readonly lists: [ number, ListSurvey ][];

	private readonly numbers: [ number, NumberSurvey ][];

	private readonly formulas?: FormulaSurveyor;

	constructor(
		{ dates, lists, numbers, locale, formulas }: Questions,
		table: Pick< Table, 'columns' | 'delimiter' >
	) {
		this.formulas =
			formulas && new FormulaSurveyor( formulas, table, locale );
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
		if ( this.formulas ) {
			for ( const { cells, problem } of rows ) {
				if ( ! problem ) {
					this.formulas.add( cells );
				}
			}
		}
		return this;
	}

	result(): Survey {
		const survey = {
			rows: this.rows,
			dates: results( this.dates ),
			lists: results( this.lists ),
			numbers: results( this.numbers ),
		};

		return this.formulas?.addTo( survey ) ?? survey;
	}
}

function results< Result >(
	surveys: [ number, { result: () => Result } ][]
): Record< number, Result > {
	return Object.fromEntries(
		surveys.map( ( [ column, survey ] ) => [ column, survey.result() ] )
	);
}
