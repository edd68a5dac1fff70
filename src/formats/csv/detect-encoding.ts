import { guessCodePage } from './code-page';
import { decodeAll } from './decoder';
import { gatherEvidence, isUtf8 } from './encoding-evidence';
import { requireEncoding } from './encodings';
import { excerpt, type ReadProblem } from './problems';
import type { Source } from './source';
import type { ReadOptions } from './table';
import { findByteOrderMark, findWideEncoding } from './unicode-marks';

export interface EncodingChoice {
	encoding: string;
	guessed: boolean;
	example: string | null;
	warnings: ReadProblem[];
}

// The encoding that the user or the first bytes settle. Null means UTF-8 or a code page.
export function findStatedEncoding(
	head: Uint8Array,
	options: ReadOptions
): string | null {
	const marked = findByteOrderMark( head )?.encoding;

	if ( options.encoding ) {
		const named = requireEncoding( options.encoding );
		const leavesOrderOpen = /^utf.?(?:16|32)$/i.test( options.encoding );

		return leavesOrderOpen
			? ( marked ?? findWideEncoding( head ) ?? named )
			: named;
	}
	// Scripts put a UTF-8 mark before text in any code page, so it proves nothing.
	return marked === 'utf-8' ? null : ( marked ?? findWideEncoding( head ) );
}

export async function detectEncoding(
	source: Source,
	head: Uint8Array,
	options: ReadOptions
): Promise< EncodingChoice > {
	const stated = findStatedEncoding( head, options );
	const certain = { guessed: false, example: null, warnings: [] };

	if ( stated || ( await isUtf8( source ) ) ) {
		return { ...certain, encoding: stated ?? 'utf-8' };
	}
	if ( options.layout?.encoding ) {
		return {
			...certain,
			encoding: requireEncoding( options.layout.encoding ),
		};
	}

	const start = findByteOrderMark( head )?.length ?? 0;
	const evidence = await gatherEvidence( source, start );

	// Text in a code page is almost never valid UTF-8 by chance.
	if ( evidence.valid >= evidence.invalid ) {
		const text = await decodeAll( evidence.bytes, 'utf-8' );
		const example = excerpt( text.split( '\n', 1 ).join() );

		return {
			encoding: 'utf-8',
			guessed: true,
			example,
			warnings: [ { code: 'mixed-encodings', params: { example } } ],
		};
	}

	const { encoding, example, rival } = await guessCodePage(
		evidence.bytes,
		options.locale
	);
	const warnings: ReadProblem[] = [];

	if ( rival ) {
		warnings.push( {
			code: 'encoding-unsure',
			params: {
				encoding,
				example,
				other: rival.encoding,
				otherExample: rival.example,
			},
		} );
	}
	return { encoding, guessed: true, example, warnings };
}
