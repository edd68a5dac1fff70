import { diffArrays } from 'diff';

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
		return replaced( before, after );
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

	return joined( [
		{ kind: 'same', text: before.slice( 0, head ) },
		...shortestEdit( old, now ),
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

// The fewest words to remove and add, or both texts whole when they are beyond the bounds.
function shortestEdit( old: string, now: string ): Piece[] {
	const words = ( text: string ): string[] => text.match( TOKEN ) ?? [];
	const changes =
		old.length + now.length <= MAX_CHARACTERS &&
		diffArrays( words( old ), words( now ), { maxEditLength: MAX_EDITS } );

	if ( ! changes ) {
		return replaced( old, now );
	}
	return changes.map( ( { added, removed, value } ) => {
		const kind = removed ? 'removed' : 'same';

		return { kind: added ? 'added' : kind, text: value.join( '' ) };
	} );
}

function replaced( old: string, now: string ): Piece[] {
	return [
		{ kind: 'removed', text: old },
		{ kind: 'added', text: now },
	];
}

// Changed words with only a space between them read better as one change.
function joined( pieces: Piece[] ): Piece[] {
	const filled = pieces.filter( ( { text } ) => text !== '' );
	const result: Piece[] = [];
	let removed = '';
	let added = '';
	const flush = () => {
		result.push( ...replaced( removed, added ) );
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
