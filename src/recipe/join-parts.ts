import type { Value } from './formula/evaluate';
import { ESCAPED_IN_MARKDOWN, escapeHtml, SPECIAL } from './formula/html';
import { splitList, toOwnList, writePath } from './lists';
import type { Separator } from './mapping';

/** A formula's own text, or what one of its placeholders gave. */
export type Piece = string | Value;

/** Whether there are cells among the pieces, and all are blank. */
export function lacksCells( pieces: Piece[] ): boolean {
	const values = pieces.filter( isValue );

	return (
		values.length > 0 && values.every( ( { text } ) => text.trim() === '' )
	);
}

/** Spaces between two cells are dropped beside a blank one, so `{First} {Middle} {Last}` has no gap. */
export function joinText( pieces: Piece[] ): string {
	let text = '';
	let gap = '';

	for ( const piece of pieces ) {
		const next = isValue( piece ) ? piece.text : piece;

		if ( ! isValue( piece ) && /^ +$/.test( piece ) ) {
			gap = piece;
		} else if ( next !== '' ) {
			text += text === '' ? next : gap + next;
			gap = '';
		}
	}
	return text;
}

/** Escapes the cells that are text. Inside a tag or a shortcode, quotation marks are escaped too. */
export function escapeCells( pieces: Piece[], isMarkdown: boolean ): Piece[] {
	let isInTag = false;

	return pieces.map( ( piece ) => {
		if ( ! isValue( piece ) ) {
			const [ last ] = piece.match( /[<>[\]]/g )?.slice( -1 ) ?? [];

			isInTag = last ? last === '<' || last === '[' : isInTag;
			return piece;
		}
		if ( piece.markup === 'html' ) {
			return piece;
		}
		if ( isMarkdown ) {
			return { text: piece.text.replaceAll( '<', ESCAPED_IN_MARKDOWN ) };
		}

		const special = isInTag ? SPECIAL.tag : SPECIAL.text;
		const once = piece.markup === 'entities';

		return { text: escapeHtml( piece.text, special, once ) };
	} );
}

/**
 * A list in our own format, without blank names.
 *
 * A cell's separators count as they do in a mapped column, unless they would part what the formula has joined: in
 * `{Region} > {Town}` a town stays one town, whatever commas and pipes it has.
 */
export function joinList(
	pieces: Piece[],
	separator: Separator,
	nested: boolean
): string {
	const paths = toItems( pieces, separator, nested ).flatMap( ( levels ) => {
		const cell = levels.length === 1 && onlyCell( levels[ 0 ] ?? [] );

		return cell
			? splitList( toOwnList( cell, separator ), nested )
			: [ levels.flatMap( ( level ) => namesOf( level, nested ) ) ];
	} );

	return paths
		.filter( ( path ) => path.length > 0 )
		.map( writePath )
		.join( '|' );
}

// Divides the pieces at the formula's own separators: items, their levels, and the pieces of each.
function toItems(
	pieces: Piece[],
	separator: Separator,
	nested: boolean
): Piece[][][] {
	const items: Piece[][][] = [ [ [] ] ];
	const tokens = pieces.flatMap( ( piece ): Piece[] =>
		isValue( piece )
			? [ piece ]
			: piece.split( /(\\[\\|>,;]|&#?\w+;|[|>,;])/ )
	);

	for ( const token of tokens ) {
		const levels = items.at( -1 ) ?? [];

		if ( token === '|' || token === separator ) {
			items.push( [ [] ] );
		} else if ( token === '>' && nested ) {
			levels.push( [] );
		} else {
			const isEscaped =
				! isValue( token ) && /^\\[\\|>,;]$/.test( token );

			levels.at( -1 )?.push( isEscaped ? token.slice( 1 ) : token );
		}
	}
	return items;
}

// A cell that has a level to itself may hold several, as in `Shop > {Category}`.
function namesOf( level: Piece[], nested: boolean ): string[] {
	const cell = onlyCell( level );

	if ( cell ) {
		const oneItem = cell.replace( /\\[\\|>]|\|/g, ( mark ) =>
			mark === '|' ? '\\|' : mark
		);

		return splitList( oneItem, nested ).flat();
	}

	const name = lacksCells( level ) ? '' : joinText( level ).trim();

	return name === '' ? [] : [ name ];
}

// The text of the one cell among pieces that are otherwise spaces.
function onlyCell( pieces: Piece[] ): string | undefined {
	const [ only, second ] = pieces.filter(
		( piece ) => isValue( piece ) || piece.trim() !== ''
	);

	return only && isValue( only ) && ! second ? only.text.trim() : undefined;
}

function isValue( piece: Piece ): piece is Value {
	return typeof piece !== 'string';
}
