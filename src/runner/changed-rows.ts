import type { Api } from '../client/client';
import { Control } from '../client/control';
import { withRetry } from '../client/retry';
import type { Mapping } from '../recipe/mapping';
import { addRows } from '../recipe/row-ranges';
import { allEntries } from './entries';

/** The rows of a job that failed because the site had changed since their review. */
export async function changedRows(
	api: Api,
	job: number
): Promise< number[] > {
	const entries = await allEntries( ( after ) =>
		withRetry( api, new Control(), () =>
			api.entries( job, 'changed', after )
		)
	);

	return entries.map( ( { row } ) => row );
}

/** The mapping for a second review of some rows. Conflicts are asked anew, since the site's values have changed. */
export function onlyRows( mapping: Mapping, rows: number[] ): Mapping {
	return {
		...mapping,
		conflicts: undefined,
		fixes: {
			...mapping.fixes,
			picks: undefined,
			leftOut: undefined,
			only: addRows( [], rows ),
		},
	};
}
