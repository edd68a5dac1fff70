import type { Entry } from '../api/types';
import { staleAnswer } from '../client/error';

/** Collects all pages of one of a job's lists of rows. */
export async function allEntries(
	pageAfter: ( row: number ) => Promise< { entries: Entry[]; more: boolean } >
): Promise< Entry[] > {
	const entries: Entry[] = [];

	for ( let more = true; more; ) {
		const after = entries.at( -1 )?.row ?? 0;
		const page = await pageAfter( after );

		if ( page.more && ( page.entries.at( -1 )?.row ?? after ) === after ) {
			throw staleAnswer();
		}
		entries.push( ...page.entries );
		more = page.more;
	}
	return entries;
}
