/** The rows that are still to be sent, read from their source only as far ahead as they are needed. */
export class RowQueue< Row > {
	rows: Row[] = [];

	private readonly source: AsyncIterator< Row[] >;
	private drained = false;

	constructor( chunks: AsyncIterable< Row[] > | Iterable< Row[] > ) {
		this.source = ( async function* () {
			yield* chunks;
		} )();
	}

	/** Reads on until the queue has enough, or the source has ended. */
	async fill( isEnough: ( rows: Row[] ) => boolean ): Promise< void > {
		while ( ! this.drained && ! isEnough( this.rows ) ) {
			const next = await this.source.next();

			if ( next.done ) {
				this.drained = true;
			} else {
				this.rows = this.rows.concat( next.value );
			}
		}
	}

	async close(): Promise< void > {
		await this.source.return?.();
	}
}
