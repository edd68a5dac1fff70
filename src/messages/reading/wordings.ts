import type { ReadCode, ReadProblem } from '../../formats/csv';

/** Functions, because translations may load after a module does. */
export type Wordings< Code extends ReadCode > = Record<
	Code,
	( params: NonNullable< ReadProblem[ 'params' ] > ) => string
>;

export const text = ( value: string | number = '' ) => String( value );
export const count = ( value: string | number = 0 ) => value.toLocaleString();
