import { isDay } from './calendar';
import { findReadings, LONGEST_DATE } from './date-readings';
import { wordsFor, type DateOrder } from './date-words';
import { toPlainDigits } from './digits';
import { splitZone } from './time-zone';

export type { DateOrder };

export const DATE_ORDERS: DateOrder[] = [ 'dmy', 'mdy', 'ymd' ];
const OWN_FORM = /^\d{4}-\d\d-\d\d (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const NO_DATE = /^(?:0000-00-00(?: 00:00(?::00)?)?)?$/;
const ZONE_LIKE = /\(?\b(?:[A-Z]{1,4}T|[A-Za-z]+\/[A-Za-z][\w/+-]*)\b\)?/g;

/** Settles the order of a column's dates, in constant memory. */
export class DateSurvey {
	private readonly locale: string | undefined;

	private readonly ruledOut = new Set< DateOrder >();
	/** For each pair of orders, a cell that they read differently. */
	private readonly disputes = new Map< string, string >();
	private needsOrder = false;
	private isAllDotted = true;
	private conflict: string | null = null;

	constructor( locale?: string ) {
		this.locale = locale;
	}

	add( cell: string ): void {
		const readings = OWN_FORM.test( cell )
			? null
			: findReadings( cell, wordsFor( this.locale ) );

		if ( readings === null || typeof readings === 'string' ) {
			return;
		}
		const possible = readings.likely.filter(
			( order ) => readings[ order ]
		);

		// An impossible date is that row's problem, and says nothing about the column.
		if ( possible.length === 0 ) {
			return;
		}
		this.needsOrder = true;
		this.isAllDotted &&= readings.isDotted;
		for ( const order of DATE_ORDERS ) {
			if ( ! possible.includes( order ) ) {
				this.ruledOut.add( order );
			}
			for ( const other of possible ) {
				if (
					readings[ order ] !== readings[ other ] &&
					! this.disputes.has( order + other )
				) {
					this.disputes.set( order + other, cell.trim() );
				}
			}
		}
		if ( this.ruledOut.size === DATE_ORDERS.length ) {
			this.conflict ??= cell.trim();
		}
	}

	// The order is null when it is ambiguous, and when no cell needs one.
	result(): {
		order: DateOrder | null;
		ambiguous: boolean;
		example: string | null;
	} {
		const open = DATE_ORDERS.filter(
			( order ) => ! this.ruledOut.has( order )
		);
		const [ order = null, ...others ] = this.needsOrder ? open : [];
		// Wherever dates are written with dots, the day comes before the month.
		const rivals = others.filter(
			( other ) =>
				! ( this.isAllDotted && order === 'dmy' && other === 'mdy' )
		);
		const example =
			this.conflict ??
			rivals
				.map( ( other ) => this.disputes.get( `${ order }${ other }` ) )
				.find( Boolean ) ??
			null;

		return {
			order: example ? null : order,
			ambiguous: example !== null,
			example,
		};
	}
}

/** Whether a cell says that there is no date: MySQL's zeros, or a zone that was joined to a blank day and time. */
export function isNoDate( cell: string ): boolean {
	return (
		cell.length <= LONGEST_DATE &&
		! /^[1-9]/.test( cell ) &&
		NO_DATE.test( splitZone( toPlainDigits( cell ) ).rest )
	);
}

/** The zone, such as IST or Europe/Atlantis, without which a cell would be a date. */
export function findUnknownZone(
	cell: string,
	reading: { order: DateOrder | null; locale?: string }
): string | undefined {
	const words = cell.length > LONGEST_DATE ? null : cell.match( ZONE_LIKE );

	return words?.findLast( ( word ) =>
		readDate( cell.replace( word, '' ), reading )
	);
}

// Without an order, a cell that could be two dates is none.
export function readDate(
	cell: string,
	{ order, locale }: { order: DateOrder | null; locale?: string }
): string | null {
	if ( OWN_FORM.test( cell ) ) {
		const part = ( start: number, end: number ) =>
			Number( cell.slice( start, end ) );

		return isDay( part( 0, 4 ), part( 5, 7 ), part( 8, 10 ) ) ? cell : null;
	}
	const readings = findReadings( cell, wordsFor( locale ) );

	if ( readings === null || typeof readings === 'string' ) {
		return readings;
	}
	if ( order ) {
		return readings[ order ];
	}
	const dates = new Set(
		readings.likely.map( ( each ) => readings[ each ] )
	);

	dates.delete( null );
	return dates.size === 1 ? [ ...dates ].join() : null;
}
