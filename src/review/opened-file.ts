import type { ReadOptions, Source, Table } from '../formats/csv';
import type { ValueCounts, ValueQuestion } from '../guess/count-values';
import type { Questions } from '../guess/survey';
import type { CheckedRow } from '../recipe/check-row';
import type { Recipe } from '../recipe/recipe';
import type { Survey } from '../recipe/survey-result';
import type { Passes } from './passes';

/** A file that has been opened as a table. */
export class OpenedFile {
	private hashed?: Promise< string >;
	private surveyed?: { questions: string; survey: Survey };

	constructor(
		private readonly passes: Passes,
		readonly name: string,
		readonly source: Source,
		readonly table: Table
	) {}

	static async open(
		passes: Passes,
		name: string,
		source: Source,
		options: ReadOptions
	): Promise< OpenedFile > {
		return new OpenedFile(
			passes,
			name,
			source,
			await firstValue( passes.open( source, options ) )
		);
	}

	async survey(
		questions: Questions,
		onProgress?: ( share: number ) => void,
		signal?: AbortSignal
	): Promise< Survey > {
		if ( this.surveyed?.questions === JSON.stringify( questions ) ) {
			return this.surveyed.survey;
		}
		for await ( const value of this.passes.survey(
			this.source,
			this.table,
			questions
		) ) {
			signal?.throwIfAborted();
			if ( typeof value !== 'number' ) {
				this.surveyed = {
					questions: JSON.stringify( questions ),
					survey: value,
				};
				return value;
			}
			onProgress?.( value );
		}
		throw new Error( 'The reader gave no survey.' );
	}

	/** The distinct values of a column, with their numbers of rows. `valueQuestion()` makes the question. */
	async values(
		question: ValueQuestion,
		signal?: AbortSignal
	): Promise< ValueCounts > {
		for await ( const counts of this.passes.values(
			this.source,
			this.table,
			question
		) ) {
			signal?.throwIfAborted();
			if ( counts ) {
				return counts;
			}
		}
		throw new Error( 'The reader gave no values.' );
	}

	/** The same for the same bytes, whatever the file is called. */
	hash(): Promise< string > {
		this.hashed ??= firstValue( this.passes.hash( this.source ) );
		return this.hashed;
	}

	check( recipe: Recipe ): AsyncIterable< CheckedRow[] > {
		return this.passes.check( this.source, this.table, recipe );
	}
}

async function firstValue< Value >(
	pass: AsyncIterable< Value >
): Promise< Value > {
	for await ( const value of pass ) {
		return value;
	}
	throw new Error( 'The reader gave no result.' );
}
