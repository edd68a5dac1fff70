/**
 * A pattern as a graph. Matching follows `next` from state to state, and succeeds when it reaches `accept`.
 */
export type State = { id: number } & Step;

export type Step =
	| { kind: 'accept' }
	/** One character, such as `\d` or `[a-z]`, or a place, such as `\b`. `move` gives the position after it, or -1. */
	| {
			kind: 'atom';
			move: ( text: string, at: number ) => number;
			next: State;
	  }
	/** Any of several ways, in the order in which JavaScript prefers them. */
	| { kind: 'branch'; ways: State[] }
	/** `(?=…)`, `(?!…)`, `(?<=…)` or `(?<!…)`. */
	| {
			kind: 'look';
			body: State;
			backward: boolean;
			negate: boolean;
			next: State;
	  }
	/** Notes the position in a slot. A group has one slot for its start, and the next for its end. */
	| { kind: 'save'; slot: number; next: State }
	| { kind: 'clear'; slots: number[]; next: State }
	/** Goes on only if the position is no longer the one in the slot. */
	| { kind: 'progress'; slot: number; next: State }
	/** `\1`: the text of the group that starts at this slot. */
	| { kind: 'reference'; slot: number; next: State };

export interface Program {
	start: State;
	/** Without back-references, nothing is noted in slots. */
	hasReferences: boolean;
	/** For each state, the last round of matching that reached it. Rounds count on, so that this is never emptied. */
	reachedIn: Float64Array;
	round: number;
}
