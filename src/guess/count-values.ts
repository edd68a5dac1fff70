import { unescapeFormula } from '../formats/csv/formula';
import type { Row } from '../formats/csv/table';
import { computeCell } from '../recipe/compute-cell';
import { applyFixes } from '../recipe/fixes';
import { splitList, toOwnList } from '../recipe/lists';
import type { Recipe, Step } from '../recipe/recipe';
import { findRejection, type Filtering } from '../recipe/row-filter';
import { listReadingOf } from '../recipe/shape-cell';
import type { ListReading } from '../recipe/value-table';
import { comparable } from '../values/comparable';

/** So that a column of titles or articles does not fill the memory. */
export const MOST_VALUES = 1000;
const LONGEST_VALUE = 300;

/** Whose values are counted. As JSON, it is equal for equal counts. */
export interface ValueQuestion
	extends
		Filtering,
		Pick< Recipe, 'fixes' | 'width' >,
		Pick< Step, 'column' | 'formula' | 'separator' > {
	list?: ListReading;
}

export interface ValueCount {
	/** In the first spelling that the file has. */
	value: string;
	rows: number;
}

/** The values as a value table gets them: after fixes and filters, and in a list name by name. */
export interface ValueCounts {
	/** The most frequent first. */
	values: ValueCount[];
	/** The number of rows without a value. */
	blanks: number;
	/** Whether some values were too long, or came after the first thousand. */
	isPartial: boolean;
}

/** @param column A column of the file, with or without a field, or the `column` of a computed field's step. */
export function valueQuestion( recipe: Recipe, column: number ): ValueQuestion {
	const { only, unescape, locale, fixes, width } = recipe;
	const step = recipe.steps.find( ( each ) => each.column === column );
	const { formula, separator = '|' } = step ?? {};
	// What a formula has written is in our own format.
	const list =
		step && listReadingOf( formula ? { ...step, separator: '|' } : step );

	return {
		only,
		unescape,
		locale,
		fixes,
		width,
		column,
		formula,
		separator,
		list,
	};
}

export class ValueCounter {
	private readonly counts = new Map< string, ValueCount >();
	private blanks = 0;
	private isPartial = false;

	constructor( private readonly question: ValueQuestion ) {}

	add( rows: Row[] ): this {
		const { question } = this;

		for ( const row of rows ) {
			const { cells, problem } = applyFixes(
				row,
				question.fixes,
				question.width
			);

			if ( ! problem && ! findRejection( cells, question ) ) {
				this.count( this.valuesIn( cells ) );
			}
		}
		return this;
	}

	result(): ValueCounts {
		const { blanks, isPartial } = this;
		const values = [ ...this.counts.values() ].sort(
			( a, b ) => b.rows - a.rows
		);

		return { values, blanks, isPartial };
	}

	private valuesIn( cells: string[] ): string[] {
		const { column, formula, separator, list, unescape } = this.question;
		const raw = cells[ column ] ?? '';
		const plain = unescape ? unescapeFormula( raw ) : raw;
		const cell = formula
			? computeCell( cells, formula, separator ).text
			: plain;

		if ( ! list ) {
			return [ cell ];
		}
		return splitList( toOwnList( cell, list.separator ), list.nested ).map(
			( path ) => path.join( ' > ' )
		);
	}

	private count( values: string[] ): void {
		const short = values.filter(
			( { length } ) => length <= LONGEST_VALUE
		);
		const spellings = new Map(
			short.map( ( value ) => [ comparable( value ), value ] )
		);

		spellings.delete( '' );
		if ( short.length < values.length ) {
			this.isPartial = true;
		} else if ( spellings.size === 0 ) {
			this.blanks++;
		}
		for ( const [ key, value ] of spellings ) {
			const known = this.counts.get( key );

			if ( known ) {
				known.rows++;
			} else if ( this.counts.size < MOST_VALUES ) {
				this.counts.set( key, { value: value.trim(), rows: 1 } );
			} else {
				this.isPartial = true;
			}
		}
	}
}
