import data from '../../../data/formulas.json';

export const { limits: LIMITS, steps: STEPS } = data;

export type StepName = keyof typeof STEPS;

/** A literal, or a column by its place in the file. */
export type Argument = string | number;

/** A step with its arguments, as in `times: 1.2`. */
export interface Call {
	name: StepName;
	args: Argument[];
}

/** What stands between braces. `start` and `end` are its place in the formula. */
export interface Placeholder {
	column: number;
	calls: Call[];
	start: number;
	end: number;
}

export type Part = string | Placeholder;

/** Why a text is no formula. `word` is the text at fault, which starts at `start`. */
export type Mistake = { start: number; word: string } & (
	| { code: 'too-long' | 'unclosed' | 'unclosed-quote' | 'unexpected' }
	| { code: 'unknown-column' | 'unknown-step'; nearest?: string }
	| { code: 'arguments' | 'argument' | 'split'; step: StepName }
);

/** Why a formula gives nothing for one row. `column` has the `cell` that is at fault. */
export interface Fault {
	code:
		| 'formula_number'
		| 'formula_zero'
		| 'formula_digits'
		| 'formula_size'
		| 'ambiguous_cell';
	cell: string;
	column: number;
}

/** Carries a fault out of the steps. It is no Error, whose stack trace would be taken for every row that fails. */
export class FaultFound {
	constructor( readonly fault: Fault ) {}
}

const PATTERNS = new Map(
	Object.entries( data.arguments ).map( ( [ kind, pattern ] ) => [
		kind,
		new RegExp( `^(?:${ pattern })$` ),
	] )
);

/** Whether a text suits a kind of argument, such as `number`. */
export function suits( kind: string | undefined, text: string ): boolean {
	return PATTERNS.get( kind ?? '' )?.test( text ) ?? true;
}

/** Whether a text has opening braces, and at least as many closing ones. */
export function closesAll( text: string ): boolean {
	const count = ( brace: string ) => text.split( brace ).length - 1;

	return count( '{' ) > 0 && count( '}' ) >= count( '{' );
}

export function isPlaceholder( part: Part ): part is Placeholder {
	return typeof part !== 'string';
}

/** The columns that a formula reads, each once. */
export function columnsIn( parts: Part[] ): number[] {
	const columns = parts
		.filter( isPlaceholder )
		.flatMap( ( { column, calls } ) => [
			column,
			...calls.flatMap( ( { args } ) => args ),
		] )
		.filter( ( each ): each is number => typeof each === 'number' );

	return [ ...new Set( columns ) ];
}

/** Whether a text of this many UTF-16 units may be above the limit, which is in bytes of UTF-8. */
export function mayBeTooLarge( length: number ): boolean {
	return length * 3 > LIMITS.bytes;
}

export function sizeOf( text: string ): number {
	return new TextEncoder().encode( text ).length;
}

export function isTooLarge( text: string ): boolean {
	return (
		mayBeTooLarge( text.length ) &&
		( text.length > LIMITS.bytes || sizeOf( text ) > LIMITS.bytes )
	);
}
