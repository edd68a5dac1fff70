import type { Problem } from '../api/types';
import { comparable } from '../values/comparable';
import type { Review } from './review';
import type { Cause } from './row-state';

// How many different problems are counted. Any further ones are reported row by row.
const LIMIT = 1000;

const CODES = [
	'unknown_author',
	'ambiguous_author',
	'unknown_role',
	'invalid_choice',
];

export interface UnknownCount {
	value: string;
	/** Of the first row. */
	message: string;
	first: number;
	last: number;
	rows: number;
}

/** Whether a problem is about a value that the site does not know, and for which a value table can give another. */
export function isAboutUnknownValue( { code }: Pick< Cause, 'code' > ) {
	return CODES.includes( code );
}

/** Counts the rows of each status, role or author that the site does not know, as `Review\Unknown_Values` does. */
export class UnknownCounts {
	/** By field, and by the form in which a value table compares the value. */
	readonly byField = new Map< string, Map< string, UnknownCount > >();

	private readonly counted = new Set< string >();

	static async of( review: Review ): Promise< UnknownCounts > {
		const counts = new UnknownCounts();

		for await ( const rows of review.rows(
			( { causes } ) => !! causes?.some( isAboutUnknownValue )
		) ) {
			for ( const { plan } of rows ) {
				plan.problems?.forEach( ( problem ) =>
					counts.add( plan.row, problem )
				);
			}
		}
		return counts;
	}

	/** Whether a problem is among the counts, also after it has been through the journal. */
	covers( problem: Problem ): boolean {
		return this.counted.has( keyOf( problem ) );
	}

	private add( row: number, problem: Problem ): void {
		const { field, message, unknown: value } = problem;
		const hasRoom = this.counted.size < LIMIT;

		if ( ! value || ! ( hasRoom || this.covers( problem ) ) ) {
			return;
		}

		const counts =
			this.byField.get( field ) ?? new Map< string, UnknownCount >();
		const count = counts.get( comparable( value ) ) ?? {
			value,
			message,
			first: row,
			last: 0,
			rows: 0,
		};

		// A list may have a name twice.
		count.rows += count.last === row ? 0 : 1;
		count.last = row;
		this.byField.set( field, counts.set( comparable( value ), count ) );
		this.counted.add( keyOf( problem ) );
	}
}

function keyOf( { field, message }: Problem ): string {
	return `${ field } ${ message }`;
}
