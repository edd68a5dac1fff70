import { unescapeFormula } from '../formats/csv/formula';
import { comparable } from '../values/comparable';
import { compareDates, compareNumbers } from '../values/compare';
import { readDate, type DateOrder } from '../values/dates';
import { hasTime } from '../values/has-time';
import { readNumber, type DecimalMark } from '../values/numbers';
import { HeaderIndex } from './formula/header-index';
import type { Column } from './mapping';
import type { Survey } from './survey-result';
import type { Template } from './template.generated';

/** One demand on a row, as a template has it. */
export type Condition = NonNullable< Template[ 'only' ] >[ number ];
export type Operator = Condition[ 'operator' ];

/** What an order comparison takes its cells for. Its value decides. */
export type Scale = 'numbers' | 'dates';

/** A condition with its column, and how that is read. */
export interface RowFilter extends Condition {
	/** -1 if the file lacks it. */
	column: number;
	/** Undefined for a comparison of text. */
	scale?: Scale;
	decimal: DecimalMark | null;
	dateOrder: DateOrder | null;
}

/** All that it takes to tell whether a row passes. A recipe has it. */
export interface Filtering {
	only: RowFilter[];
	unescape: boolean;
	locale: string;
}

/** Why a row does not pass. */
export interface Rejection {
	/** `filtered_out` skips the row, and `not_comparable` fails it. */
	code: 'filtered_out' | 'not_comparable';
	filter: RowFilter;
	cell: string;
}

export const OPERATORS: Operator[] = [ '=', '!=', '~', '<', '<=', '>', '>=' ];

/** Whether an operator asks for less or more. */
export function isOrder( operator: Operator ): boolean {
	return /[<>]/.test( operator );
}

/** The column that a condition names, in any spelling, or -1. */
export function columnFor( { header }: Condition, headers: string[] ): number {
	const index = HeaderIndex.of( headers );

	return index.find( header.trim() ) ?? index.findLoosely( header ) ?? -1;
}

/** The survey gives each reading that is not chosen. */
export function makeFilters(
	mapping: {
		only?: Condition[];
		columns: Pick< Column, 'decimal' | 'dateOrder' >[];
	},
	headers: string[],
	locale: string,
	survey: Survey
): RowFilter[] {
	return ( mapping.only ?? [] ).map( ( condition ) => {
		const column = columnFor( condition, headers );
		const {
			decimal = survey.numbers[ column ]?.decimal ?? null,
			dateOrder = survey.dates[ column ]?.order ?? null,
		} = mapping.columns[ column ] ?? {};
		const header = headers[ column ] ?? condition.header;
		const scale = scaleOf( condition, locale );

		return { ...condition, header, column, scale, decimal, dateOrder };
	} );
}

// Undefined for a comparison of text, and for a value that is neither a number nor a date.
function scaleOf(
	{ operator, value }: Condition,
	locale: string
): Scale | undefined {
	if ( ! isOrder( operator ) ) {
		return undefined;
	}
	if (
		readNumber( value, { decimal: '.' } ) ??
		readNumber( value, { decimal: ',' } )
	) {
		return 'numbers';
	}
	return ( readDate( value, { order: 'dmy', locale } ) ??
		readDate( value, { order: null, locale } ) )
		? 'dates'
		: undefined;
}

/** A filter that plainly skips the row outweighs one that cannot compare its cell. */
export function findRejection(
	cells: string[],
	{ only, unescape, locale }: Filtering
): Rejection | undefined {
	let doubt: Rejection | undefined;

	for ( const filter of only ) {
		const raw = cells[ filter.column ] ?? '';
		const cell = unescape ? unescapeFormula( raw ) : raw;
		const verdict = passes( cell, filter, locale );

		if ( verdict === false ) {
			return { code: 'filtered_out', filter, cell };
		}
		if ( verdict === null ) {
			doubt ??= { code: 'not_comparable', filter, cell };
		}
	}
	return doubt;
}

// Null for a cell that cannot be compared. A blank is neither less nor more than anything.
function passes(
	cell: string,
	filter: RowFilter,
	locale: string
): boolean | null {
	const { operator, value } = filter;
	const text = comparable( cell );

	switch ( operator ) {
		case '=':
			return text === comparable( value );
		case '!=':
			return text !== comparable( value );
		case '~':
			return text.includes( comparable( value ) );
	}
	if ( text === '' ) {
		return false;
	}

	const order =
		filter.scale === 'dates'
			? orderOfDate( cell.trim(), filter, locale )
			: orderOfNumber( cell, filter );

	if ( order === null ) {
		return null;
	}
	return order === 0
		? operator.endsWith( '=' )
		: operator.startsWith( order < 0 ? '<' : '>' );
}

// The value is read as a cell of the column if it can be, and otherwise by itself: 1.5 among German numbers.
function orderOfNumber(
	cell: string,
	{ value, decimal }: RowFilter
): number | null {
	const number = readNumber( cell, { decimal } );
	const limit =
		readNumber( value, { decimal } ) ??
		readNumber( value, { decimal: null } );

	return number === null || limit === null
		? null
		: compareNumbers( number, limit );
}

function orderOfDate(
	cell: string,
	{ value, dateOrder: order }: RowFilter,
	locale: string
): number | null {
	const date = readDate( cell, { order, locale } );
	const limit =
		readDate( value, { order, locale } ) ??
		readDate( value, { order: null, locale } );

	if ( date === null || limit === null ) {
		return null;
	}
	// A day stands for all its hours, so “up to 31 March” includes that evening.
	return hasTime( value, limit )
		? compareDates( date, limit )
		: compareDates( date.slice( 0, 10 ), limit.slice( 0, 10 ) );
}
