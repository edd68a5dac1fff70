import type { Counts, Plan, Problem } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { checkRow, type CheckedRow } from '../recipe/check-row';
import { loadMarkdown } from '../recipe/content';
import type { Mapping } from '../recipe/mapping';
import { amendRecipe, type Recipe } from '../recipe/recipe';
import { hasRow } from '../recipe/row-ranges';
import { storable } from '../recipe/storable';
import { affectedBy, type Affected } from './affected';
import { noCounts, checkAcrossRows } from './cross-row-check';
import { findTakenNames } from './numbering';
import type { OpenedFile } from './opened-file';
import type { PageStore } from './page-store';
import { Pages } from './pages';
import { planRows } from './plan-rows';
import { reviewedRow, type ReviewedRow } from './reviewed-row';
import type { RowState } from './row-state';
import { Tally, type Totals } from './tally';

export type { ReviewedRow };

// Small enough that loading a whole page to show one row causes no visible delay.
const PAGE_ROWS = 200;

// One round is enough unless the site already has `name-2` and so on. After the last, the import numbers what is left.
const ROUNDS_OF_NUMBERING = 50;

/** A row that is planned again, with the index of its state and the page that stores it. */
interface PlacedRow extends CheckedRow {
	index: number;
	page: number;
	number?: number;
}

/** The dry run of a whole file. The import sends exactly these rows, and does not read the file again. */
export class Review {
	counts: Counts = noCounts();
	totals: Totals = { causes: [], changes: [], additions: [], effects: [] };

	readonly rowStates: RowState[] = [];
	readonly tally = new Tally();
	private readonly pages: Pages;

	constructor(
		readonly file: OpenedFile,
		public mapping: Mapping,
		public recipe: Recipe,
		store: PageStore,
		/** An interrupted job that these rows continue. */
		readonly job?: number
	) {
		this.pages = new Pages( store );
	}

	get size(): number {
		return this.rowStates.length;
	}

	/** The mapping as a job stores it, to continue with. */
	get storable(): Mapping {
		return storable( this.mapping, this.recipe );
	}

	async run(
		api: Api,
		control: Control,
		onProgress: ( rows: number ) => void
	): Promise< void > {
		const { recipe, pages, rowStates: states } = this;

		// A worker checks the file, but this thread checks rows again when they are edited or sent.
		await loadMarkdown( recipe.steps );
		await planRows(
			{ api, control, recipe, job: this.job },
			this.file.check( recipe ),
			async ( answers ) => {
				for ( let at = 0; at < answers.length; at += PAGE_ROWS ) {
					const part = answers.slice( at, at + PAGE_ROWS );
					const page = pages.starts.length;

					await pages.add(
						this.size,
						part.map( ( [ { row }, plan ] ) => ( {
							original: row,
							plan,
						} ) )
					);
					for ( const [ { uniques }, plan ] of part ) {
						states.push(
							this.tally.stateOf( plan, page, recipe, uniques )
						);
					}
				}
				onProgress( this.size );
			}
		);
		await this.resolveNames( api, control );
	}

	/**
	 * Applies other fixes or options, and plans the rows that they affect again. If that fails, nothing has changed.
	 *
	 * @return How many rows were planned.
	 */
	async amend(
		change: Partial< Pick< Mapping, 'fixes' | 'options' > >,
		api: Api,
		control: Control,
		onProgress?: ( rows: number ) => void
	): Promise< number > {
		const mapping = { ...this.mapping, ...change };
		const recipe = amendRecipe( this.recipe, mapping );
		const count = await this.planAgain(
			api,
			control,
			recipe,
			this.recheck( recipe, control, affectedBy( this.recipe, recipe ) ),
			onProgress
		);

		this.mapping = mapping;
		this.recipe = recipe;
		await this.resolveNames( api, control );
		return count;
	}

	/** The rows that pass a test, a page at a time. Pages without such a row are not read. */
	async *rows(
		wanted: ( state: RowState ) => boolean = () => true
	): AsyncGenerator< ReviewedRow[] > {
		for await ( const found of this.find( wanted ) ) {
			yield found.map( ( { stored, state } ) =>
				reviewedRow( stored, state, this.recipe )
			);
		}
	}

