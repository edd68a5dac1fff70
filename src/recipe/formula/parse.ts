import { HeaderIndex } from './header-index';
import { nearest } from './nearest';
import {
	closesAll,
	isPlaceholder,
	LIMITS,
	STEPS,
	suits,
	type Argument,
	type Call,
	type Mistake,
	type Part,
	type Placeholder,
	type StepName,
} from './syntax';

const STEP_NAMES = Object.keys( STEPS ) as StepName[];
const PICKS_A_PIECE = [ 'first', 'last', 'item' ];

// A header may hold the marks that end a name, such as | and }, up to this many.
const MARKS_IN_HEADER = 20;

class MistakeFound extends Error {
	constructor( readonly mistake: Mistake ) {
		super( mistake.code );
	}
}

/** A formula's literal texts and placeholders in their order, or its first mistake. */
export function parseFormula(
	formula: string,
	headers: string[]
): Part[] | Mistake {
	if (
		formula.length > LIMITS.characters &&
		[ ...formula ].length > LIMITS.characters
	) {
		return { code: 'too-long', start: 0, word: '' };
	}
	try {
		return new Parser( formula, HeaderIndex.of( headers ) ).parts();
	} catch ( error ) {
		if ( error instanceof MistakeFound ) {
			return error.mistake;
		}
		throw error;
	}
}

class Parser {
	private at = 0;
	/** Where the present placeholder starts. */
	private opened = 0;

	constructor(
		private readonly text: string,
		private readonly index: HeaderIndex
	) {}

	parts(): Part[] {
		const parts: Part[] = [];

		while ( this.at < this.text.length ) {
			const literal = this.take( /(?:[^{]|\{\{)+/y );

			parts.push( literal ?? this.placeholder() );
		}
		return withSingleBraces( parts );
	}

	private placeholder(): Placeholder {
		const start = this.at++;

		this.opened = start;

		const column = this.column( '|}' );
		const calls: Call[] = [];
		let step = { start, word: '' };

		while ( this.skip( '|' ) ) {
			const previous = step;

			step = this.word( /[^\s:|},'"]*/y );

			const call = this.call( step );
			const isAfterSplit = calls.at( -1 )?.name === 'split';

			if ( isAfterSplit !== PICKS_A_PIECE.includes( call.name ) ) {
				this.fail(
					isAfterSplit
						? { code: 'split', ...previous, step: 'split' }
						: { code: 'split', ...step, step: call.name }
				);
			}
			calls.push( call );
		}
		this.close();
		if ( calls.at( -1 )?.name === 'split' ) {
			this.fail( { code: 'split', ...step, step: 'split' } );
		}
		return { column, calls, start, end: this.at };
	}

	private call( place: { start: number; word: string } ): Call {
		const typed = place.word.toLowerCase();
		const step = STEP_NAMES.find( ( name ) => name === typed );

		if ( ! step ) {
			const near = nearest( place.word, STEP_NAMES );

			this.fail( { code: 'unknown-step', ...place, nearest: near } );
		}

		const { takes, needs } = STEPS[ step ];
		const args: Argument[] = [];

		for ( let mark = ':'; this.skip( mark ); mark = ',' ) {
			const { start, word: next } = this.word( /[|},]/y );

			if ( next !== '' || args.length === takes.length ) {
				this.fail( { code: 'arguments', ...place, step } );
			}

			const argument = this.argument();

			if (
				typeof argument === 'string' &&
				! suits( takes[ args.length ], argument )
			) {
				const word = this.text.slice( start, this.at );

				this.fail( { code: 'argument', start, word, step } );
			}
			args.push( argument );
		}
		if ( args.length < needs ) {
			this.fail( { code: 'arguments', ...place, step } );
		}
		return { name: step, args };
	}

	private argument(): Argument {
		const start = this.at;
		const quote = this.text.charAt( start );

		if ( quote === '"' || quote === "'" ) {
			const quoted =
				this.take( /"(?:[^"]|"")*"(?!")|'(?:[^']|'')*'(?!')/y ) ??
				this.fail( { code: 'unclosed-quote', start, word: quote } );

			return quoted.slice( 1, -1 ).replaceAll( quote + quote, quote );
		}
		if ( this.skip( '{' ) ) {
			const column = this.column( '}' );

			this.close();
			return column;
		}
		return (
			this.take( /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?=\s*[|},])/y ) ??
			this.column( '|},' )
		);
	}

	// The longest text before one of the marks that is a header.
	private column( marks: string ): number {
		this.take( /\s*/y );

		const start = this.at;
		const ends: number[] = [];

		for ( let at = start; at < this.text.length; at++ ) {
			if (
				marks.includes( this.text.charAt( at ) ) &&
				ends.unshift( at ) > MARKS_IN_HEADER
			) {
				break;
			}
		}

		let word: string | undefined;

		for ( const end of ends ) {
			this.at = end;
			word = this.text.slice( start, end ).trim();

			const column = this.index.find( word );

			if ( column !== undefined ) {
				return column;
			}
		}
		if ( word === undefined || word.includes( '{' ) ) {
			this.fail( { code: 'unclosed', start: this.opened, word: '{' } );
		}
		return (
			this.index.findLoosely( word ) ??
			this.fail( {
				code: 'unknown-column',
				start,
				word,
				nearest: nearest( word, this.index.headers ),
			} )
		);
	}

	private close(): void {
		if ( this.skip( '}' ) ) {
			return;
		}
		if ( ! /^[^{]*\}/.test( this.text.slice( this.at ) ) ) {
			this.fail( { code: 'unclosed', start: this.opened, word: '{' } );
		}
		this.fail( { code: 'unexpected', ...this.word( /[^\s|}]+/y ) } );
	}

	// Passes over spaces, and then over the mark if it is next.
	private skip( mark: string ): boolean {
		this.take( /\s*/y );

		const isNext = this.text[ this.at ] === mark;

		this.at += Number( isNext );
		return isNext;
	}

	// What a pattern finds after any spaces, with its place.
	private word( pattern: RegExp ): { start: number; word: string } {
		this.take( /\s*/y );
		return { start: this.at, word: this.take( pattern ) ?? '' };
	}

	private take( pattern: RegExp ): string | undefined {
		pattern.lastIndex = this.at;

		const found = pattern.exec( this.text )?.[ 0 ];

		this.at += found?.length ?? 0;
		return found;
	}

	private fail( mistake: Mistake ): never {
		throw new MistakeFound( mistake );
	}
}

// `{{` is a brace. So is `}}` where the formula doubles its closing braces too, as in `{{name}}`.
function withSingleBraces( parts: Part[] ): Part[] {
	const literals = parts.filter( ( part ) => ! isPlaceholder( part ) );
	const doubled = closesAll( literals.join( '' ) ) ? /\{\{|\}\}/g : /\{\{/g;

	return parts.map( ( part ) =>
		isPlaceholder( part )
			? part
			: part.replace( doubled, ( braces ) => braces.charAt( 0 ) )
	);
}
