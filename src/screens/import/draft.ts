import type { Target } from '../../api/types';
import type { ReadOptions } from '../../csv';
import { Control } from '../../runner/control';
import { persist } from '../../runner/patience';
import { propose, proposeMatch, type Proposal } from '../../runner/propose';
import { Sheet } from '../../runner/sheet';
import {
	findEarlier,
	type Choices,
	type Earlier,
} from '../../runner/start-job';
import { startPasses } from '../../worker/start-passes';
import { api } from '../api';
import { site } from '../site';

/** A file, how it is read, and what its columns mean. */
export interface Draft extends Proposal {
	file: File;
	reading: ReadOptions;
	sheet: Sheet;
	earlier?: Earlier;
}

const passes = startPasses();

export async function openSheet(
	file: File,
	reading: ReadOptions
): Promise< Sheet > {
	return Sheet.open( await passes, file.name, file, {
		locale: site.locale,
		...reading,
	} );
}

export async function proposeFor(
	{ table }: Sheet,
	target: Target,
	type?: string
): Promise< Proposal > {
	const proposal = await persist( api, new Control(), () =>
		propose( api, table, target, type )
	);

	return { ...proposal, mapping: await proposeMatch( api, table, proposal ) };
}

export async function startDraft(
	file: File,
	reading: ReadOptions,
	target: Target
): Promise< Draft > {
	const sheet = await openSheet( file, reading );

	const [ proposal, earlier ] = await Promise.all( [
		proposeFor( sheet, target ),
		findEarlier( api, sheet ),
	] );

	return { file, reading, sheet, earlier, ...proposal };
}

export async function restoreDraft(
	draft: Draft,
	{ reading, mapping }: Choices
): Promise< Draft > {
	const schema = await persist( api, new Control(), () =>
		api.schema( mapping.target, mapping.type )
	);

	return {
		...draft,
		reading,
		mapping,
		schema,
		sheet: await openSheet( draft.file, reading ),
	};
}

// The user's mapping stays for as long as the headers do.
export async function readAgain(
	draft: Draft,
	reading: ReadOptions,
	target: Target
): Promise< Draft > {
	const sheet = await openSheet( draft.file, reading );
	const same =
		JSON.stringify( sheet.table.columns ) ===
		JSON.stringify( draft.sheet.table.columns );

	return {
		...draft,
		reading,
		sheet,
		...( same
			? {}
			: await proposeFor( sheet, target, draft.mapping.type ) ),
	};
}
