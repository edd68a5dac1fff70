import { ReadError } from './problems';
import type { Row } from './table';

const MB = 1024 * 1024;

export const LIMITS = {
	fileBytes: 2048 * MB,
	rows: 5_000_000,
	columns: 2000,
	cellBytes: 16 * MB,
	// A row is held whole, so without this the limits above would allow 32 GB.
	rowBytes: 128 * MB,
} as const;

// Far above the limit on columns, because spreadsheets write thousands of trailing separators.
export const MOST_CELLS_IN_ROW = 20_000;

export function cellTooLarge( row: number ): ReadError {
	return new ReadError( 'cell-too-large', {
		row,
		limit: LIMITS.cellBytes / MB,
	} );
}

export function rowTooLarge( row: number ): ReadError {
	return new ReadError( 'row-too-large', {
		row,
		limit: LIMITS.rowBytes / MB,
	} );
}

export function checkFileSize( bytes: number ): void {
	if ( bytes > LIMITS.fileBytes ) {
		throw new ReadError( 'file-too-large', {
			limit: LIMITS.fileBytes / MB / 1024,
		} );
	}
}

export function checkColumnCount( count: number ): void {
	if ( count > LIMITS.columns ) {
		throw new ReadError( 'too-many-columns', { limit: LIMITS.columns } );
	}
}

export function checkRowCount( count: number ): void {
	if ( count > LIMITS.rows ) {
		throw new ReadError( 'too-many-rows', { limit: LIMITS.rows } );
	}
}

export function checkRowSize( { number, cells }: Row ): void {
	const length = cells.reduce( ( sum, cell ) => sum + cell.length, 0 );

	// A UTF-16 unit takes one to three bytes in UTF-8, so few rows need counting.
	if ( length * 3 <= LIMITS.cellBytes ) {
		return;
	}
	const sizes = cells.map( utf8Length );

	if ( sizes.some( ( size ) => size > LIMITS.cellBytes ) ) {
		throw cellTooLarge( number );
	}
	if ( sizes.reduce( ( sum, size ) => sum + size ) > LIMITS.rowBytes ) {
		throw rowTooLarge( number );
	}
}

function utf8Length( text: string ): number {
	return new TextEncoder().encode( text ).length;
}
