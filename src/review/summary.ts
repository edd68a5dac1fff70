import type { EffectCount, Sentence } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { ApiError } from '../client/error';
import { withRetry } from '../client/retry';
import { excerpt } from '../formats/csv/problems';
import { leftOutColumns } from '../recipe/left-out';
import type { Review } from './review';
import { effectsOf } from './row-state';
import type { Totals } from './tally';

// How many records a sentence names.
const NAMES = 3;

// Each change to a review gives it new totals, so no summary outlives the rows that it is about.
const summaries = new WeakMap< Totals, Sentence[] >();

/** The summary of a review as it stands now, if summarise() has fetched it. */
export function summaryOf( review: Review ): Sentence[] | undefined {
	return summaries.get( review.totals );
}

/** Has the server word what a review's rows will do. */
export async function summarise(
	review: Review,
	api: Api,
	control: Control
): Promise< Sentence[] > {
	const { totals, mapping, recipe, file } = review;
	const headers = file.table.columns;
	const leftOut = leftOutColumns( mapping, headers );
	const counts = await countEffects( review );
	const ask = ( effects: EffectCount[], columns: string[] ) =>
		withRetry( api, control, () =>
			api.summary( recipe.settings, effects, columns )
		);
	const { summary } = await ask(
		counts,
		leftOut.map( ( column ) => excerpt( headers[ column ] ?? '' ) )
	).catch( ( error: unknown ) => {
		if ( ! ( error instanceof ApiError ) || error.failure !== 'blocked' ) {
			throw error;
		}
		// A firewall has refused a header or a record's name. Ask again without names, and with numbers for headers.
		return ask(
			counts.map( ( { effect, rows } ) => ( { effect, rows } ) ),
			leftOut.map( ( column ) => `#${ column + 1 }` )
		);
	} );

	summaries.set( totals, summary );
	return summary;
}

async function countEffects( review: Review ): Promise< EffectCount[] > {
	const counts: EffectCount[] = [];

	for ( const [ effect, rows ] of review.totals.effects ) {
		const names = review.tally.naming.has( effect )
			? await firstNames( review, effect )
			: undefined;

		counts.push( { effect, rows, names } );
	}
	return counts;
}

// Names are not kept in memory, so the few that are needed are read from the page store.
async function firstNames(
	review: Review,
	effect: string
): Promise< string[] > {
	const names: string[] = [];

	for await ( const rows of review.rows( ( state ) =>
		effectsOf( state ).includes( effect )
	) ) {
		names.push(
			...rows.flatMap( ( { plan } ) => plan.effects?.[ effect ] || [] )
		);
		if ( names.length >= NAMES ) {
			break;
		}
	}
	return names.slice( 0, NAMES );
}
