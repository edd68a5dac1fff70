import type { Row } from '../formats/csv/table';
import { applyFixes, type Fixes } from '../recipe/fixes';
import type { Mapping } from '../recipe/mapping';
import {
	findRejection,
	makeFilters,
	type Filtering,
	type RowFilter,
} from '../recipe/row-filter';
import { NO_SURVEY, type Survey } from '../recipe/survey-result';
import { DateSurvey, readDate } from '../values/dates';
import { NumberSurvey, readNumber } from '../values/numbers';

/** What decides which rows a survey looks at. */
export interface FilterQuestions extends Pick< Mapping, 'only' | 'unescape' > {
	columns: Pick< Mapping[ 'columns' ][ number ], 'decimal' | 'dateOrder' >[];
	fixes: Fixes;
}

export function filterQuestions(
	mapping: Mapping
): FilterQuestions | undefined {
	const { only, unescape, fixes: { edits, replacements } = {} } = mapping;
	const columns = mapping.columns.map( ( { decimal, dateOrder } ) => ( {
		decimal,
		dateOrder,
	} ) );

	return only?.length
		? { only, unescape, columns, fixes: { edits, replacements } }
		: undefined;
}

/**
 * Keeps the rows that filters skip out of a survey. A filter for less or more cannot tell which those are until it knows
 * how its own column is read. That takes a pass of its own, over the rows that the filters on text leave.
 */
export class FilterSurveyor {
	private readonly dates = new Map< number, DateSurvey >();
	private readonly numbers = new Map< number, NumberSurvey >();
	private filtering: Filtering;
	private counts = { skipped: 0, incomparable: 0 };

	constructor(
		private readonly questions: FilterQuestions,
		private readonly headers: string[],
		locale: string
	) {
		const filters = makeFilters( questions, headers, locale, NO_SURVEY );
		const only = filters.filter( ( { scale } ) => ! scale );

		filters.forEach( ( filter ) => this.watch( filter, locale ) );
		this.filtering = { only, unescape: questions.unescape, locale };
	}

	/** Whether `add()` has to see the file before `settle()`. */
	get needsPass(): boolean {
		return this.dates.size + this.numbers.size > 0;
	}

	add( rows: Row[] ): void {
		const whole = this.passing( rows ).filter(
			( { problem } ) => ! problem
		);

		for ( const [ column, survey ] of [ ...this.dates, ...this.numbers ] ) {
			whole.forEach( ( { cells } ) =>
				survey.add( cells[ column ] ?? '' )
			);
		}
	}

	settle(): void {
		const { questions, headers, filtering } = this;
		const found = this.addTo( NO_SURVEY );
		const only = makeFilters( questions, headers, filtering.locale, found );

		this.filtering = { ...filtering, only };
		this.counts = { skipped: 0, incomparable: 0 };
	}

	/** A broken row, and one that cannot be compared, is not skipped: it fails, and the user may put it right. */
	passing( rows: Row[] ): Row[] {
		const { questions, headers, counts } = this;

		return rows.filter( ( row ) => {
			const { cells } = applyFixes(
				row,
				questions.fixes,
				headers.length
			);
			const code = row.problem
				? undefined
				: findRejection( cells, this.filtering )?.code;

			counts.skipped += Number( code === 'filtered_out' );
			counts.incomparable += Number( code === 'not_comparable' );
			return code !== 'filtered_out';
		} );
	}

	/** A column's field is read as its filter is. */
	addTo( survey: Survey ): Survey {
		const [ dates, numbers ] = [
			{ ...survey.dates },
			{ ...survey.numbers },
		];

		this.dates.forEach(
			( each, column ) => ( dates[ column ] = each.result() )
		);
		this.numbers.forEach(
			( each, column ) => ( numbers[ column ] = each.result() )
		);
		return { ...survey, ...this.counts, dates, numbers };
	}

	// A value that can be read in two ways raises the same question as such a cell. Any other value is no evidence.
	private watch( { column, scale, value }: RowFilter, locale: string ): void {
		if ( scale === 'dates' ) {
			const survey = this.dates.get( column ) ?? new DateSurvey( locale );

			this.dates.set( column, survey );
			survey.add(
				readDate( value, { order: null, locale } ) ? '' : value
			);
		}
		if ( scale === 'numbers' ) {
			const survey = this.numbers.get( column ) ?? new NumberSurvey();

			this.numbers.set( column, survey );
			survey.add( readNumber( value, { decimal: null } ) ? '' : value );
		}
	}
}
