import {
	RegExpParser,
	visitRegExpAST,
	type AST,
} from '@eslint-community/regexpp';
import { characterTest, placeTest } from './atom';
import type { Program, State, Step } from './states';

// `x{3}` is spelled out as `xxx`, so counts within counts multiply.
const MOST_STATES = 100_000;

/** Turns a regular expression into states that match a whole text. */
export class Compiler {
	private states = 0;
	private slots = 0;
	/** Only the groups that are referred to have slots. */
	private readonly groupSlots = new Map< AST.CapturingGroup, number >();
	private readonly moves = new Map<
		string,
		ReturnType< typeof placeTest >
	>();

	constructor( private readonly flags: string ) {}

	compile( source: string ): Program {
		const unicode = this.flags.includes( 'u' );
		const pattern = new RegExpParser().parsePattern(
			source,
			0,
			source.length,
			{ unicode }
		);

		visitRegExpAST( pattern, {
			onBackreferenceEnter: ( { resolved } ) =>
				[ resolved ]
					.flat()
					.forEach( ( group ) => this.slotOf( group ) ),
		} );

		const accept = this.add( { kind: 'accept' } );
		const end = this.add( {
			kind: 'atom',
			move: placeTest( '$', this.flags ),
			next: accept,
		} );

		const start = this.alternatives( pattern, end, false );

		return {
			start,
			hasReferences: this.groupSlots.size > 0,
			reachedIn: new Float64Array( this.states ),
			round: 0,
		};
	}

	private add( step: Step ): State {
		if ( this.states >= MOST_STATES ) {
			throw new RangeError( 'The pattern has too many states.' );
		}
		return { id: this.states++, ...step };
	}

	private slotOf( group: AST.CapturingGroup ): number {
		const slot = this.groupSlots.get( group ) ?? this.reserveSlots( 2 );

		this.groupSlots.set( group, slot );
		return slot;
	}

	private reserveSlots( count: number ): number {
		this.slots += count;
		return this.slots - count;
	}

	// `next` is what follows. Inside a look-behind, the elements are matched from right to left.
	private alternatives(
		{ alternatives }: { alternatives: AST.Alternative[] },
		next: State,
		backward: boolean
	): State {
		const ways = alternatives.map( ( { elements } ) => {
			const lastFirst = backward ? elements : [ ...elements ].reverse();

			return lastFirst.reduce(
				( rest, element ) => this.element( element, rest, backward ),
				next
			);
		} );

		return this.add( { kind: 'branch', ways } );
	}

	private element(
		node: AST.Element,
		next: State,
		backward: boolean
	): State {
		if ( node.type === 'Quantifier' ) {
			return this.repetition( node, next, backward );
		}
		if ( node.type === 'CapturingGroup' && this.groupSlots.has( node ) ) {
			const slot = this.slotOf( node );
			const close = this.add( {
				kind: 'save',
				slot: backward ? slot : slot + 1,
				next,
			} );
			const body = this.alternatives( node, close, backward );

			return this.add( {
				kind: 'save',
				slot: backward ? slot + 1 : slot,
				next: body,
			} );
		}
		if ( node.type === 'Group' || node.type === 'CapturingGroup' ) {
			return this.alternatives( node, next, backward );
		}
		if ( node.type === 'Backreference' ) {
			return this.reference( node, next );
		}
		if ( node.type === 'Assertion' && 'alternatives' in node ) {
			const behind = node.kind === 'lookbehind';
			const body = this.alternatives(
				node,
				this.add( { kind: 'accept' } ),
				behind
			);

			return this.add( {
				kind: 'look',
				body,
				backward: behind,
				negate: node.negate,
				next,
			} );
		}
		return this.atom( node, next, backward );
	}

	private atom( node: AST.Element, next: State, backward: boolean ): State {
		const flags = flagsAt( node, this.flags );
		// The backslash of `\c` stands for itself, which alone it cannot.
		const source = node.raw === '\\' ? '\\\\' : node.raw;
		const key = `${ flags } ${ backward } ${ source }`;
		const move =
			this.moves.get( key ) ??
			( node.type === 'Assertion'
				? placeTest( source, flags )
				: characterTest( source, flags, backward ) );

		this.moves.set( key, move );
		return this.add( { kind: 'atom', move, next } );
	}

	private reference( node: AST.Backreference, next: State ): State {
		// A reference is compared letter for letter, which `(?i:\1)` would not be.
		if ( flagsAt( node, this.flags ).includes( 'i' ) ) {
			throw new SyntaxError( 'A back-reference cannot ignore case.' );
		}
		// Of several groups with one name, all but one are empty.
		const slots = [ node.resolved ]
			.flat()
			.map( ( group ) => this.slotOf( group ) );

		return slots.reduce(
			( rest, slot ) =>
				this.add( { kind: 'reference', slot, next: rest } ),
			next
		);
	}

	private repetition(
		node: AST.Quantifier,
		next: State,
		backward: boolean
	): State {
		const { min, max, greedy } = node;
		const choose = ( again: State ) =>
			greedy ? [ again, next ] : [ next, again ];
		let start = next;

		if ( max === Infinity ) {
			const ways: State[] = [];

			start = this.add( { kind: 'branch', ways } );
			ways.push(
				...choose( this.optionalRound( node, start, backward ) )
			);
		} else {
			for ( let count = min; count < max; count++ ) {
				start = this.add( {
					kind: 'branch',
					ways: choose( this.optionalRound( node, start, backward ) ),
				} );
			}
		}
		for ( let count = 0; count < min; count++ ) {
			start = this.round( node, start, backward );
		}
		return start;
	}

	// JavaScript drops an optional round that matches no text. That shows only in what groups capture.
	private optionalRound(
		node: AST.Quantifier,
		next: State,
		backward: boolean
	): State {
		if (
			this.groupSlots.size === 0 ||
			node.element.type.startsWith( 'Character' )
		) {
			return this.round( node, next, backward );
		}
		const slot = this.reserveSlots( 1 );
		const clear = this.add( { kind: 'clear', slots: [ slot ], next } );
		const progress = this.add( { kind: 'progress', slot, next: clear } );

		return this.add( {
			kind: 'save',
			slot,
			next: this.round( node, progress, backward ),
		} );
	}

	// Each round starts without what its groups captured in the round before.
	private round(
		node: AST.Quantifier,
		next: State,
		backward: boolean
	): State {
		const body = this.element( node.element, next, backward );
		const slots = [ ...this.groupSlots ]
			.filter(
				( [ group ] ) =>
					group.start >= node.start && group.end <= node.end
			)
			.flatMap( ( [ , slot ] ) => [ slot, slot + 1 ] );

		return slots.length > 0
			? this.add( { kind: 'clear', slots, next: body } )
			: body;
	}
}

// The pattern's flags, as groups such as `(?i:…)` around a node have changed them.
function flagsAt( node: AST.Node, flags: string ): string {
	const outer = node.parent ? flagsAt( node.parent, flags ) : flags;

	if ( node.type !== 'Group' || ! node.modifiers ) {
		return outer;
	}
	const { add, remove } = node.modifiers;

	return [ ...new Set( outer + add.raw ) ]
		.filter( ( flag ) => ! remove?.raw.includes( flag ) )
		.join( '' );
}
