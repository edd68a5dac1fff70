// The shapes of the REST API, which docs/rest-api.md describes.

export type Purpose = 'import' | 'export';

export interface Choice {
	value: string;
	label: string;
}

export interface Target {
	name: string;
	label: string;
	types: ( Choice & { url: string } )[];
}

export type FieldType =
	| 'text'
	| 'integer'
	| 'number'
	| 'email'
	| 'boolean'
	| 'date'
	| 'choice'
	| 'names'
	| 'paths'
	| 'meta';

export interface Field {
	name: string;
	label: string;
	type: FieldType;
	aliases: string[];
	choices: Choice[];
	synonyms: Record< string, string[] >;
	key: boolean;
	/** Whether a new record must have it. */
	required?: boolean;
	read_only: boolean;
	secret: boolean;
	optional: boolean;
	/** The target's types that have it; empty for all. */
	types: string[];
	/** For an option: the start of the name of a field that has to be mapped. */
	needs: string;
	help: string;
}

export interface Schema {
	fields: Field[];
	has_meta: boolean;
	options: Field[];
	/** The site's, in which month names are read. */
	locale: string;
}

export const MODES = [ 'create', 'update', 'upsert' ] as const;
export type Mode = ( typeof MODES )[ number ];

export const SIDES = [ 'file', 'site' ] as const;

/** Whose edit wins where a cell was edited in the file and on the site. */
export type Side = ( typeof SIDES )[ number ];

/** How edits are told from the rest of a file. The server has a default for each. */
export interface MergeSettings {
	stamps?: 'use' | 'ignore';
	conflicts?: Side | 'ask';
	reformatted?: 'auto' | 'keep' | 'import';
}

export interface Settings extends MergeSettings {
	target: string;
	type: string;
	fields: string[];
	match: string;
	mode: Mode;
	blanks: 'keep' | 'clear';
	flat: string[];
	options: Record< string, string >;
}

export const OUTCOMES = [
	'create',
	'update',
	'unchanged',
	'skip',
	'error',
] as const;
export type Outcome = ( typeof OUTCOMES )[ number ];
export type Counts = Record< Outcome, number >;

export interface Problem {
	severity: 'error' | 'warning';
	code: string;
	/** Empty when it concerns the whole row. */
	field: string;
	message: string;
}

/** Without cells, a row is only recorded: as refused if it has an error, or else as unchanged or skipped. So is a staged row with an error. */
export interface BatchRow {
	row: number;
	cells?: string[];
	unchanged?: true;
	/** From the row's plan. The import is held to it. */
	expect?: string;
	/** The lowest number that its slug or made-up username may have. */
	number?: number;
	/** Its cell in the column `rowferry_stamp`. */
	stamp?: string;
	/** The user's choices for its conflicts, by field. */
	picks?: Record< string, Side >;
	problems?: Problem[];
}

export interface Result {
	row: number;
	outcome: Outcome;
	id?: string;
	problems?: Problem[];
}

/** A field that was edited on both sides since the export. An empty `site` may mean that the record is gone. */
export interface Conflict extends Record< Side, string > {
	pick: Side | 'ask';
}

/** A slug or a made-up username, which gets a number if it is taken. */
export interface NumberedName {
	field: string;
	/** Digests of the name, and of the name without its number. */
	name: string;
	stem: string;
	/** 1 if it has none. */
	number: number;
	/** It yields to an earlier row's, is the key that rows are matched on, or may be shared as a draft's slug is. */
	kind: 'yields' | 'key' | 'shared';
}

export interface Plan extends Result {
	/** What the review shows of a row that writes, to be sent back with it. */
	expect?: string;
	label?: string;
	/** Old and new value by field. */
	changes?: Record< string, [ string, string ] >;
	conflicts?: Record< string, Conflict >;
	/** The start of the site's value, by each field whose cell differs from it and is no edit. */
	kept?: Record< string, string >;
	/** A list cell of what will be created beside the record, by field. */
	additions?: Record< string, string >;
	/** What the row adds to the summary. The value is the record's name where a sentence lists names, or else empty. */
	effects?: Record< string, string >;
	/** No second row may have the same. */
	claim?: string;
	/** Nor one of these: a field and a digest of its value. */
	reserves?: [ string, string ][];
	numbered?: NumberedName;
	/** For a record that gets another parent: the field, then the IDs from that parent upwards. */
	moves?: [ string, ...string[] ];
	provides?: string[];
	/** Another row has to provide one of these, or else `unmet` stands. */
	needs?: string[];
	unmet?: Problem;
}

/** An import or an export that the site's queue runs. */
export interface BackgroundTask {
	id: number;
	state: 'queued' | 'done' | 'failed' | 'cancelled';
	/** For an export: how many are done, and of how many if that is known. */
	rows: number;
	total: number | null;
	started: string;
	expires: string;
	file_name: string;
	bytes: number;
	long_cells: number;
	blank_cells: number;
	passwords: number;
	/** The address of the export, or of an import's failed rows; empty without a file. */
	download: string;
	/** Why it failed. */
	message: string;
	/** What to do, if nothing is running the queue or the site cannot start it. */
	stalled: string;
	/** Says so while an import waits for another job to finish. */
	waiting?: string;
}

export interface Job {
	id: number;
	state: 'running' | 'done' | 'cancelled' | 'undoing' | 'undone';
	target: string;
	type: string;
	user: string;
	/** Whether it is the current user's. */
	own: boolean;
	started: string;
	expires: string;
	file_name: string;
	/** The file's headers by field. */
	headers: Record< string, string >;
	rows: number;
	counts: Counts;
	/** How many rows an undo has taken back. */
	undone: number;
	/** How many records, terms and images it has left alone. */
	kept: number;
	/** How many of those are terms and images that were created beside rows. */
	kept_beside: number;
	background: BackgroundTask | null;
}

export interface FileFacts {
	file_name: string;
	file_hash: string;
	headers: Record< string, string >;
	rows: number;
}

export type EntryList = 'problems' | 'records' | 'kept' | 'changed';

export interface Entry extends Result {
	undone?: true;
	label?: string;
	url?: string;
}

/** What an undo would do. */
export interface Forecast {
	counts: Record<
		'delete' | 'restore' | 'gone' | 'edited' | 'forbidden',
		number
	>;
	/** The new terms and images that would stay though their rows go. The `edited` go if the user insists. */
	side_counts: Record< 'edited' | 'in_use', number >;
	/** The rows of which something would stay, each with the reasons as its problems. */
	kept: Entry[];
}

export interface ForecastOptions {
	insist: boolean;
	/** Whether to list all that would stay, and not only the first 50 rows. */
	all?: boolean | undefined;
}

export interface StoredTemplate {
	name: string;
	json: string;
	/** Whether the current user may replace or delete it. */
	changeable: boolean;
}
