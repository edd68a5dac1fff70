import { LIMITS } from './syntax';

/** Where a quotient that does not end is cut off. */
const QUOTIENT_DECIMALS = 12;

/** An exact number. Nothing is rounded between steps, so 10 divided by 3 times 3 is 10. */
export interface Fraction {
	top: bigint;
	/** Above zero. A power of ten, unless there has been a division. */
	bottom: bigint;
}

/** @param number Digits, perhaps with a minus sign and a point. */
export function toFraction( number: string ): Fraction {
	const [ whole = '', decimals = '' ] = number.split( '.' );

	return { top: BigInt( whole + decimals ), bottom: ten( decimals.length ) };
}

export const ARITHMETIC = {
	plus: ( a: Fraction, b: Fraction ): Fraction => ( {
		top: a.top * b.bottom + b.top * a.bottom,
		bottom: a.bottom * b.bottom,
	} ),
	minus: ( a: Fraction, b: Fraction ): Fraction => ( {
		top: a.top * b.bottom - b.top * a.bottom,
		bottom: a.bottom * b.bottom,
	} ),
	times: ( a: Fraction, b: Fraction ): Fraction => ( {
		top: a.top * b.top,
		bottom: a.bottom * b.bottom,
	} ),
	divided_by: ( a: Fraction, b: Fraction ): Fraction => ( {
		top: a.top * b.bottom * ( b.top < 0n ? -1n : 1n ),
		bottom: a.bottom * magnitude( b.top ),
	} ),
};

export function hasTooManyDigits( { top, bottom }: Fraction ): boolean {
	return [ magnitude( top ), bottom ].some(
		( part ) => String( part ).length > LIMITS.digits
	);
}

/** With exactly that many decimals, a half being rounded away from zero. Below zero, it rounds to tens, hundreds and so on. */
export function round( { top, bottom }: Fraction, places: number ): string {
	const decimals = Math.max( 0, places );
	const unit = ten( Math.max( 0, -places ) );
	const scaled = magnitude( top ) * ten( decimals );
	const units = ( 2n * scaled + bottom * unit ) / ( 2n * bottom * unit );
	const digits = String( units * unit ).padStart( decimals + 1, '0' );
	const point = digits.length - decimals;
	const sign = top < 0n && units > 0n ? '-' : '';
	const fraction = decimals > 0 ? `.${ digits.slice( point ) }` : '';

	return sign + digits.slice( 0, point ) + fraction;
}

/** Without zeros at the end of its decimals. */
export function writeFraction( fraction: Fraction ): string {
	const bottom = String( fraction.bottom );
	const places = /^10*$/.test( bottom ) ? bottom.length : QUOTIENT_DECIMALS;

	return round( fraction, places ).replace( /\.?0*$/, '' );
}

function ten( exponent: number ): bigint {
	return BigInt( `1${ '0'.repeat( exponent ) }` );
}

function magnitude( number: bigint ): bigint {
	return number < 0n ? -number : number;
}
