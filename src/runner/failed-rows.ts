import type { Result } from '../api/types';
import type { Row } from '../formats/csv';
import { escapeFormula, unescapeFormula } from '../formats/csv/formula';
import { writeRow } from '../formats/csv/write';
import { REASON_HEADER } from '../recipe/left-out';
import type { Review } from '../review/review';
import { isError } from '../review/row-state';

/** Writes the rows that failed as a file that is safe in a spreadsheet, and imports again once it is corrected. */
export class FailedRows {
	private readonly headers: string[];
	/** The column of the reasons. If the file is itself one of failed rows, its old reasons are replaced. */
	private readonly reasonAt: number;

	constructor( private readonly review: Review ) {
		const { columns } = review.file.table;

		this.headers = columns.includes( REASON_HEADER )
			? columns
			: [ ...columns, REASON_HEADER ];
		this.reasonAt = this.headers.indexOf( REASON_HEADER );
	}

	header(): string {
		return `\uFEFF${ this.write( this.headers ) }`;
	}

	/** The CSV lines of the rows that failed. */
	lines( results: [ Row, Result ][] ): string {
		const width = this.review.file.table.columns.length;

		return results
			.filter( ( [ , { outcome } ] ) => outcome === 'error' )
			.map( ( [ { cells }, result ] ) => {
				const own = this.headers.map( ( _, index ) =>
					index === this.reasonAt
						? this.reason( result )
						: ( cells[ index ] ?? '' )
				);

				// The extra cells of an uneven row are kept, after the reason.
				return this.write( [ ...own, ...cells.slice( width ) ] );
			} )
			.join( '' );
	}

	private reason( { problems = [] }: Result ): string {
		return problems
			.filter( isError )
			.map( ( { field, message } ) => {
				const column = this.review.columnOf( { field } );

				return column === null ? message : `${ column }: ${ message }`;
			} )
			.join( ' ' );
	}

	private write( cells: string[] ): string {
		const { unescape } = this.review.recipe;

		return writeRow(
			cells.map( ( cell ) =>
				escapeFormula( unescape ? unescapeFormula( cell ) : cell )
			)
		);
	}
}
