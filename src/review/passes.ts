import {
	openTable,
	readRows,
	type ReadOptions,
	type Source,
	type Table,
} from '../formats/csv';
import { hashFile } from '../formats/csv/hash-file';
import {
	ValueCounter,
	type ValueCounts,
	type ValueQuestion,
} from '../guess/count-values';
import { Surveyor, type Questions } from '../guess/survey';
import { checkRow, type CheckedRow } from '../recipe/check-row';
import { loadMarkdown } from '../recipe/content';
import type { Recipe } from '../recipe/recipe';
import { hasRow } from '../recipe/row-ranges';
import type { Survey } from '../recipe/survey-result';

/**
 * Everything that reads a file. Each pass takes and yields only what can be cloned, so that the page can run it in a
 * worker and the command line directly.
 */
export const passes = {
	async *open(
		source: Source,
		options: ReadOptions
	): AsyncGenerator< Table > {
		yield await openTable( source, options );
	},

	/** Yields the share of the file that has been read, and last the survey. */
	async *survey(
		source: Source,
		table: Table,
		questions: Questions
	): AsyncGenerator< number | Survey > {
		const surveyor = new Surveyor( questions, table );
		let bytes = 0;
		let reportedAt = Date.now();

		do {
			for await ( const rows of readRows(
				source,
				table,
				( read ) => ( bytes = read )
			) ) {
				surveyor.add( rows );
				if ( Date.now() - reportedAt > 100 ) {
					yield bytes / source.size;
					reportedAt = Date.now();
				}
			}
		} while ( surveyor.startsAgain() );
		yield surveyor.result();
	},

	/** Yields null after each part of the file, so that it can be stopped, and last the counts. */
	async *values(
		source: Source,
		table: Table,
		question: ValueQuestion
	): AsyncGenerator< ValueCounts | null > {
		const counter = new ValueCounter( question );

		for await ( const rows of readRows( source, table ) ) {
			counter.add( rows );
			yield null;
		}
		yield counter.result();
	},

	async *hash( source: Source ): AsyncGenerator< string > {
		yield await hashFile( source );
	},

	async *check(
		source: Source,
		table: Table,
		recipe: Recipe
	): AsyncGenerator< CheckedRow[] > {
		const { only } = recipe.fixes;

		await loadMarkdown( recipe.steps );
		for await ( const rows of readRows( source, table ) ) {
			yield rows
				.filter( ( { number } ) => ! only || hasRow( only, number ) )
				.map( ( row ) => checkRow( row, recipe ) );
		}
	},
};

export type Passes = typeof passes;
