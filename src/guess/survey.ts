import type { Schema } from '../api/types';
import type { Row, Table } from '../formats/csv/table';
import { ListSurvey } from '../recipe/lists';
import { findField, type Mapping } from '../recipe/mapping';
import { readingNeeds } from '../recipe/recipe';
import type { Survey } from '../recipe/survey-result';
import { DateSurvey } from '../values/dates';
import { NumberSurvey } from '../values/numbers';
import {
	filterQuestions,
	FilterSurveyor,
	type FilterQuestions,
} from './filter-survey';
import { FormulaSurveyor, type FormulaQuestions } from './formula-survey';

/** Which columns a survey looks at. */
export interface Questions {
	dates: number[];
	lists: number[];
	numbers: number[];
	locale: string;
	formulas?: FormulaQuestions;
	filters?: FilterQuestions;
}

export function questionsFor( mapping: Mapping, schema: Schema ): Questions {
	const needs = mapping.columns.map( ( column ) =>
		readingNeeds( findField( schema, column.field ), column )
	);
	const having = ( kind: 'dates' | 'lists' | 'numbers' ) =>
		needs.flatMap( ( need, index ) => ( need[ kind ] ? index : [] ) );

	return {
		dates: having( 'dates' ),
		lists: having( 'lists' ),
		numbers: having( 'numbers' ),
		locale: schema.locale,
		formulas: formulaQuestions( mapping, schema ),
		filters: filterQuestions( mapping ),
	};
}

// Without rules, since every change to the questions has the file read again.
function formulaQuestions(
	{ target, match, unescape, columns, computed = [] }: Mapping,
	schema: Schema
): FormulaQuestions | undefined {
	const fields = computed.flatMap( ( { rules, ...choices }, index ) => {
		const field = findField( schema, choices.field );
		const needs = readingNeeds( field, { ...choices, rules } );

		return field ? { index, computed: choices, field, needs } : [];
	} );
	const inputs = columns.map( ( { rules, ...choices } ) => choices );

	return fields.length > 0
		? { fields, mapping: { target, match, unescape, columns: inputs } }
		: undefined;
}

/** The survey of rows that are at hand, such as a file's first. */
export function surveyRows(
	questions: Questions,
	table: Pick< Table, 'columns' | 'delimiter' >,
	rows: Row[]
): Survey {
	const surveyor = new Surveyor( questions, table );

	do {
		surveyor.add( rows );
	} while ( surveyor.startsAgain() );
	return surveyor.result();
}

export class Surveyor {
	private rows = 0;
	private readonly filters?: FilterSurveyor;
	/** Whether the rows only show how the filters read their columns. */
	private isFirstPass: boolean;
	private readonly dates: [ number, DateSurvey ][];
	private readonly lists: [ number, ListSurvey ][];

	private readonly numbers: [ number, NumberSurvey ][];

	private readonly formulas?: FormulaSurveyor;

	constructor(
		{ dates, lists, numbers, locale, formulas, filters }: Questions,
		table: Pick< Table, 'columns' | 'delimiter' >
	) {
		this.formulas =
			formulas && new FormulaSurveyor( formulas, table, locale );
		this.filters =
			filters && new FilterSurveyor( filters, table.columns, locale );
		this.isFirstPass = !! this.filters?.needsPass;
		if ( ! this.isFirstPass ) {
			this.filters?.settle();
		}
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

	/** To be asked after the last row: whether it has to be given all rows once more. */
	startsAgain(): boolean {
		const { isFirstPass } = this;

		this.isFirstPass = false;
		if ( isFirstPass ) {
			this.filters?.settle();
		}
		return isFirstPass;
	}

	add( all: Row[] ): this {
		if ( this.isFirstPass ) {
			this.filters?.add( all );
			return this;
		}

		const rows = this.filters?.passing( all ) ?? all;

		this.rows += all.length;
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

		const whole = this.formulas?.addTo( survey ) ?? survey;

		return this.filters?.addTo( whole ) ?? whole;
	}
}

function results< Result >(
	surveys: [ number, { result: () => Result } ][]
): Record< number, Result > {
	return Object.fromEntries(
		surveys.map( ( [ column, survey ] ) => [ column, survey.result() ] )
	);
}
