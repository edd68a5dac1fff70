import type { Field } from '../api/types';
import type { Table } from '../formats/csv/table';
import {
	compileFormula,
	type Formula,
	type Surroundings,
} from '../recipe/compile-formula';
import { computeCell, inputCell } from '../recipe/compute-cell';
import { computedColumn } from '../recipe/computed';
import { showsHtml } from '../recipe/formula/html';
import { isPlaceholder } from '../recipe/formula/syntax';
import { ListSurvey } from '../recipe/lists';
import type { Computed } from '../recipe/mapping';
import { NO_SURVEY, type Survey } from '../recipe/survey-result';
import { DateSurvey } from '../values/dates';
import { NumberSurvey, readNumber } from '../values/numbers';

const CALCULATES = [ 'plus', 'minus', 'times', 'divided_by', 'round' ];

/** The computed fields that a survey looks at. */
export interface FormulaQuestions {
	mapping: Surroundings;
	fields: {
		/** Its place among the mapping's computed fields. */
		index: number;
		computed: Computed;
		field: Field;
		needs: Record< 'dates' | 'lists' | 'numbers', boolean >;
	}[];
}

interface Watched {
	column: number;
	computed: Computed;
	formula: Formula;
	dates?: DateSurvey;
	lists?: ListSurvey;
	numbers?: Numbers;
}

/** Surveys what formulas read (the decimal mark of their numbers, and which columns hold HTML), and what they give. */
export class FormulaSurveyor {
	private readonly watched: Watched[] = [];
	private readonly operands = new Map< number, Numbers >();
	private readonly markup = new Map< number, Markup >();

	constructor(
		{ mapping, fields }: FormulaQuestions,
		private readonly table: Pick< Table, 'columns' | 'delimiter' >,
		locale: string
	) {
		for ( const { index, computed, field, needs } of fields ) {
			const formula = compileFormula(
				computed,
				field,
				mapping,
				table.columns,
				NO_SURVEY
			);
			const lists = needs.lists ? new ListSurvey() : undefined;

			// `{Region} > {Town}` is a path, even where no row has a town.
			formula.parts.forEach(
				( part ) => isPlaceholder( part ) || lists?.add( part )
			);
			if ( formula.output === 'html' || formula.output === 'markdown' ) {
				Object.values( formula.inputs ).forEach( ( { column } ) =>
					this.markup.set( column, new Markup( formula, column ) )
				);
			}
			if (
				needs.dates ||
				lists ||
				needs.numbers ||
				calculates( formula )
			) {
				this.watched.push( {
					column: computedColumn( index ),
					computed,
					formula,
					dates: needs.dates ? new DateSurvey( locale ) : undefined,
					lists,
					numbers: needs.numbers ? new Numbers() : undefined,
				} );
			}
		}
	}

	add( cells: string[] ): void {
		this.markup.forEach( ( markup ) => markup.add( cells ) );
		for ( const { computed, formula, ...surveys } of this.watched ) {
			const { text, hasPoint } = computeCell(
				cells,
				formula,
				computed.separator ?? formula.separator ?? '|',
				this.addOperand
			);

			surveys.dates?.add( text );
			surveys.lists?.add( text );
			if ( ! hasPoint ) {
				surveys.numbers?.add( text );
			}
		}
	}

	addTo( survey: Survey ): Survey {
		const { delimiter } = this.table;
		const inputs: Survey[ 'inputs' ] = {};

		for ( const { column, dates, lists, numbers } of this.watched ) {
			if ( dates ) {
				survey.dates[ column ] = dates.result();
			}
			if ( lists ) {
				survey.lists[ column ] = lists.result();
			}
			if ( numbers ) {
				survey.numbers[ column ] = numbers.resultFor( delimiter );
			}
		}
		for ( const [ column, numbers ] of this.operands ) {
			inputs[ column ] = numbers.resultFor( delimiter );
		}
		for ( const [ column, markup ] of this.markup ) {
			inputs[ column ] = {
				...inputs[ column ],
				content: markup.result(),
			};
		}
		return { ...survey, inputs };
	}

	// The mark is not known yet, so any reading lets the formula go on to its other numbers.
	private readonly addOperand = ( text: string, column: number ) => {
		const numbers = this.operands.get( column ) ?? new Numbers();

		this.operands.set( column, numbers );
		numbers.add( text );
		return (
			readNumber( text, { decimal: '.' } ) ??
			readNumber( text, { decimal: ',' } )
		);
	};
}

function calculates( { parts }: Formula ): boolean {
	return parts
		.filter( isPlaceholder )
		.some( ( { calls } ) =>
			calls.some( ( { name } ) => CALCULATES.includes( name ) )
		);
}

class Numbers extends NumberSurvey {
	private hasCommas = false;

	override add( cell: string ): void {
		this.hasCommas ||= cell.includes( ',' );
		super.add( cell );
	}

	// Where commas separate the cells and none is in the column, 1.234 is not a thousand.
	resultFor( delimiter: string ): Survey[ 'numbers' ][ number ] {
		const result = this.result();

		return result.ambiguous && delimiter === ',' && ! this.hasCommas
			? { decimal: '.', ambiguous: false, example: null }
			: result;
	}
}

/** A column holds HTML if most of its cells show it. One visitor's markup among plain names does not make it so. */
class Markup {
	private filled = 0;
	private showing = 0;

	constructor(
		private readonly formula: Formula,
		private readonly column: number
	) {}

	add( cells: string[] ): void {
		const cell = inputCell( cells, this.formula, this.column );

		this.filled += Number( cell.trim() !== '' );
		this.showing += Number( showsHtml( cell ) );
	}

	result(): 'html' | 'text' | undefined {
		if ( this.showing === 0 ) {
			return undefined;
		}
		return this.showing * 2 > this.filled ? 'html' : 'text';
	}
}
