import { writeDay } from './calendar';
import { readCountedDate } from './counted-dates';
import type { DateOrder, DateWords } from './date-words';
import { toPlainDigits } from './digits';
import { fold } from './fold';
import { splitTime } from './time-of-day';
import { respellTime } from './time-spellings';
import { inZone, splitZone } from './time-zone';

/** A cell such as 04/03/24, which each order reads in its own way or not at all. */
export interface Readings extends Record< DateOrder, string | null > {
	/** The orders that anyone would write it in. */
	likely: DateOrder[];
	isDotted: boolean;
}

export const LONGEST_DATE = 120;
const COMPACT =
	/^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)?(Z|[+-][\d:]+)?)?$/;
const NUMERIC = /^(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})$/;

// A string is a date that needs no order.
export function findReadings(
	cell: string,
	words: DateWords
): string | Readings | null {
	if ( cell.length > LONGEST_DATE ) {
		return null;
	}
	const { rest, zone } = splitZone( toPlainDigits( cell ) );
	const readings = readWithoutZone( rest, words );
	const zoned = ( date: string | null ) => date && inZone( date, zone );

	if ( readings === null || typeof readings === 'string' ) {
		return zoned( readings );
	}
	const { dmy, mdy, ymd } = readings;

	return {
		...readings,
		dmy: zoned( dmy ),
		mdy: zoned( mdy ),
		ymd: zoned( ymd ),
	};
}

function readWithoutZone(
	text: string,
	words: DateWords
): string | Readings | null {
	const isCompact = text.length !== 10 && COMPACT.test( text );
	const counted = isCompact ? null : readCountedDate( text );
	const split = counted
		? null
		: splitTime( isCompact ? spellOut( text ) : respellTime( text ) );

	if ( ! split ) {
		return counted;
	}
	const withTime = ( day: string | null ) =>
		day && `${ day } ${ split.time }`;

	if ( /^\d{5}$/.test( split.day ) ) {
		return withTime( readCountedDate( split.day )?.slice( 0, 10 ) ?? null );
	}
	const day = split.day
		.replace( /^((?:19|20)\d\d)(\d\d)(\d\d)$/, '$1-$2-$3' )
		.replace(
			/^(\d{4}) ?[年년] ?(\d+) ?[月월] ?(\d+) ?[日일]/,
			'$1-$2-$3 '
		);
	const numeric = NUMERIC.exec( removeFillers( day, words ) );

	if ( ! numeric ) {
		return withTime( readNamedMonth( day, words ) );
	}
	const [ , first = '', separator, middle = '', last = '' ] = numeric;
	const ymd = withTime( writeDay( first, middle, last ) );

	if ( first.length === 4 ) {
		return ymd;
	}
	// Otherwise every day-first date with a short year would raise a question.
	const mayBeYearFirst =
		last.length < 4 &&
		( separator === '-' || words.order === 'ymd' || Number( first ) > 31 );

	return {
		dmy: withTime( writeDay( last, middle, first ) ),
		mdy: withTime( writeDay( last, first, middle ) ),
		ymd,
		likely: mayBeYearFirst ? [ 'dmy', 'mdy', 'ymd' ] : [ 'dmy', 'mdy' ],
		isDotted: separator === '.',
	};
}

function spellOut( compact: string ): string {
	const [
		,
		year,
		month,
		day,
		hour = '00',
		minute = '00',
		second = '00',
		zone = '',
	] = COMPACT.exec( compact ) ?? [];

	return `${ year }-${ month }-${ day } ${ hour }:${ minute }:${ second }${ zone }`;
}

function removeFillers( text: string, words: DateWords ): string {
	return text
		.replace( /[\p{L}\p{M}]+/gu, ( word ) => {
			const folded = fold( word );
			// "Mar" is Tuesday in Spanish, but between numbers it can only be March.
			const isFiller =
				words.fillers.has( folded ) && ! words.months.has( folded );

			return isFiller ? '' : word;
		} )
		.replace( /^[\s,.]+|[\s,.()-]+$/g, '' );
}

function readNamedMonth( text: string, words: DateWords ): string | null {
	const numbers = text.match( /\d+/g ) ?? [];
	const names = (
		text.match( /[\p{L}\p{M}]+(?:[.׳][\p{L}\p{M}]+)*/gu ) ?? []
	).map( fold );
	// A weekday that is spelt like a month comes before the real one.
	const at = names.findLastIndex( ( name ) => words.months.has( name ) );
	const rest = names.filter( ( name ) => ! words.fillers.has( name ) );
	const month =
		words.months.get( rest.join( '' ) ) ??
		( names.every(
			( name, index ) => index === at || words.fillers.has( name )
		)
			? words.months.get( names[ at ] ?? '' )
			: undefined );
	const [ first = '', last = '' ] = numbers;

	if ( ! month || numbers.length !== 2 ) {
		return null;
	}
	return first.length === 4
		? writeDay( first, String( month ), last )
		: writeDay( last, String( month ), first );
}
