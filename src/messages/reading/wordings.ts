import { sprintf } from '@wordpress/i18n';
import type { ReadCode, ReadProblem } from '../../formats/csv';
import { nameDelimiter } from './delimiters';

type Wording = ( params: NonNullable< ReadProblem[ 'params' ] > ) => string;

/** Functions, because translations may load after a module does. */
export type Wordings< Code extends ReadCode > = Record< Code, Wording >;

// Each of these fills a sentence's placeholders, in their order, with the problem's parameters of the given names.
export const withTexts = filledWith( ( value = '' ) => String( value ) );
export const withCounts = filledWith( ( value = 0 ) => value.toLocaleString() );
export const withDelimiters = filledWith( ( value = '' ) =>
	nameDelimiter( String( value ) )
);

function filledWith( format: ( value?: string | number ) => string ) {
	return ( names: string[], sentence: () => string ): Wording =>
		( params ) => {
			const values = names.map( ( name ) => format( params[ name ] ) );

			// The type of sprintf() allows values only for a literal sentence.
			return sprintf( sentence(), ...( values as [] ) );
		};
}
