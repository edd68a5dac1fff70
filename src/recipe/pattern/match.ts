import type { Program, State } from './states';

// Enough for any short cell unless look-around or back-references multiply the work, and for long cells in proportion.
const STEPS = { base: 1_000_000, perCharacter: 200, most: 200_000_000 };
const MOST_THREADS = 200_000;

/** Positions that have been noted, by slot. */
type Slots = Readonly< Record< number, number | undefined > >;

/** One way through the pattern, and how far it has come. */
interface Thread {
	state: State;
	at: number;
	slots: Slots;
}

const NO_SLOTS: Slots = {};

class OutOfSteps extends Error {}

/** Null when the steps run out before there is an answer. */
export function matchWhole( program: Program, text: string ): boolean | null {
	try {
		return new Matcher( program, text ).run( program.start ) !== null;
	} catch ( error ) {
		if ( error instanceof OutOfSteps ) {
			return null;
		}
		throw error;
	}
}

/**
 * Matches a text by following all ways through the pattern side by side, one position at a time. Ways that meet are
 * followed once. JavaScript's own matcher tries them one after another, which for `(\w+ ?)+` takes years.
 */
class Matcher {
	private steps: number;

	constructor(
		private readonly program: Program,
		private readonly text: string
	) {
		this.steps = Math.min(
			STEPS.most,
			STEPS.base + STEPS.perCharacter * text.length
		);
	}

	/** The slots of the match that JavaScript would prefer, or null without a match. */
	run(
		state: State,
		from = 0,
		slots = NO_SLOTS,
		backward = false
	): Slots | null {
		let threads: Thread[] = [ { state, at: from, slots } ];
		let found: Slots | null = null;

		for ( let at = from; threads.length > 0; at += backward ? -1 : 1 ) {
			const round = ++this.program.round;
			const seen = this.program.hasReferences
				? new Set< string >()
				: null;
			// A stack, with the preferred thread on top.
			const open = threads.reverse();

			threads = [];
			for ( let thread = open.pop(); thread; thread = open.pop() ) {
				if (
					--this.steps < 0 ||
					( seen?.size ?? 0 ) + threads.length > MOST_THREADS
				) {
					throw new OutOfSteps();
				}
				if ( thread.at !== at ) {
					threads.push( thread );
				} else if ( thread.state.kind === 'accept' ) {
					found = thread.slots;
					// Only a thread that is preferred could still change the result, and only by what it captures.
					if ( ! this.program.hasReferences ) {
						return found;
					}
					break;
				} else if ( this.isFirst( thread, round, seen ) ) {
					this.advance( thread, backward, open );
				}
			}
		}
		return found;
	}

	private isFirst(
		{ state, slots }: Thread,
		round: number,
		seen: Set< string > | null
	): boolean {
		if ( ! seen || slots === NO_SLOTS ) {
			const isFirst = this.program.reachedIn[ state.id ] !== round;

			this.program.reachedIn[ state.id ] = round;
			return isFirst;
		}
		const key = state.id + JSON.stringify( slots );
		const { size } = seen;

		// A step with slots takes that much longer.
		this.steps -= key.length / 2;
		return seen.add( key ).size > size;
	}

	// Puts the threads that follow from one on the stack.
	private advance(
		{ state, at, slots }: Thread,
		backward: boolean,
		open: Thread[]
	): void {
		switch ( state.kind ) {
			case 'atom': {
				const to = state.move( this.text, at );

				if ( to >= 0 ) {
					open.push( { state: state.next, at: to, slots } );
				}
				break;
			}
			case 'branch':
				for ( let index = state.ways.length - 1; index >= 0; index-- ) {
					open.push( {
						state: state.ways[ index ] as State,
						at,
						slots,
					} );
				}
				break;
			case 'look': {
				const found = this.run( state.body, at, slots, state.backward );

				if ( ( found === null ) === state.negate ) {
					open.push( {
						state: state.next,
						at,
						slots: found ?? slots,
					} );
				}
				break;
			}
			case 'save':
				open.push( {
					state: state.next,
					at,
					slots: { ...slots, [ state.slot ]: at },
				} );
				break;
			case 'clear': {
				const cleared = { ...slots };

				state.slots.forEach(
					( slot ) => ( cleared[ slot ] = undefined )
				);
				open.push( { state: state.next, at, slots: cleared } );
				break;
			}
			case 'progress':
				if ( slots[ state.slot ] !== at ) {
					open.push( { state: state.next, at, slots } );
				}
				break;
			case 'reference': {
				const captured = this.captured( slots, state.slot );
				const to = backward
					? at - captured.length
					: at + captured.length;

				this.steps -= captured.length / 16;
				if (
					to >= 0 &&
					this.text.startsWith( captured, Math.min( at, to ) )
				) {
					open.push( { state: state.next, at: to, slots } );
				}
			}
		}
	}

	// A group that has not been matched stands for no text.
	private captured( slots: Slots, slot: number ): string {
		const start = slots[ slot ];
		const end = slots[ slot + 1 ];

		return start === undefined || end === undefined
			? ''
			: this.text.slice( start, end );
	}
}
