import { fitRow } from './fit-row';
import { checkRowCount } from './limits';
import { readRecords } from './read-records';
import type { Source } from './source';
import type { Layout, Row } from './table';

// A cell may share memory with its whole chunk: copy the ones that are kept for long.
export async function* readRows(
	source: Source,
	table: Layout,
	onProgress?: ( bytesRead: number ) => void,
	chunkBytes?: number
): AsyncGenerator< Row[] > {
	let count = 0;

	for await ( const chunk of readRecords( source, table, chunkBytes ) ) {
		const rows = chunk.rows
			.filter( ( row ) => row.number >= table.firstRow )
			.map( ( row ) => fitRow( row, table ) );

		count += rows.length;
		checkRowCount( count );
		onProgress?.( chunk.bytesRead );
		if ( rows.length ) {
			yield rows;
		}
	}
}
