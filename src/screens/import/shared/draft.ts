import type { Job, Target } from '../../../api/types';
import type { ReadOptions } from '../../../formats/csv';
import { carryChoices, isSame } from '../../../recipe/carry-choices';
import type { Mapping } from '../../../recipe/mapping';
import {
	layoutFor,
	missingHeaders,
	type Template,
} from '../../../recipe/template';
import { OpenedFile } from '../../../review/opened-file';
import { pendingTask } from '../../../runner/background';
import type { Refitted } from '../../../runner/refit';
import { readingKey } from '../../../runner/remembered';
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

/** The earlier import whose choices a draft started from. */
export interface Recalled extends Omit< Refitted, 'mapping' > {
	job: Job;
	/** Whether the file is read as the user corrected it then. */
	hasLayout: boolean;
	/** The fields and options that the site or this type lacks. */
	lacking: string[];
}

/** The choices for another type, or for the headers of another reading. */
interface SetAside extends Proposal {
	headers: string[];
}

/** A file, how it is read, and what its columns mean. */
export interface Draft extends Proposal {
	source: File;
	reading: ReadOptions;
	file: OpenedFile;
	hash: string;
	/** The `readingKey()` of the file as it was first guessed. */
	firstReading: string;
	earlier?: EarlierImport;
	recalled?: Recalled;
	/** When the browser's copy was made, if the file is that copy. */
	copied?: number;
	/** Whether the file has changed since the choices were made. */
	changed?: boolean;
	/** The job that this page has last run with the file, and its failed rows. */
	imported?: { job: number; failed?: Blob };
	/** The name of the template that the mapping is. */
	template?: string;
	/** The patterns that came with a template, which stay valid even if WP-CLI cannot check them. */
	savedPatterns?: string[];
	/** What the user finds again after trying another type or reading, the latest first. */
	setAside?: SetAside[];
}

// For a mapping that no longer comes from a template or an earlier import.
const NO_ORIGIN = { template: undefined, recalled: undefined };

const passes = startPasses().then( watchFile );

export async function openFile(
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

function setAside( draft: Draft ): SetAside[] {
	const { file, schema, mapping, setAside: older = [] } = draft;

	return [ { headers: file.table.columns, schema, mapping }, ...older ];
}

function setAsideFor( draft: Draft, { table }: OpenedFile ): Proposal[] {
	return ( draft.setAside ?? [] )
		.filter( ( { headers } ) => isSame( headers, table.columns ) )
		.map( ( { schema, mapping } ) => ( { schema, mapping } ) );
}

/** A type gets the choices that the user has left it with, or else those that fit from a type of the same target. */
export async function withType(
	draft: Draft,
	target: Target,
	type: string,
	targets: Target[]
): Promise< Draft > {
	const { file, mapping: own } = draft;
	const guessAs = ( as: Target, asType: string ) =>
		withMatch( file, () => propose( api, file.table, as, asType ) );
	const left = targets.find( ( { name } ) => name === own.target ) ?? target;
	const [ { mapping: before }, guessed ] = await Promise.all( [
		guessAs( left, own.type ),
		guessAs( target, type ),
	] );
	const { schema, mapping: after } = guessed;
	const isEdited = ! isSame( own, before );
	const earlier = setAsideFor( draft, file ).find(
		( { mapping } ) =>
			mapping.target === target.name && mapping.type === type
	);
	const carried =
		isEdited && own.target === target.name
			? carryChoices( { own, before, after, schema } )
			: after;

	return {
		...draft,
		...NO_ORIGIN,
		schema,
		mapping: earlier?.mapping ?? carried,
		setAside: isEdited ? setAside( draft ) : draft.setAside,
	};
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
	const hash = await file.hash();
	const firstReading = readingKey( file.table );

	return { source, reading, file, hash, firstReading, earlier, ...proposal };
}

/** The draft as it would have been without an earlier import's choices. */
export async function guessAgain(
	draft: Draft,
	targets: Target[]
): Promise< Draft > {
	const reading = draft.recalled?.hasLayout ? {} : draft.reading;
	const file = await openFile( draft.source, reading );
	const proposal = await guess( file, targets );

	return { ...draft, reading, file, ...proposal, ...NO_ORIGIN, setAside: [] };
}

/** The draft after its job, so that a step back warns of importing the file twice. */
export function asImported(
	draft: Draft,
	mapping: Mapping,
	job: Job,
	failed?: Blob
): Draft {
	const writes =
		pendingTask( job ) || job.counts.create + job.counts.update > 0;
	// An unfinished job that was continued cannot be continued again.
	const before = draft.earlier && { job: draft.earlier.job };

	return {
		...draft,
		mapping,
		earlier: writes ? { job } : before,
		imported: { job: job.id, failed },
	};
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
		...NO_ORIGIN,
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

	return {
		...opened,
		...proposal,
		...NO_ORIGIN,
		template: template.name,
		savedPatterns,
	};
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

// The user's mapping stays for as long as the headers do, and comes back with them.
export async function readAgain(
	draft: Draft,
	reading: ReadOptions,
	targets: Target[]
): Promise< Draft > {
	const file = await openFile( draft.source, reading );

	if ( isSame( file.table.columns, draft.file.table.columns ) ) {
		return { ...draft, reading, file };
	}

	const proposal =
		setAsideFor( draft, file )[ 0 ] ?? ( await guess( file, targets ) );

	return {
		...draft,
		reading,
		file,
		...proposal,
		...NO_ORIGIN,
		setAside: setAside( draft ),
	};
}
