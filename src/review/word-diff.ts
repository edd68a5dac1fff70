export interface Piece {
	kind: 'same' | 'removed' | 'added';
	text: string;
}

// Beyond these, all that lies between the first and the last difference counts as changed.
const MAX_CHARACTERS = 100_000;
const MAX_EDITS = 400;

// Scripts without spaces are compared by character.
const LETTER =
	'(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}])[\\p{L}\\p{N}]';
const TOKEN = new RegExp( `(?:${ LETTER }\\p{M}*)+|\\s+|.\\p{M}*`, 'gsu' );
const IN_WORD = new RegExp( `${ LETTER }|[\\p{M}\\p{Cs}]`, 'u' );
const LONGEST_WORD = 24;
const NUMBER = /^-?[\d.,]{1,24}$/;

/** Compares two texts word by word. The cost is bounded, whatever their size. */
export function diffWords( before: string, after: string ): Piece[] {
	// Numbers are compared whole: marking only the cents of a price would mislead.
	if ( before !== after && NUMBER.test( before ) && NUMBER.test( after ) ) {
		return [
			{ kind: 'removed', text: before },
			{ kind: 'added', text: after },
		];
	}

	const shorter = Math.min( before.length, after.length );
	let head = 0;
	let tail = 0;

	while (
		head < shorter &&
		before.charCodeAt( head ) === after.charCodeAt( head )
	) {
		head++;
	}
	head = wholeWords( head, ( count ) => before.charAt( count - 1 ) );
	while (
		tail < shorter - head &&
		before.charCodeAt( before.length - 1 - tail ) ===
			after.charCodeAt( after.length - 1 - tail )
	) {
		tail++;
	}
	tail = wholeWords( tail, ( count ) =>
		before.charAt( before.length - count )
	);

	const old = before.slice( head, before.length - tail );
	const now = after.slice( head, after.length - tail );
	const middle =
		old.length + now.length > MAX_CHARACTERS
			? null
			: shortestEdit(
					old.match( TOKEN ) ?? [],
					now.match( TOKEN ) ?? []
				);

	return joined( [
		{ kind: 'same', text: before.slice( 0, head ) },
		...( middle ??
			( [
				{ kind: 'removed', text: old },
				{ kind: 'added', text: now },
			] as const ) ),
		{ kind: 'same', text: before.slice( before.length - tail ) },
	] );
}

// Shortens a common start or end of the two texts so that it does not stop inside a word.
function wholeWords(
	length: number,
	last: ( count: number ) => string
): number {
	let count = length;

	while (
		IN_WORD.test( last( count ) ) &&
		( length - count < LONGEST_WORD || /\p{Cs}/u.test( last( count ) ) )
	) {
		count--;
	}
	return count;
}

// Myers' algorithm: `reach[ edits ][ step ]` is how far into `a` one gets with that many edits, `step` of them removals.
function shortestEdit( a: string[], b: string[] ): Piece[] | null {
	const reach: number[][] = [];
	const from = ( edits: number, step: number ) => {
		const adding = reach[ edits - 1 ]?.[ step ] ?? -1;
		const removing = ( reach[ edits - 1 ]?.[ step - 1 ] ?? -2 ) + 1;

		return {
			x: Math.max( 0, adding, removing ),
			removed: removing > adding,
		};
	};

	for ( let edits = 0; edits <= MAX_EDITS; edits++ ) {
		const row: number[] = [];

		reach.push( row );
		for ( let step = 0; step <= edits; step++ ) {
			const shift = edits - 2 * step;
			let { x } = from( edits, step );

			while ( x < a.length && a[ x ] === b[ x + shift ] ) {
				x++;
			}
			row.push( x );
			if ( x >= a.length && x + shift >= b.length ) {
				return trace( edits, step );
			}
		}
	}
	return null;

	function trace( edits: number, step: number ): Piece[] {
		const { x, removed } = from( edits, step );
		const same: Piece = {
			kind: 'same',
			text: a.slice( x, reach[ edits ]?.[ step ] ).join( '' ),
		};

		if ( edits === 0 ) {
			return [ same ];
		}
		return [
			...trace( edits - 1, removed ? step - 1 : step ),
			removed
				? { kind: 'removed', text: a[ x - 1 ] ?? '' }
				: { kind: 'added', text: b[ x + edits - 2 * step - 1 ] ?? '' },
			same,
		];
	}
}

// Changed words with only a space between them read better as one change.
function joined( pieces: Piece[] ): Piece[] {
	const filled = pieces.filter( ( { text } ) => text !== '' );
	const result: Piece[] = [];
	let removed = '';
	let added = '';
	const flush = () => {
		result.push(
			{ kind: 'removed', text: removed },
			{ kind: 'added', text: added }
		);
		removed = added = '';
	};

	filled.forEach( ( { kind, text }, index ) => {
		const last = result.at( -1 );
		const changing = removed !== '' || added !== '';
		const bridge =
			text === ' ' &&
			changing &&
			( filled[ index + 1 ]?.kind ?? 'same' ) !== 'same';

		if ( kind !== 'same' || bridge ) {
			removed += kind === 'added' ? '' : text;
			added += kind === 'removed' ? '' : text;
		} else if ( last && ! changing ) {
			last.text += text;
		} else {
			flush();
			result.push( { kind, text } );
		}
	} );
	flush();
	return result.filter( ( { text } ) => text !== '' );
}

/** Shortens unchanged text to `context` characters around each change, and each change to `longest`. */
export function abridge(
	pieces: Piece[],
	context: number,
	longest: number
): Piece[] {
	return pieces.map( ( { kind, text }, index ) => {
		const same = kind === 'same';
		const afterChange = index > 0 || pieces.length === 1 ? context : 0;
		const start = same ? afterChange : longest;
		const end = same && index < pieces.length - 1 ? context : 0;

		if ( text.length <= start + end + 8 ) {
			return { kind, text };
		}

		// Cut between words, where there is a space nearby.
		const opening = text.slice( 0, start ).replace( /(\s)\S{1,12}$/, '$1' );
		const closing = text
			.slice( text.length - end )
			.replace( /^\S{1,12}(\s)/, '$1' );

		return {
			kind,
			text: `${ opening }…${ closing }`.replace( /\p{Cs}/gu, '' ),
		};
	} );
}
