import type { Target } from '../../../api/types';
import type { ReadOptions } from '../../../formats/csv';
import type { Mapping } from '../../../recipe/mapping';
import {
	layoutFor,
	missingHeaders,
	type Template,
} from '../../../recipe/template';
import { OpenedFile } from '../../../review/opened-file';
import { propose, proposeMatch, type Proposal } from '../../../runner/propose';
import { proposeTarget } from '../../../runner/propose-target';
import {
	findEarlier,
	type Choices,
	type EarlierImport,
} from '../../../runner/start-job';
import { proposeTemplate } from '../../../runner/templates';
import { startPasses } from '../../../worker/start-passes';
import { watchFile } from '../../../worker/watch-file';
import { api, retrying } from '../../shared/api';
import { site } from '../../shared/site';

/** Unlike the commands, the page keeps the site's value where a spreadsheet has only reformatted it. */
export function withPageDefaults( mapping: Mapping ): Mapping {
	return { ...mapping, reformatted: mapping.reformatted ?? 'keep' };
}

/** A file, how it is read, and what its columns mean. */
export interface Draft extends Proposal {
	source: File;
	reading: ReadOptions;
	file: OpenedFile;
	earlier?: EarlierImport;
	/** The name of the template that the mapping is. */
	template?: string;
	/** The patterns that came with a template, which stay valid even if WP-CLI cannot check them. */
	savedPatterns?: string[];
}

const passes = startPasses().then( watchFile );

async function openFile(
	source: File,
	reading: ReadOptions
): Promise< OpenedFile > {
	return OpenedFile.open( await passes, source.name, source, {
		locale: site.locale,
		...reading,
	} );
}

async function withMatch(
	{ table }: OpenedFile,
	request: () => Promise< Proposal >
): Promise< Proposal > {
	const proposal = await retrying( request );

	return { ...proposal, mapping: await proposeMatch( api, table, proposal ) };
}

function guess( file: OpenedFile, targets: Target[] ): Promise< Proposal > {
	return withMatch( file, () =>
		proposeTarget( api, file.table, file.name, targets )
	);
}

export async function withType(
	draft: Draft,
	target: Target,
	type: string
): Promise< Draft > {
	const { file } = draft;
	const proposal = await withMatch( file, () =>
		propose( api, file.table, target, type )
	);

	return { ...draft, ...proposal, template: undefined };
}

export async function startDraft(
	source: File,
	reading: ReadOptions,
	targets: Target[]
): Promise< Draft > {
	const file = await openFile( source, reading );
	const [ proposal, earlier ] = await Promise.all( [
		guess( file, targets ),
		findEarlier( api, file ),
	] );

	return { source, reading, file, earlier, ...proposal };
}

export async function restoreDraft(
	draft: Draft,
	{ reading, mapping }: Choices
): Promise< Draft > {
	const schema = await retrying( () =>
		api.schema( mapping.target, mapping.type )
	);

	return {
		...draft,
		reading,
		mapping,
		schema,
		file: await openFile( draft.source, reading ),
	};
}

export async function withTemplate(
	draft: Draft,
	targets: Target[],
	template: Template
): Promise< Draft > {
	const opened = await withLayout( draft, template );
	const proposal = await retrying( () =>
		proposeTemplate( api, targets, template, opened.file.table )
	);
	const savedPatterns = template.columns.flatMap(
		( { rules } ) => rules?.pattern ?? []
	);

	return { ...opened, ...proposal, template: template.name, savedPatterns };
}

// The file stays as it is on the screen if the template's layout does not give the template's headers.
async function withLayout(
	draft: Draft,
	template: Template
): Promise< Draft > {
	const layout = await layoutFor( template, draft.source );
	const file =
		layout &&
		( await openFile( draft.source, { layout } ).catch( () => undefined ) );

	return file && missingHeaders( template, file.table.columns ).length === 0
		? { ...draft, reading: { layout }, file }
		: draft;
}

// The user's mapping stays for as long as the headers do.
export async function readAgain(
	draft: Draft,
	reading: ReadOptions,
	targets: Target[]
): Promise< Draft > {
	const file = await openFile( draft.source, reading );
	const same =
		JSON.stringify( file.table.columns ) ===
		JSON.stringify( draft.file.table.columns );

	return {
		...draft,
		reading,
		file,
		...( same
			? {}
			: { ...( await guess( file, targets ) ), template: undefined } ),
	};
}
