import type { Target } from '../../../api/types';
import { Control } from '../../../client/control';
import { persist } from '../../../client/retry';
import type { ReadOptions } from '../../../formats/csv';
import type { Template } from '../../../recipe/template';
import { Sheet } from '../../../review/opened-file';
import { propose, proposeMatch, type Proposal } from '../../../runner/propose';
import { proposeTarget } from '../../../runner/propose-target';
import {
	findEarlier,
	type Choices,
	type Earlier,
} from '../../../runner/start-job';
import { proposeTemplate } from '../../../runner/templates';
import { startPasses } from '../../../worker/start-passes';
import { watchFile } from '../../../worker/watch-file';
import { api } from '../../shared/api';
import { site } from '../../shared/site';

/** A file, how it is read, and what its columns mean. */
export interface Draft extends Proposal {
	file: File;
	reading: ReadOptions;
	sheet: Sheet;
	earlier?: Earlier;
	/** The name of the template that the mapping is. */
	template?: string;
}

const passes = startPasses().then( watchFile );
const patiently = < Result >( request: () => Promise< Result > ) =>
	persist( api, new Control(), request );

async function openSheet( file: File, reading: ReadOptions ): Promise< Sheet > {
	return Sheet.open( await passes, file.name, file, {
		locale: site.locale,
		...reading,
	} );
}

async function withMatch(
	{ table }: Sheet,
	proposal: Proposal
): Promise< Proposal > {
	return { ...proposal, mapping: await proposeMatch( api, table, proposal ) };
}

async function guess( sheet: Sheet, targets: Target[] ): Promise< Proposal > {
	return withMatch(
		sheet,
		await patiently( () =>
			proposeTarget( api, sheet.table, sheet.name, targets )
		)
	);
}

export async function proposeFor(
	sheet: Sheet,
	target: Target,
	type: string
): Promise< Proposal > {
	return withMatch(
		sheet,
		await patiently( () => propose( api, sheet.table, target, type ) )
	);
}

export async function startDraft(
	file: File,
	reading: ReadOptions,
	targets: Target[]
): Promise< Draft > {
	const sheet = await openSheet( file, reading );
	const [ proposal, earlier ] = await Promise.all( [
		guess( sheet, targets ),
		findEarlier( api, sheet ),
	] );

	return { file, reading, sheet, earlier, ...proposal };
}

export async function restoreDraft(
	draft: Draft,
	{ reading, mapping }: Choices
): Promise< Draft > {
	const schema = await patiently( () =>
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

export async function withTemplate(
	draft: Draft,
	targets: Target[],
	template: Template
): Promise< Draft > {
	const proposal = await patiently( () =>
		proposeTemplate( api, targets, template, draft.sheet.table.columns )
	);

	return { ...draft, ...proposal, template: template.name };
}

// The user's mapping stays for as long as the headers do.
export async function readAgain(
	draft: Draft,
	reading: ReadOptions,
	targets: Target[]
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
			: { ...( await guess( sheet, targets ) ), template: undefined } ),
	};
}
