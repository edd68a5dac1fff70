import {
	openTable,
	ReadError,
	readRows,
	type ReadOptions,
	type ReadProblem,
	type Row,
} from '..';

export type Content = string | Uint8Array;

export function toSource( content: Content ): Blob {
	return new Blob( [
		typeof content === 'string' ? content : Uint8Array.from( content ),
	] );
}

export async function read(
	content: Content,
	options?: ReadOptions,
	chunkBytes?: number
) {
	const source = toSource( content );
	const table = await openTable( source, options );
	const chunks: Row[][] = [];

	for await ( const chunk of readRows(
		source,
		table,
		undefined,
		chunkBytes
	) ) {
		chunks.push( chunk );
	}
	const rows = chunks.flat();

	return {
		table,
		rows,
		cells: rows.map( ( row ) => row.cells ),
		warnings: table.warnings.map( ( warning ) => warning.code ),
		/** Each row's number with the code of its problem or warning. */
		marks: rows.map(
			( { number, problem, warning } ) =>
				`${ number } ${ ( problem ?? warning )?.code ?? 'ok' }`
		),
	};
}

export async function refusal(
	content: Content,
	options?: ReadOptions
): Promise< ReadProblem | null > {
	try {
		await read( content, options );
		return null;
	} catch ( error ) {
		if ( error instanceof ReadError ) {
			return error.problem;
		}
		throw error;
	}
}
