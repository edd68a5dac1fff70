import { unescapeFormula } from '../formats/csv/formula';
import { readNumber } from '../values/numbers';
import type { Formula, Input } from './compile-formula';
import { evaluate, type Scope } from './formula/evaluate';
import {
	FaultFound,
	isPlaceholder,
	isTooLarge,
	LIMITS,
	type Fault,
} from './formula/syntax';
import {
	escapeCells,
	joinList,
	joinText,
	lacksCells,
	type Piece,
} from './join-parts';
import type { Separator } from './mapping';
import { listReadingIn, shapeCell } from './shape-cell';

/** What a formula gives for one row. */
export interface Result {
	text: string;
	/** Whether it has a calculated number. That has a point, whatever mark the file's numbers have. */
	hasPoint?: boolean;
	fault?: Fault;
}

/**
 * @param cells     The row's, with the user's fixes.
 * @param separator Between the names in the formula and its cells. The result is in our own format.
 * @param number    Reads a column's number.
 */
export function computeCell(
	cells: string[],
	formula: Formula,
	separator: Separator,
	number = readInput
): Result {
	const { inputs, output } = formula;
	const holdsMarkup = ( input?: Input ) =>
		input?.content === 'html' ||
		( input?.content === 'markdown' && output === 'markdown' );
	const scope: Scope = {
		cell: ( column ) => ( {
			text: inputCell( cells, formula, column ),
			column,
			markup: holdsMarkup( inputs[ column ] ) ? 'html' : undefined,
		} ),
		number: ( text, column ) => number( text, column, inputs[ column ] ),
		isHtml: output === 'html',
	};

	try {
		const pieces = evaluateAll( formula, scope );
		const text = join( pieces, formula, separator );

		return isTooLarge( text )
			? { text: '', fault: tooLarge( formula ) }
			: { text, hasPoint: pieces.some( isDecimalWithPoint ) };
	} catch ( error ) {
		if ( error instanceof FaultFound ) {
			return { text: '', fault: error.fault };
		}
		throw error;
	}
}

/** A column's cell as a formula gets it. */
export function inputCell(
	cells: string[],
	{ inputs, unescape }: Formula,
	column: number
): string {
	const raw = cells[ column ] ?? '';
	const input = inputs[ column ];
	const list = input?.values && listReadingIn( raw, input );
	const cell = shapeCell( raw, input, list ) ?? '';

	return unescape ? unescapeFormula( cell ) : cell;
}

function readInput(
	cell: string,
	column: number,
	input?: Input
): string | null {
	const decimal = input?.decimal ?? null;
	const number = readNumber( cell, { decimal } );

	if ( ! number && ! decimal && readNumber( cell, { decimal: '.' } ) ) {
		throw new FaultFound( { code: 'ambiguous_cell', cell, column } );
	}
	return number;
}

function evaluateAll( formula: Formula, scope: Scope ): Piece[] {
	let length = 0;

	return formula.parts.map( ( part ) => {
		if ( ! isPlaceholder( part ) ) {
			return part;
		}

		const value = evaluate( part, scope );

		length += value.text.length;
		if ( length > LIMITS.bytes ) {
			throw new FaultFound( tooLarge( formula ) );
		}
		return value;
	} );
}

function join(
	pieces: Piece[],
	{ output, needsCell }: Formula,
	separator: Separator
): string {
	if ( output === 'names' || output === 'paths' ) {
		return joinList( pieces, separator, output === 'paths' );
	}
	if ( needsCell && lacksCells( pieces ) ) {
		return '';
	}
	return joinText(
		output === 'text'
			? pieces
			: escapeCells( pieces, output === 'markdown' )
	);
}

function isDecimalWithPoint( piece: Piece ): boolean {
	return (
		typeof piece !== 'string' &&
		piece.column === undefined &&
		/^-?\d+\.\d+$/.test( piece.text )
	);
}

function tooLarge( { parts }: Formula ): Fault {
	const column = parts.find( isPlaceholder )?.column ?? -1;

	return { code: 'formula_size', cell: '', column };
}
