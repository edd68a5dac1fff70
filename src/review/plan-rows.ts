import type { Plan } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { sendRows } from '../client/send-rows';
import type { CheckedRow } from '../recipe/check-row';
import type { Recipe } from '../recipe/recipe';
import { randomToken } from '../values/random-token';
import { toBatchRow } from './reviewed-row';

// Beyond this many rows, building an index of the key costs the server less than a scan for each batch.
const ROWS_BEFORE_AN_INDEX = 3000;

interface DryRun {
	api: Api;
	control: Control;
	recipe: Recipe;
	/** An interrupted job that the rows continue. */
	job?: number;
}

/** Has the server plan rows, which writes nothing. */
export function planRows< Checked extends CheckedRow & { number?: number } >(
	{ api, control, recipe, job }: DryRun,
	chunks: AsyncIterable< Checked[] >,
	onPlans: ( answers: [ Checked, Plan ][] ) => Promise< void >
): Promise< void > {
	const pass = randomToken();
	let sent = 0;

	async function* outgoing() {
		for await ( const chunk of chunks ) {
			yield chunk.map( ( checked ) => ( {
				...toBatchRow( checked, recipe ),
				number: checked.number,
				checked,
			} ) );
		}
	}

	return sendRows( outgoing(), {
		api,
		control,
		readOnly: true,
		send( batch ) {
			sent += batch.length;

			const isLong = sent > ROWS_BEFORE_AN_INDEX;

			return api.plan(
				recipe.settings,
				batch,
				job,
				isLong ? pass : undefined
			);
		},
		onAnswers: ( answers ) =>
			onPlans(
				answers.map( ( [ { checked }, plan ] ) => [ checked, plan ] )
			),
	} );
}
