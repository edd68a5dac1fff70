import { readNumber } from '../../values/numbers';
import {
	ARITHMETIC,
	hasTooManyDigits,
	round,
	toFraction,
	writeFraction,
	type Fraction,
} from './fraction';
import { escapeHtml, SPECIAL, stripHtml } from './html';
import { splitName } from './person-name';
import {
	FaultFound,
	isTooLarge,
	LIMITS,
	mayBeTooLarge,
	sizeOf,
	suits,
	type Argument,
	type Call,
	type Fault,
	type Placeholder,
} from './syntax';
import { capitalize, downcase, slug, split, truncate } from './text-steps';

/** A cell or a literal on its way through the steps. */
export interface Value {
	text: string;
	/** Whose decimal mark its numbers have. A literal and a calculated number have a point. */
	column?: number;
	/** Undefined for plain text. `entities` is HTML that has lost its tags. */
	markup?: 'html' | 'entities';
	/** The exact number of which the text may be a rounding. */
	fraction?: Fraction;
}

/** What a formula knows of one row. */
export interface Scope {
	cell: ( column: number ) => Value;
	/** A text from a column as a number with a point, or null. */
	number: ( text: string, column: number ) => string | null;
	/** Whether the result is HTML, as the formula's own texts then are. */
	isHtml: boolean;
}

/** Takes a placeholder's cell through its steps. Throws a FaultFound. */
export function evaluate(
	placeholder: Pick< Placeholder, 'column' | 'calls' >,
	scope: Scope
): Value {
	return new Evaluation( scope, placeholder.column ).run( placeholder.calls );
}

class Evaluation {
	private pieces: string[] = [];

	constructor(
		private readonly scope: Scope,
		private readonly column: number
	) {}

	run( calls: Call[] ): Value {
		let value = this.valueOf( this.column );

		for ( const call of calls ) {
			const args = call.args.map( ( each ) => this.valueOf( each ) );

			value = this.checked( this.apply( value, call, args ) );
		}
		return value;
	}

	private valueOf( argument: Argument ): Value {
		if ( typeof argument === 'number' ) {
			return this.checked( this.scope.cell( argument ) );
		}

		const isMarkup = this.scope.isHtml && /[<&]/.test( argument );

		return { text: argument, markup: isMarkup ? 'html' : undefined };
	}

	private apply( value: Value, { name }: Call, args: Value[] ): Value {
		const { text, column, markup } = value;
		const [ first, second ] = args;
		const argument = first ?? { text: '' };
		const to = ( next: string ) => ( { text: next, column, markup } );

		switch ( name ) {
			case 'upcase':
				return to( text.toUpperCase() );
			case 'downcase':
				return to( downcase( text ) );
			case 'capitalize':
				return to( capitalize( text ) );
			case 'strip':
				return to( text.trim() );
			case 'strip_html':
				return { ...to( stripHtml( text ) ), markup: 'entities' };
			case 'escape':
				return {
					...to( escapeHtml( text, SPECIAL.liquid ) ),
					markup: 'html',
				};
			case 'replace':
				return this.replace( value, argument.text, second );
			case 'split':
				this.pieces = split( text, argument.text );
				return value;
			case 'first':
				return to( this.pieces[ 0 ] ?? '' );
			case 'last':
				return to( this.pieces.at( -1 ) ?? '' );
			case 'item': {
				const position = this.count( 'position', first, 1 );
				const index = position > 0 ? position - 1 : position;

				return to( this.pieces.at( index ) ?? '' );
			}
			case 'truncate': {
				const length = this.count( 'length', first, 50 );
				const ending = second ? this.within( value, second ) : '...';

				return to( truncate( text, length, ending ) );
			}
			case 'default':
				return text.trim() === '' ? argument : value;
			case 'slug':
				return { text: slug( text ), column };
			case 'first_name':
				return to( splitName( text )[ 0 ] );
			case 'last_name':
				return to( splitName( text )[ 1 ] );
			default:
				// A blank cell is not 0: it stays blank, and so keeps a record's value.
				return text.trim() === ''
					? to( '' )
					: this.calculate( value, name, first );
		}
	}

	private replace( value: Value, from: string, to?: Value ): Value {
		const pieces = from === '' ? [] : value.text.split( from );
		const count = pieces.length - 1;

		if ( count < 1 ) {
			return value;
		}

		const glue = to ? this.within( value, to ) : '';
		const sizeBy = ( measure: ( text: string ) => number ) =>
			measure( value.text ) +
			count * ( measure( glue ) - measure( from ) );

		if (
			mayBeTooLarge( sizeBy( ( { length } ) => length ) ) &&
			sizeBy( sizeOf ) > LIMITS.bytes
		) {
			this.fail( 'formula_size', value );
		}

		const { column, markup } = value;

		if (
			! this.scope.isHtml ||
			to?.markup !== 'html' ||
			markup === 'html'
		) {
			return { text: pieces.join( glue ), column, markup };
		}

		// Markup goes into a text, as in `replace: ";", "<br>"`. The text around it is escaped now.
		const escaped = pieces.map( ( piece ) =>
			escapeHtml( piece, SPECIAL.tag, markup === 'entities' )
		);

		return { text: escaped.join( glue ), column, markup: 'html' };
	}

	// An argument's text for putting into a value. HTML is not escaped later, so another column's text is escaped now.
	private within( value: Value, argument: Value ): string {
		const isText = argument.column !== undefined && ! argument.markup;

		return this.scope.isHtml && value.markup === 'html' && isText
			? escapeHtml( argument.text, SPECIAL.tag )
			: argument.text;
	}

	private calculate(
		value: Value,
		name: keyof typeof ARITHMETIC | 'round',
		argument?: Value
	): Value {
		const left = this.number( value );

		if ( name === 'round' || ! argument ) {
			return { text: round( left, this.count( 'places', argument, 0 ) ) };
		}

		const addsNothing =
			( name === 'plus' || name === 'minus' ) &&
			argument.text.trim() === '';
		const right = addsNothing ? toFraction( '0' ) : this.number( argument );

		if ( name === 'divided_by' && right.top === 0n ) {
			this.fail( 'formula_zero', argument );
		}

		const fraction = ARITHMETIC[ name ]( left, right );

		if ( hasTooManyDigits( fraction ) ) {
			this.fail( 'formula_digits', value );
		}
		return { text: writeFraction( fraction ), fraction };
	}

	private number( value: Value ): Fraction {
		const { text, column, fraction } = value;

		if ( fraction ) {
			return fraction;
		}

		const number =
			column === undefined
				? readNumber( text, { decimal: '.' } )
				: this.scope.number( text, column );
		const read = toFraction(
			number ?? this.fail( 'formula_number', value )
		);

		return hasTooManyDigits( read )
			? this.fail( 'formula_digits', value )
			: read;
	}

	// A whole number, which a column may lack.
	private count( kind: string, value: Value | undefined, usual: number ) {
		const text = value?.text.trim() ?? String( usual );

		return value && ! suits( kind, text )
			? this.fail( 'formula_number', value )
			: Number( text );
	}

	private checked( value: Value ): Value {
		return isTooLarge( value.text )
			? this.fail( 'formula_size', value )
			: value;
	}

	private fail( code: Fault[ 'code' ], value: Value ): never {
		throw new FaultFound( {
			code,
			cell: value.text,
			column: value.column ?? this.column,
		} );
	}
}
