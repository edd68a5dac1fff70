import type { Plan } from '../api/types';
import type { Row } from '../formats/csv';
import type { PageStore } from './page-store';

const CACHED_PAGES = 4;

export interface StoredRow {
	/** As the file has it. */
	original: Row;
	plan: Plan;
}

/** The rows of a review in its page store. A changed page goes into a new slot, so that it can be discarded. */
export class Pages {
	/** The index of each page's first row. */
	readonly starts: number[] = [];

	private readonly slots: number[] = [];
	private readonly staged = new Map< number, number >();
	private readonly cache = new Map< number, StoredRow[] >();
	private nextSlot = 0;

	constructor( private readonly store: PageStore ) {}

	async add( start: number, rows: StoredRow[] ): Promise< void > {
		const slot = this.nextSlot++;

		await this.store.put( slot, JSON.stringify( rows ) );
		this.starts.push( start );
		this.slots.push( slot );
	}

	read( page: number ): Promise< StoredRow[] > {
		return this.load( this.slots[ page ] ?? -1 );
	}

	/** Prepares new plans for some of a page's rows, by row number. */
	async stage( page: number, plans: Map< number, Plan > ): Promise< void > {
		const earlier = this.staged.get( page );
		const rows = await ( earlier === undefined
			? this.read( page )
			: this.load( earlier ) );
		const slot = this.nextSlot++;

		await this.store.put(
			slot,
			JSON.stringify(
				rows.map( ( { original, plan } ) => ( {
					original,
					plan: plans.get( plan.row ) ?? plan,
				} ) )
			)
		);
		this.staged.set( page, slot );
		this.drop( earlier );
	}

	commit(): void {
		for ( const [ page, slot ] of this.staged ) {
			this.drop( this.slots[ page ] );
			this.slots[ page ] = slot;
		}
		this.staged.clear();
	}

	discard(): void {
		this.staged.forEach( ( slot ) => this.drop( slot ) );
		this.staged.clear();
	}

	private drop( slot?: number ): void {
		if ( slot !== undefined ) {
			this.store.drop?.( slot );
		}
	}

	private async load( slot: number ): Promise< StoredRow[] > {
		const rows: StoredRow[] =
			this.cache.get( slot ) ??
			JSON.parse( await this.store.get( slot ) );

		this.cache.delete( slot );
		this.cache.set( slot, rows );
		for ( const oldest of [ ...this.cache.keys() ].slice(
			0,
			-CACHED_PAGES
		) ) {
			this.cache.delete( oldest );
		}
		return rows;
	}
}