	/** The row at an index of `rowStates`. */
	async rowAt( index: number ): Promise< ReviewedRow | undefined > {
		const state = this.rowStates[ index ];

		if ( ! state ) {
			return undefined;
		}

		const rows = await this.pages.read( state.page );
		const stored = rows[ index - ( this.pages.starts[ state.page ] ?? 0 ) ];

		return stored && reviewedRow( stored, state, this.recipe );
	}

	/** The header of the column that a problem is in, or null when it concerns the whole row. */
	columnOf( { field }: Pick< Problem, 'field' > ): string | null {
		const step = this.recipe.steps.find(
			( candidate ) => candidate.field.name === field
		);

		return step
			? ( this.file.table.columns[ step.column ] ?? step.field.label )
			: null;
	}

	// Replaces the plans of all these rows, or of none.
	private async planAgain(
		api: Api,
		control: Control,
		recipe: Recipe,
		rows: AsyncIterable< PlacedRow[] >,
		onProgress?: ( rows: number ) => void
	): Promise< number > {
		const states = new Map< number, RowState >();

		try {
			await planRows(
				{ api, control, recipe, job: this.job },
				rows,
				async ( answers ) => {
					const byPage = new Map< number, Map< number, Plan > >();

					for ( const [ row, plan ] of answers ) {
						const { uniques, index, page } = row;
						const plans = byPage.get( page ) ?? new Map();

						states.set(
							index,
							this.tally.stateOf( plan, page, recipe, uniques )
						);
						plans.set( plan.row, plan );
						byPage.set( page, plans );
					}
					for ( const [ page, plans ] of byPage ) {
						await this.pages.stage( page, plans );
					}
					onProgress?.( states.size );
				}
			);
			await control.proceed();
		} catch ( error ) {
			this.pages.discard();
			throw error;
		}
		this.pages.commit();
		states.forEach(
			( state, index ) => ( this.rowStates[ index ] = state )
		);
		return states.size;
	}

	// Checks across rows, and plans a row again if a row of another batch has the same slug or made-up username.
	private async resolveNames( api: Api, control: Control ): Promise< void > {
		this.checkAcrossRows();
		for ( let round = 0; round < ROUNDS_OF_NUMBERING; round++ ) {
			const numbers = findTakenNames( this.rowStates );
			const isTaken = ( { row }: RowState ) => numbers.has( row );
			const affected = { maybe: isTaken, surely: isTaken };

			if ( numbers.size === 0 ) {
				return;
			}
			await this.planAgain(
				api,
				control,
				this.recipe,
				this.recheck( this.recipe, control, affected, numbers )
			);
			this.checkAcrossRows();
		}
	}

	private async *recheck(
		recipe: Recipe,
		control: Control,
		{ maybe, surely }: Affected,
		numbers?: Map< number, number >
	) {
		for await ( const found of this.find( maybe ) ) {
			await control.proceed();
			yield found
				.filter( ( { state, stored } ) =>
					surely( state, stored.original )
				)
				.map( ( { state: { page, row }, stored, index } ) => ( {
					...checkRow( stored.original, recipe ),
					index,
					page,
					number: numbers?.get( row ),
				} ) );
		}
	}

	private async *find( wanted: ( state: RowState ) => boolean ) {
		const { starts } = this.pages;

		for ( const [ page, start ] of starts.entries() ) {
			const states = this.rowStates.slice( start, starts[ page + 1 ] );

			if ( states.some( wanted ) ) {
				yield ( await this.pages.read( page ) ).flatMap(
					( stored, at ) => {
						const state = states[ at ];

						return state && wanted( state )
							? { stored, state, index: start + at }
							: [];
					}
				);
			}
		}
	}

	private checkAcrossRows(): void {
		const { settings, steps, fixes } = this.recipe;
		const unique = steps.flatMap( ( { field, rules } ) =>
			rules?.unique ? field.name : []
		);

		for ( const state of this.rowStates ) {
			state.leftOut =
				!! fixes.leftOut && hasRow( fixes.leftOut, state.row );
		}
		this.counts = checkAcrossRows( this.rowStates, settings.match, unique );
		this.totals = this.tally.totals( this.rowStates );
	}
}
