import words from '../../data/words.json';
import { toPlainDigits } from './digits';

export type DecimalMark = '.' | ',';

const LONGEST_NUMBER = 400;
const CURRENCY_WORDS = words.currencies.join( '|' ).replace( /[.$]/g, '\\$&' );
const CURRENCY = `(?:\\p{Sc}|${ CURRENCY_WORDS })`;
const PARTS = new RegExp(
	`^(\\(?)([-+]?) ?(?:${ CURRENCY } ?)?(-?)([\\d.,](?:[\\d.,'’ ]*[\\d.,])?)` +
		`(?:e([-+]?\\d{1,3}))?(?: ?${ CURRENCY })?(-?)(\\)?)$`,
	'iu'
);
// The dash of a round price such as 60,- stands for its cents, and is no minus.
const NO_CENTS = /(\d[.,])[-—]+(?=\D*$)/;
// Groups of three, or the Indian 12,34,567.
const GROUPED =
	/^[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

// Prices such as £1,250 and 45.000 € have no three decimals. Fuel at 1,659 € may.
const GROUPED_PRICE = /[£$¥₹] ?-?\d+,|^(?=.*€).*\d\d[.,]/;

/** Settles the decimal mark of a column from the cells that allow only one. */
export class NumberSurvey {
	private readonly seen = new Set< DecimalMark >();
	/** The marks that prices suggest, where no cell needs one. */
	private readonly suggested = new Set< DecimalMark >();
	private doubtful: string | null = null;

	add( cell: string ): void {
		const dotted = readWith( cell, '.' );
		const withComma = readWith( cell, ',' );

		if ( dotted === withComma ) {
			return;
		}
		if ( dotted !== null && withComma !== null ) {
			this.doubtful ??= cell.trim();
			if ( GROUPED_PRICE.test( cell.trim() ) ) {
				this.suggested.add( cell.includes( ',' ) ? '.' : ',' );
			}
		} else {
			this.seen.add( dotted === null ? ',' : '.' );
		}
	}

	// With both marks in use there is no rule, but only a cell like 1,234 needs one.
	result(): {
		decimal: DecimalMark | null;
		ambiguous: boolean;
		example: string | null;
	} {
		const marks = this.seen.size > 0 ? this.seen : this.suggested;
		const [ only = null ] = marks.size === 1 ? marks : [];
		const example = only ? null : this.doubtful;

		return { decimal: only, ambiguous: example !== null, example };
	}
}

// Without a decimal mark, a cell that could be two numbers is none.
export function readNumber(
	cell: string,
	{ decimal }: { decimal: DecimalMark | null }
): string | null {
	if ( decimal ) {
		return readWith( cell, decimal );
	}
	const dotted = readWith( cell, '.' );
	const withComma = readWith( cell, ',' );

	return dotted !== null && withComma !== null && dotted !== withComma
		? null
		: ( dotted ?? withComma );
}

// Unless the column's decimal mark is given, 1.000 and 1,000 are both a thousand.
export function readInteger(
	cell: string,
	decimal: DecimalMark | null = null
): number | null {
	if ( /^\d{1,15}$/.test( cell ) ) {
		return Number( cell );
	}
	const marks: DecimalMark[] = decimal ? [ decimal ] : [ '.', ',' ];
	const [ whole ] = marks
		.map( ( mark ) => readWith( cell, mark ) ?? '' )
		.filter( ( text ) => /^-?\d+(?:\.0+)?$/.test( text ) )
		.sort(
			( a, b ) =>
				Number( a.includes( '.' ) ) - Number( b.includes( '.' ) )
		);
	const value = Number( whole );

	return Number.isSafeInteger( value ) && ! looksRounded( cell )
		? value
		: null;
}

// Spreadsheets show, and then save, barcodes and long IDs this way, without their last digits.
export function looksRounded( cell: string ): boolean {
	const match = /^\s*-?\d(?:[.,](\d+))?E\+(\d{2,3})\s*$/i.exec( cell );

	return match !== null && Number( match[ 2 ] ) > ( match[ 1 ]?.length ?? 0 );
}

function readWith( cell: string, decimal: DecimalMark ): string | null {
	const match =
		cell.length > LONGEST_NUMBER
			? null
			: PARTS.exec( toPlainDigits( cell ).replace( NO_CENTS, '$1' ) );

	if ( ! match ) {
		return null;
	}
	const [ , opening, before, inner, body = '', exponent, after, closing ] =
		match;
	const signs = [ opening, before, inner, after ].filter( Boolean );
	const [ whole = '', fraction = '', ...more ] = body.split( decimal );

	if (
		more.length > 0 ||
		signs.length > 1 ||
		Boolean( opening ) !== Boolean( closing ) ||
		whole + fraction === '' ||
		/\D/.test( fraction ) ||
		( /\D/.test( whole ) && ( exponent || ! GROUPED.test( whole ) ) )
	) {
		return null;
	}
	const text = shiftPoint(
		whole.replace( /\D/g, '' ),
		fraction,
		Number( exponent ?? 0 )
	);

	return signs.length && before !== '+' && /[1-9]/.test( text )
		? `-${ text }`
		: text;
}

// Works on the digits, because a float would round them.
function shiftPoint( whole: string, fraction: string, places: number ): string {
	const point = whole.length + places;
	const digits =
		'0'.repeat( Math.max( 0, -point ) ) +
		( whole + fraction ).padEnd( point, '0' );
	const at = Math.max( 0, point );
	const left = digits.slice( 0, at ).replace( /^0+/, '' ) || '0';

	return at < digits.length ? `${ left }.${ digits.slice( at ) }` : left;
}
