import type { Api } from '../api/client';
import type { BatchRow, Counts, Plan, Problem } from '../api/types';
import type { Row } from '../csv';
import type { Mapping } from '../mapping/mapping';
import type { Recipe } from '../mapping/recipe';
import { wordFinding } from '../messages/findings';
import { checkRow, type CheckedRow } from '../validation/check-row';
import type { Control } from './control';
import { noCounts, outcomeOf, settle, type Line } from './ledger';
import type { Shelf } from './shelf';
import { sendRows } from './send-rows';
import type { Sheet } from './sheet';

interface Stored {
	source: Row;
	plan: Plan;
}

/** A row of the file, with its plan as it stands among the other rows. */
export interface ReviewedRow extends Stored {
	level: number;
}

/** The dry run of a whole file. The import sends exactly these rows, and does not read the file again. */
export class Review {
	counts: Counts = noCounts();

	private readonly lines: Line[] = [];
	/** The index of each page's first line. */
	private readonly starts: number[] = [];

	constructor(
		readonly sheet: Sheet,
		readonly mapping: Mapping,
		readonly recipe: Recipe,
		private readonly shelf: Shelf,
		/** An interrupted job that these rows continue. */
		readonly job?: number
	) {}

	get size(): number {
		return this.lines.length;
	}

	async run(
		api: Api,
		control: Control,
		onProgress: ( rows: number ) => void
	): Promise< void > {
		const { settings } = this.recipe;

		await sendRows( toBatchRows( this.sheet.check( this.recipe ) ), {
			api,
			control,
			send: ( batch ) => api.plan( settings, batch, this.job ),
			onAnswers: async ( answers ) => {
				await this.addPage(
					answers.map( ( [ { source }, plan ] ) => ( {
						source,
						plan,
					} ) )
				);
				onProgress( this.size );
			},
		} );
		this.counts = settle( this.lines, settings.match );
	}

	/** The rows that pass a test, a page at a time. Pages without one are not read. */
	async *rows(
		wanted: ( line: Line ) => boolean = () => true
	): AsyncGenerator< ReviewedRow[] > {
		for ( const [ page, start ] of this.starts.entries() ) {
			const lines = this.lines.slice( start, this.starts[ page + 1 ] );

			if ( lines.some( wanted ) ) {
				const stored: Stored[] = JSON.parse(
					await this.shelf.get( page )
				);

				yield stored.flatMap( ( row, index ) => {
					const line = lines[ index ];

					return line && wanted( line ) ? withLine( row, line ) : [];
				} );
			}
		}
	}

	/** The header of the column that a problem is in, or null when it concerns the whole row. */
	columnOf( { field }: Problem ): string | null {
		const step = this.recipe.steps.find(
			( candidate ) => candidate.field.name === field
		);

		return ( step && this.sheet.table.columns[ step.column ] ) ?? null;
	}

	// What the review did not let in is only recorded, even if the site has changed since and would now take it.
	toSend( { source, plan }: ReviewedRow ): BatchRow & { source: Row } {
		return plan.outcome === 'error' || plan.outcome === 'skip'
			? { row: plan.row, problems: plan.problems, source }
			: toBatchRow( checkRow( source, this.recipe ) );
	}

	/** The mapping as a job stores it, to continue with. */
	get storable(): Mapping {
		return this.mapping;
	}

	private async addPage( rows: Stored[] ): Promise< void > {
		const page = this.starts.push( this.size ) - 1;

		for ( const { plan } of rows ) {
			const { row, outcome, claim, provides, needs, unmet } = plan;

			this.lines.push( {
				row,
				page,
				planned: outcome,
				level: 0,
				claim,
				provides,
				needs,
				unmet,
			} );
		}
		await this.shelf.put( page, JSON.stringify( rows ) );
	}
}

function withLine( { source, plan }: Stored, line: Line ): ReviewedRow {
	const problems = line.clash
		? [ line.clash, ...( plan.problems ?? [] ) ]
		: plan.problems;

	return {
		source,
		level: line.level,
		plan: { ...plan, outcome: outcomeOf( line ), problems },
	};
}

function toBatchRow( {
	row,
	values,
	findings,
}: CheckedRow ): BatchRow & { source: Row } {
	return {
		row: row.number,
		cells: values ?? undefined,
		problems: findings.length > 0 ? findings.map( wordFinding ) : undefined,
		source: row,
	};
}

async function* toBatchRows( chunks: AsyncIterable< CheckedRow[] > ) {
	for await ( const chunk of chunks ) {
		yield chunk.map( toBatchRow );
	}
}
