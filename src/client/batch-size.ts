import type { BatchRow } from '../api/types';

// A first batch passes the usual firewall limits of 128 KB and 1,000 values.
const FIRST = { bytes: 100_000, cells: 900, rows: 100 };
const MAX = { bytes: 2_000_000, cells: 50_000, rows: 2000 };

/** Fits batches to the server: they grow while it keeps up, and shrink when it refuses or runs out of time. */
export class BatchSize {
	/** A multiple of the first size. */
	private scale = 1;
	private ceiling = Infinity;
	/** How much the ceiling rises with each answer. */
	private recovery = 1;
	/** The rows that one request has time for. */
	private rows = MAX.rows;

	/** How many of the rows at the head of a queue make a batch; at least one. */
	fit( queue: BatchRow[] ): { count: number; full: boolean } {
		let bytes = 0;
		let cells = 0;

		for ( const [ index, row ] of queue.entries() ) {
			bytes += bytesOf( row );
			cells += 4 + ( row.cells?.length ?? 0 );

			const over =
				index >= Math.min( this.rows, FIRST.rows * this.scale ) ||
				bytes > Math.min( MAX.bytes, FIRST.bytes * this.scale ) ||
				cells > Math.min( MAX.cells, FIRST.cells * this.scale );

			if ( over ) {
				return { count: Math.max( 1, index ), full: true };
			}
		}
		return { count: queue.length, full: false };
	}

	answered( sent: number, settled: number ): void {
		// Rows that are sent and not written are planned twice.
		this.rows = Math.min(
			MAX.rows,
			settled < sent ? settled + 1 : Math.ceil( this.rows * 1.25 )
		);
		this.ceiling *= this.recovery;
		this.scale = Math.min( this.scale * 2, this.ceiling, 64 );
	}

	/** Makes the next batch half of one that failed, and says how long later ones stay so. A limit on size is fixed; a slow spell passes. */
	halve(
		batch: BatchRow[],
		lasting: 'once' | 'for-a-while' | 'for-good'
	): void {
		const half = batch.slice( 0, Math.ceil( batch.length / 2 ) + 1 );

		while ( this.fit( half ).count > Math.ceil( batch.length / 2 ) ) {
			this.scale *= 0.8;
		}
		if ( lasting !== 'once' ) {
			this.ceiling = this.scale;
			this.recovery = lasting === 'for-good' ? 1 : 1.05;
		}
	}

	/** Starts afresh, after one row and not the size has turned out to cause the failures. */
	reset(): void {
		this.scale = 1;
		this.ceiling = Infinity;
	}
}

// Quotes, line breaks and other scripts take more room in JSON than their length says.
function bytesOf( row: BatchRow ): number {
	return ( row.cells ?? [] ).reduce(
		( sum, cell ) => sum + cell.length * 1.2 + 3,
		20 +
			300 * ( row.problems?.length ?? 0 ) +
			( row.expect?.length ?? 0 ) +
			( row.stamp?.length ?? 0 )
	);
}
