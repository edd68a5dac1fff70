import type { Plan, Problem } from '../api/types';
import { splitList } from '../recipe/lists';
import type { Recipe } from '../recipe/recipe';
import {
	effectsOf,
	writes,
	type Addition,
	type Cause,
	type RowState,
} from './row-state';

const NONE: Cause[] = [];

/** How many rows have each cause, change, addition and effect, the most frequent first. */
export interface Totals {
	causes: [ Cause, number ][];
	changes: [ field: string, number ][];
	additions: [ Addition, number ][];
	effects: [ effect: string, number ][];
}

/** Groups rows by what they have in common, and keeps one shared object for each cause or list, to save memory. */
export class Tally {
	/** The effects whose sentences list names. */
	readonly naming = new Set< string >();

	private readonly effectLists = new Map< string, string[] >();
	private readonly causes = new Map< string, Cause >();
	private readonly causeLists = new Map< string, Cause[] >();
	private readonly changeLists = new Map< string, string[] >();
	private readonly additions = new Map< string, Addition >();

	stateOf(
		plan: Plan,
		page: number,
		recipe: Recipe,
		uniques?: string[]
	): RowState {
		const { row, outcome, claim, provides, needs, unmet, problems } = plan;

		return {
			row,
			page,
			planned: outcome,
			causes: problems && this.causeList( problems ),
			changes:
				outcome === 'update'
					? this.changeList( plan, recipe )
					: undefined,
			additions:
				plan.additions && this.additionList( plan.additions, recipe ),
			effects: plan.effects && this.effectList( plan.effects ),
			claim,
			reserves: plan.reserves,
			numbered: plan.numbered,
			moves: plan.moves,
			provides,
			needs,
			unmet: unmet && this.cause( unmet ),
			uniques,
			leftOut: false,
			clash: undefined,
			level: 0,
		};
	}

	causesOf( state: RowState ): Cause[] {
		const { clash, unmet, causes = NONE } = state;

		if ( state.leftOut ) {
			return NONE;
		}
		if ( ! clash ) {
			return causes;
		}
		// The row is refused, so its warnings about what WordPress would do no longer apply.
		return [
			clash.code === 'unmet' && unmet
				? unmet
				: this.cause( { ...clash, severity: 'error', message: '' } ),
		];
	}

	totals( states: RowState[] ): Totals {
		const causes = new Map< Cause, number >();
		const changes = new Map< string, number >();
		const additions = new Map< Addition, number >();
		const effects = new Map< string, number >();

		for ( const state of states ) {
			count( causes, this.causesOf( state ) );
			count( effects, effectsOf( state ) );
			if ( state.changes && writes( state ) ) {
				count( changes, state.changes );
			}
			if ( state.additions && writes( state ) ) {
				count( additions, state.additions );
			}
		}
		return {
			causes: ranked( causes ),
			changes: ranked( changes ),
			additions: ranked( additions ),
			effects: ranked( effects ),
		};
	}

	private cause( problem: Problem ): Cause {
		const { severity, code, field, message } = problem;

		return shared( this.causes, keyOf( problem ), {
			severity,
			code,
			field,
			example: message,
		} );
	}

	private causeList( problems: Problem[] ): Cause[] {
		return shared( this.causeLists, problems.map( keyOf ).join( '\n' ), [
			...new Set( problems.map( ( problem ) => this.cause( problem ) ) ),
		] );
	}

	private changeList( { changes = {} }: Plan, { steps }: Recipe ): string[] {
		const fields = steps
			.map( ( { field } ) => field.name )
			.filter( ( name ) => Object.hasOwn( changes, name ) );

		return shared( this.changeLists, JSON.stringify( fields ), fields );
	}

	private effectList( names: Record< string, string > ): string[] {
		const effects = Object.keys( names );

		for ( const effect of effects ) {
			if ( names[ effect ] ) {
				this.naming.add( effect );
			}
		}
		return shared( this.effectLists, JSON.stringify( effects ), effects );
	}

	private additionList(
		cells: Record< string, string >,
		{ steps }: Recipe
	): Addition[] {
		const all = Object.entries( cells ).flatMap( ( [ field, cell ] ) => {
			const nested = steps.some(
				( step ) =>
					step.field.name === field && step.field.type === 'paths'
			);

			// The database takes “News” and “news” for one name.
			return splitList( cell, nested ).map( ( path ) =>
				shared(
					this.additions,
					JSON.stringify( [
						field,
						path.map( ( name ) => name.toLowerCase() ),
					] ),
					{ field, path }
				)
			);
		} );

		return [ ...new Set( all ) ];
	}
}

function keyOf( { severity, code, field }: Problem ): string {
	return `${ severity } ${ code } ${ field }`;
}

function shared< Value extends object >(
	known: Map< string, Value >,
	key: string,
	value: Value
): Value {
	const first = known.get( key );

	if ( first ) {
		return first;
	}
	known.set( key, value );
	return value;
}

function count< Key >( counts: Map< Key, number >, keys: Key[] ): void {
	for ( const key of keys ) {
		counts.set( key, ( counts.get( key ) ?? 0 ) + 1 );
	}
}

function ranked< Key >( counts: Map< Key, number > ): [ Key, number ][] {
	return [ ...counts ].sort( ( a, b ) => b[ 1 ] - a[ 1 ] );
}
