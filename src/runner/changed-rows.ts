import type { Api } from '../client/client';
import { Control } from '../client/control';
import { withRetry } from '../client/retry';
import type { Mapping } from '../recipe/mapping';
import { addRows } from '../recipe/row-ranges';

/** The rows of a job that failed because the site had changed since their review. */
export async function changedRows(
	api: Api,
	job: number
): Promise< number[] > {
	const rows: number[] = [];

	for (;;) {
		const after = rows.at( -1 ) ?? 0;
		const { entries, more } = await withRetry( api, new Control(), () =>
			api.entries( job, 'changed', after )
		);

		rows.push( ...entries.map( ( { row } ) => row ) );
		if ( ! more || entries.length === 0 ) {
			return rows;
		}
	}
}

/** The mapping for a second review of some rows. Conflicts are asked anew, since the site's side is another by now. */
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
