import { __, sprintf } from '@wordpress/i18n';
import { refit } from '../../../runner/refit';
import { findEarlier } from '../../../runner/start-job';
import { api, retrying } from '../../shared/api';
import { openFile, type Draft } from '../shared/draft';
import type { KeptWork } from './kept-work';

/** The kept choices on a file. If it is not the same file, it has to have the same columns, and loses the fixes of rows. */
export async function restoreWork(
	work: KeptWork,
	source: File
): Promise< Draft > {
	const { reading, mapping } = work.draft;
	const file = await openFile( source, reading );

	if (
		JSON.stringify( file.table.columns ) !== JSON.stringify( work.headers )
	) {
		throw new Error(
			sprintf(
				/* translators: 1: A file's name, 2: Another. */
				__(
					'%1$s does not have the columns that %2$s had, so your choices do not fit it. Choose that file, or start over.',
					'rowferry'
				),
				source.name,
				work.name
			)
		);
	}

	const [ schema, earlier, hash ] = await Promise.all( [
		retrying( () => api.schema( mapping.target, mapping.type ) ),
		findEarlier( api, file ),
		file.hash(),
	] );
	const draft = { ...work.draft, source, file, schema, earlier, hash };

	if ( hash === work.draft.hash ) {
		return draft;
	}

	const { replacements, withheld } = mapping.fixes ?? {};
	const refitted = await refit(
		api,
		file,
		{ schema, mapping: { ...mapping, fixes: { replacements, withheld } } },
		{ delimiter: work.delimiter, overruled: [] }
	);

	return { ...draft, mapping: refitted.mapping, changed: true };
}
