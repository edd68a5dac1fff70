import type { Source } from '../formats/csv';
import { fileChanged } from '../formats/csv/source';
import type { Passes } from '../review/passes';

/**
 * Makes each pass fail if the file is no longer what it was when it was first opened. Chromium refuses to read such
 * a file by itself. Firefox reads the new bytes, up to the old length, so the file is hashed again after each pass.
 */
export function watchFile( passes: Passes ): Passes {
	const firstHashes = new WeakMap< Source, string >();

	async function confirm( source: Source ): Promise< string > {
		for await ( const hash of passes.hash( source ) ) {
			if ( hash === ( firstHashes.get( source ) ?? hash ) ) {
				firstHashes.set( source, hash );
				return hash;
			}
		}
		throw fileChanged();
	}

	async function* watch< Value >(
		source: Source,
		pass: AsyncIterable< Value >
	): AsyncGenerator< Value > {
		// The last value is the one that callers act on, so it is held back until the file has been checked.
		let held: Value[] = [];

		if ( ! firstHashes.has( source ) ) {
			await confirm( source );
		}
		try {
			for await ( const value of pass ) {
				yield* held;
				held = [ value ];
			}
		} catch ( error ) {
			// A file that is half old and half new can fail in any way.
			await confirm( source );
			throw error;
		}
		await confirm( source );
		yield* held;
	}

	return {
		open: ( source, options ) =>
			watch( source, passes.open( source, options ) ),
		survey: ( source, table, questions ) =>
			watch( source, passes.survey( source, table, questions ) ),
		values: ( source, table, question ) =>
			watch( source, passes.values( source, table, question ) ),
		async *hash( source ) {
			yield firstHashes.get( source ) ?? ( await confirm( source ) );
		},
		// Checked first too: the server takes minutes over a large file.
		async *check( source, table, recipe ) {
			await confirm( source );
			yield* watch( source, passes.check( source, table, recipe ) );
		},
	};
}
