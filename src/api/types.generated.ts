// Generated from includes/Rest/schemas by `npm run generate`. Do not edit.

export type Delimiter = ',' | ';' | '\t';

export const DELIMITERS = [ ',', ';', '\t' ] as const;

export type Decimal = '.' | ',';

export const DECIMALS = [ '.', ',' ] as const;

export type DateFormat =
	| 'yyyy-mm-dd'
	| 'dd.mm.yyyy'
	| 'dd/mm/yyyy'
	| 'dd-mm-yyyy'
	| 'mm/dd/yyyy'
	| 'yyyy/mm/dd';

export const DATE_FORMATS = [
	'yyyy-mm-dd',
	'dd.mm.yyyy',
	'dd/mm/yyyy',
	'dd-mm-yyyy',
	'mm/dd/yyyy',
	'yyyy/mm/dd',
] as const;

export type RequestFormat = {
	delimiter?: Delimiter;
	bom?: boolean;
	date?: DateFormat;
	decimal?: Decimal;
};

/** Values by the filter's name. A blank filter is not set. */
export type Filters = TextMap;

export type Selection = {
	/** The name of a target, such as `posts`. */
	target: string;

	/** One of that target's types, such as `page`. */
	type: string;

	/** By default, the fields that are not optional. */
	fields?: Texts;

	/** One for each field; by default its name. */
	headers?: Texts;

	/** The only records to export. */
	ids?: Texts;
	filters?: Filters;
	format?: RequestFormat;

	/** Adds the column `rowferry_stamp`. */
	stamp?: boolean;
};

export type Preview = {
	/** Null when there are too many rows to count. */
	count: number | null;

	/** False if `count` includes records that the user may not export. */
	exact: boolean;
	headers: Texts;

	/** The first five, shortened. */
	rows: Texts[];
};

export type ExportProgress = {
	/** How many rows have been exported. */
	rows: number;

	/** Cells that are too long for Excel. */
	long_cells: number;

	/** Cells left blank because they hold a PHP object or binary data. */
	blank_cells: number;

	/** Posts whose password the file leaves out. Since 0.2.0. */
	passwords?: number;

	/** Why the work failed. */
	message: string;
};

export type ExportStatus = {
	/** How many rows have been exported. */
	rows: number;

	/** Cells that are too long for Excel. */
	long_cells: number;

	/** Cells left blank because they hold a PHP object or binary data. */
	blank_cells: number;

	/** Posts whose password the file leaves out. Since 0.2.0. */
	passwords?: number;

	/** Why the work failed. */
	message: string;
	state: 'running' | 'done' | 'failed';
};

export type Choice = {
	value: string;
	label: string;
};

export type Target = {
	name: string;
	label: string;
	types: TargetType[];
};

export type TargetType = {
	value: string;
	label: string;

	/** The admin screen that lists these records, or empty. */
	url: string;
};

export type RecordKind = {
	/** The name of a target, such as `posts`. */
	target: string;

	/** One of that target's types, such as `page`. */
	type: string;
};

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

export type Texts = string[];

export type TextMap = Record< string, string >;

export type Field = {
	/** The header in Rowferry's own format. Never translated. */
	name: string;
	label: string;
	type: FieldType;

	/** Other headers that mean this field. */
	aliases: Texts;
	choices: Choice[];

	/** By a choice's value. */
	synonyms: Record< string, Texts >;

	/** In characters; 0 for no limit. */
	max_length?: number;

	/** 0 for no limit. */
	max_bytes?: number;

	/** Whether rows can be matched on the field. */
	key: boolean;

	/** Whether a new record must have a value. */
	required?: boolean;

	/** Whether the field is only exported. */
	read_only: boolean;

	/** Whether values stay out of previews and messages. */
	secret: boolean;

	/** Whether an export leaves the field out unless asked for it. */
	optional: boolean;

	/** The target's types that have the field; empty for all. */
	types: Texts;

	/** For an option: the start of the name of a field that has to be mapped. */
	needs: string;
	help: string;

	/** What exporting the field takes, beyond editing the record. */
	export_capability?: string;

	/** Whether several records may share one value, such as an image's alt text. */
	shared?: boolean;

	/** For a yes-or-no field: the secret field whose presence it shows. */
	marks?: string;

	/** Whether few files have the field. */
	rare?: boolean;

	/** For an option: the field that gets its value in a new record whose row gives none. */
	fills?: string;

	/** What a new record gets if its row gives no value, in words. */
	when_new?: string;
};

export type Fields = Field[];

export type Schema = {
	fields: Fields;

	/** Whether `meta:KEY` is a field too, for any key. */
	has_meta: boolean;

	/** Empty unless asked for. Keys that start with `_` are left out. */
	meta_keys?: Texts;

	/** What the settings' `options` may have. */
	options: Fields;

	/** The site's locale, in which month names are read. */
	locale: string;
};

export type Mode = 'create' | 'update' | 'upsert';

export const MODES = [ 'create', 'update', 'upsert' ] as const;

/** Whose edit wins in a conflict. */
export type Side = 'file' | 'site';

export const SIDES = [ 'file', 'site' ] as const;

/** With `ask`, a conflict fails its row. */
export type ConflictPick = 'ask' | 'file' | 'site';

export const CONFLICT_PICKS = [ 'ask', 'file', 'site' ] as const;

export type Outcome = 'create' | 'update' | 'unchanged' | 'skip' | 'error';

export const OUTCOMES = [
	'create',
	'update',
	'unchanged',
	'skip',
	'error',
] as const;

export type WriteSettings = {
	/** The field that rows are matched on. Only `create` needs none. */
	match?: string;
	mode?: Mode;

	/** What a blank cell does. */
	blanks?: 'keep' | 'clear';
	stamps?: 'use' | 'ignore';
	conflicts?: ConflictPick;
	reformatted?: 'auto' | 'keep' | 'import';
};

export type RequestSettings = {
	/** The name of a target, such as `posts`. */
	target: string;

	/** One of that target's types, such as `page`. */
	type: string;

	/** The field that rows are matched on. Only `create` needs none. */
	match?: string;
	mode?: Mode;

	/** What a blank cell does. */
	blanks?: 'keep' | 'clear';
	stamps?: 'use' | 'ignore';
	conflicts?: ConflictPick;
	reformatted?: 'auto' | 'keep' | 'import';

	/** 1 to 2,000 names, in the order of each row's cells. */
	fields: Texts;

	/** Term fields in which a bare name matches on any level. */
	flat?: Texts;

	/** Whether the server turns `post_content` from HTML into blocks. */
	blocks?: boolean;

	/** Fields that a formula fills, in which a stamped row's blank is no emptied cell. */
	computed?: Texts;

	/** What a cell does to a list of terms or roles, by field. By default it replaces the list. */
	lists?: Record< string, 'replace' | 'add' | 'remove' >;

	/** The custom fields whose cells name a post or a user, and which store its ID. */
	references?: Record< string, 'post' | 'user' >;

	/** Values of the target's options. */
	options?: TextMap;
};

export type RequestProblem = {
	severity?: 'error' | 'warning';
	code: string;

	/** Empty when the problem concerns the whole row. */
	field?: string;
	message: string;
};

export type Problem = {
	severity: 'error' | 'warning';
	code: string;

	/** Empty when the problem concerns the whole row. */
	field: string;
	message: string;

	/** In a plan: the status, role or author that the site does not know. */
	unknown?: string;
};

export type RowNumber = {
	/** As a spreadsheet numbers the row. */
	row: number;
};

/** A row without cells is only recorded: as failed if it has an error, or else as unchanged or skipped. */
export type RequestRow = {
	/** As a spreadsheet numbers the row. */
	row: number;

	/** In Rowferry's own format, without the formula guard. */
	cells?: Texts;

	/** For a row without cells. */
	unchanged?: boolean;

	/** From the row's plan. The import is held to it. */
	expect?: string;

	/** The lowest number that the row's slug or made-up username may have. */
	number?: number;

	/** The row's cell in the column `rowferry_stamp`. */
	stamp?: string;

	/** By field. */
	picks?: Record< string, Side >;

	/** Found by the client. */
	problems?: RequestProblem[];
};

export type Batch = {
	rows: RequestRow[];
};

export type Result = {
	/** As a spreadsheet numbers the row. */
	row: number;
	outcome: Outcome;

	/** The ID of the row's record. */
	id?: string;
	problems?: Problem[];
};

export type Pair = [ string, string ];

/** A field that was edited on both sides since the export. An empty `site` may mean that the record is gone. */
export type Conflict = {
	site: string;
	file: string;
	pick: ConflictPick;
};

/** A slug or a made-up username, which gets a number if it is taken. */
export type NumberedName = {
	field: string;

	/** A digest of the name. */
	name: string;

	/** A digest of the name without its number. */
	stem: string;

	/** 1 if the name has no number. */
	number: number;

	/** The name yields to an earlier row's, is the key that rows are matched on, or may be shared. */
	kind: 'yields' | 'key' | 'shared';
};

/** What an import would do with a row. Empty parts are left out. */
export type Plan = {
	/** As a spreadsheet numbers the row. */
	row: number;
	outcome: Outcome;

	/** The ID of the row's record. */
	id?: string;
	problems?: Problem[];

	/** What the review shows of a row that writes. Send it back with the row. */
	expect?: string;

	/** The name of the record. */
	label?: string;

	/** Old and new, by field. */
	changes?: Record< string, Pair >;

	/** By field. */
	conflicts?: Record< string, Conflict >;

	/** The start of each value that stays though its cell differs. */
	kept?: TextMap;

	/** A list cell of what is created beside, by field. */
	additions?: TextMap;

	/** The record's name or nothing, by effect of the summary. */
	effects?: TextMap;

	/** No second row may have the same claim. */
	claim?: string;

	/** Field and digest of each unique value. */
	reserves?: Pair[];
	numbered?: NumberedName;

	/** The field, then IDs from a new parent upwards. */
	moves?: [ string, ...string[] ];

	/** The names by which other rows may refer to this one. */
	provides?: Texts;

	/** Another row has to provide one of these names. */
	needs?: Texts;

	/** The row's problem if no row does. */
	unmet?: Problem;
};

/** How many rows of a file have one of their plans' `effects`. */
export type EffectCount = {
	effect: string;
	rows: number;

	/** The effect's first three values that are not empty. */
	names?: Texts;
};

/** One part of the summary that opens a review. */
export type Sentence = {
	/** The kind of sentence. */
	code: string;
	text: string;

	/** The text as a command prints it. */
	line: string;

	/** What the sentence's rows have in common. */
	effect: string;

	/** 0 for a sentence about the whole file. */
	rows: number;

	/** The field that the sentence is about, or empty. */
	field: string;

	/** Whether the user has to confirm the sentence. */
	grave: boolean;

	/** What the user may have meant. */
	remedy: WriteSettings | null;

	/** The remedy as it is typed in a shell. */
	flags: string;
};

export type Id = {
	id: number;
};

export type Time = string;

export type FileFacts = {
	file_name?: string;

	/** A digest by which `GET /jobs` finds the file's jobs. */
	file_hash?: string;

	/** The file's headers by field. */
	headers?: TextMap;

	/** How many rows the file has. */
	rows?: number;
};

/** The number of rows by outcome. */
export type Counts = {
	create: number;
	update: number;
	unchanged: number;
	skip: number;
	error: number;
};

export type Job = {
	id: number;

	/** The name of a target, such as `posts`. */
	target: string;

	/** One of that target's types, such as `page`. */
	type: string;
	state: 'running' | 'done' | 'cancelled' | 'undoing' | 'undone';

	/** The display name of the user who started the job. */
	user: string;

	/** Whether the job is the current user's. */
	own: boolean;
	started: Time;
	expires: Time;
	file_name: string;

	/** The file's headers by field. */
	headers: TextMap;

	/** How many rows the file has. */
	rows: number;
	counts: Counts;

	/** How many rows an undo has taken back. */
	undone: number;

	/** How many records, terms and images an undo has left alone. */
	kept: number;

	/** How many of those are terms and images created beside rows. */
	kept_beside: number;
	background: BackgroundTask | null;
};

export type EntryList = 'problems' | 'records' | 'kept' | 'changed';

export const ENTRY_LISTS = [
	'problems',
	'records',
	'kept',
	'changed',
] as const;

/** A row of a job. It has `label` and `url` only if the user may edit its record. */
export type Entry = {
	/** As a spreadsheet numbers the row. */
	row: number;
	outcome: Outcome;

	/** The ID of the row's record. */
	id?: string;
	problems?: Problem[];
	undone?: boolean;
	label?: string;
	url?: string;
};

/** What an undo would do. */
export type Forecast = {
	counts: {
		delete: number;
		restore: number;
		gone: number;

		/** Rows that go only if the user insists. */
		edited: number;

		/** Rows that stay even then. */
		forbidden: number;
	};

	/** New terms and images that would stay though their rows go. The `edited` go if the user insists. */
	side_counts: {
		edited: number;
		in_use: number;
	};

	/** What would stay, and as problems why. */
	kept: Entry[];
};

/** An import or an export that the site's queue runs. */
export type BackgroundTask = {
	id: number;

	/** How many rows have been exported. */
	rows: number;

	/** Cells that are too long for Excel. */
	long_cells: number;

	/** Cells left blank because they hold a PHP object or binary data. */
	blank_cells: number;

	/** Posts whose password the file leaves out. Since 0.2.0. */
	passwords?: number;

	/** Why the work failed. */
	message: string;
	state: 'queued' | 'done' | 'failed' | 'cancelled';

	/** How many rows an export will have, if that is known. */
	total: number | null;
	started: Time;
	expires: Time;
	file_name: string;
	bytes: number;

	/** The address of the export, or of an import's failed rows; or empty. */
	download: string;

	/** What to do if nothing is running the queue, or else empty. */
	stalled: string;

	/** A message while an import waits for another job, or else empty. */
	waiting?: string;
};

export type TaskList = {
	tasks: BackgroundTask[];
};

export type NoArguments = Record< string, never >;

export type Page = {
	/** Whether another page follows. */
	more: boolean;
};

/** Waits for the end of another job, and not only for its current request. */
export type Wait = boolean;

/** Also takes back what has been edited since the import. */
export type Insist = boolean;

export type TemplateName = {
	name: string;
};

export type NamedTemplate = {
	name: string;

	/** The template, as the text of its file. */
	json: string;
};

export type StoredTemplate = {
	name: string;

	/** The template, as the text of its file. */
	json: string;

	/** Whether the current user may replace or delete it. */
	changeable: boolean;
};

export type TemplateList = {
	templates: StoredTemplate[];
};

export type Routes = {
	/** Lists the targets and types that the user may import. */
	'GET /import/targets': {
		args: NoArguments;
		answer: Target[];
	};

	/** Lists the fields and options of an import. */
	'GET /import/fields': {
		args: {
			/** The name of a target, such as `posts`. */
			target: string;

			/** One of that target's types, such as `page`. */
			type: string;

			/** Adds the keys of the custom fields in use. */
			meta_keys?: boolean;
		};
		answer: Schema;
	};

	/** Finds up to 20 users who could be the author of a post, each with the cell that names the user. */
	'GET /import/authors': {
		args: {
			/** A post type. */
			type: string;

			/** Part of a name. Without it, users who can write such posts. */
			search?: string;
		};
		answer: Choice[];
	};

	/** Plans a batch, and writes nothing. */
	'POST /plans': {
		args: {
			rows: RequestRow[];
			settings: RequestSettings;

			/** Skips the rows that this job has settled. Recover the job first. */
			job?: number;

			/** Any new text for each dry run of a large file. */
			pass?: string;
		};
		answer: {
			results: Plan[];
		};
	};

	/** Words the effects that the client has counted over a dry run. */
	'POST /summary': {
		args: {
			settings: RequestSettings;
			effects?: EffectCount[];

			/** The headers of unmapped columns. */
			left_out?: Texts;
		};
		answer: {
			summary: Sentence[];
		};
	};

	/** Takes, renews or releases a reservation, for which other jobs wait. */
	'POST /reservations': {
		args: {
			/** The name of a target, such as `posts`. */
			target: string;

			/** One of that target's types, such as `page`. */
			type: string;

			/** Any text. */
			reservation: string;
			release?: boolean;
		};
		answer: {
			/** For how long the reservation holds. */
			seconds: number;
		};
	};

	/** Starts a job. */
	'POST /jobs': {
		args: {
			file_name?: string;

			/** A digest by which `GET /jobs` finds the file's jobs. */
			file_hash?: string;

			/** The file's headers by field. */
			headers?: TextMap;

			/** How many rows the file has. */
			rows?: number;
			settings: RequestSettings;
		};
		answer: Job;
	};

	/** Takes back the row on which a job was cut off. */
	'POST /jobs/{id}/recover': {
		args: Id;
		answer: Job;
	};

	/** Imports as many rows as there is time for. Send the rows that have no result again. */
	'POST /jobs/{id}/batches': {
		args: {
			id: number;
			rows: RequestRow[];
			wait?: Wait;

			/** With `wait`, passes this reservation to the job. */
			reservation?: string;
		};
		answer: {
			results: Entry[];
		};
	};

	/** Stores what a client needs to continue a job. */
	'POST /jobs/{id}/choices': {
		args: {
			id: number;
			choices: string;
		};
		answer: Job;
	};

	/** Keeps choices with a job until it expires, for a later file. */
	'POST /jobs/{id}/remembered': {
		args: {
			id: number;

			/** Up to five digests by which they are found. */
			keys: string[];

			/** A JSON object of at most 200 KB. */
			choices: string;
		};
		answer: Job;
	};

	/** Gives the remembered choices of a job, or of the user's own latest job with one of some keys. */
	'GET /remembered': {
		args: {
			job?: number;

			/** Separated by commas. */
			keys?: string;
		};
		answer: {
			job: Job | null;

			/** Empty if there are none, or an erasure has changed them. */
			choices: string;
		};
	};

	/** Stores a batch for the background. */
	'POST /jobs/{id}/staged': {
		args: {
			id: number;
			rows: RequestRow[];

			/** Any text. A new one discards what was staged. */
			upload: string;
		};
		answer: {
			results: RowNumber[];
		};
	};

	/** Hands the staged rows to the site's queue, also after their task has failed. */
	'POST /jobs/{id}/queue': {
		args: Id;
		answer: Job;
	};

	/** Runs a step of a job's task. Repeat while the task is `queued`. */
	'POST /jobs/{id}/step': {
		args: Id;
		answer: Job;
	};

	/** Ends a job. */
	'POST /jobs/{id}/end': {
		args: {
			id: number;
			state?: 'done' | 'cancelled';
		};
		answer: Job;
	};

	/** Lists 20 jobs, newest first. */
	'GET /jobs': {
		args: {
			page?: number;

			/** Lists only the jobs of this file. */
			file_hash?: string;
		};
		answer: {
			/** Whether another page follows. */
			more: boolean;
			jobs: Job[];
		};
	};

	/** Gives a job, with the `choices` that a client has stored. */
	'GET /jobs/{id}': {
		args: Id;
		answer: {
			id: number;

			/** The name of a target, such as `posts`. */
			target: string;

			/** One of that target's types, such as `page`. */
			type: string;
			state: 'running' | 'done' | 'cancelled' | 'undoing' | 'undone';

			/** The display name of the user who started the job. */
			user: string;

			/** Whether the job is the current user's. */
			own: boolean;
			started: Time;
			expires: Time;
			file_name: string;

			/** The file's headers by field. */
			headers: TextMap;

			/** How many rows the file has. */
			rows: number;
			counts: Counts;

			/** How many rows an undo has taken back. */
			undone: number;

			/** How many records, terms and images an undo has left alone. */
			kept: number;

			/** How many of those are terms and images created beside rows. */
			kept_beside: number;
			background: BackgroundTask | null;
			choices: string;
		};
	};

	/** Lists 50 rows: with problems, with records, kept by an undo, or changed since the review. */
	'GET /jobs/{id}/entries': {
		args: {
			id: number;
			list?: EntryList;

			/** The last row of the page before. */
			after?: number;
		};
		answer: {
			/** Whether another page follows. */
			more: boolean;
			entries: Entry[];
		};
	};

	/** Says what an undo would do, for as many rows as there is time for. */
	'GET /jobs/{id}/undo': {
		args: {
			id: number;

			/** The last answer's `next`. */
			from?: string;
			insist?: Insist;

			/** Lists all that would stay, and not only the first 50 rows. */
			all?: boolean;
		};
		answer: {
			counts: {
				delete: number;
				restore: number;
				gone: number;

				/** Rows that go only if the user insists. */
				edited: number;

				/** Rows that stay even then. */
				forbidden: number;
			};

			/** New terms and images that would stay though their rows go. The `edited` go if the user insists. */
			side_counts: {
				edited: number;
				in_use: number;
			};

			/** What would stay, and as problems why. */
			kept: Entry[];

			/** Where to go on; null at the end. */
			next: string | null;
		};
	};

	/** Undoes a batch. Repeat until the job's state is `undone`. */
	'POST /jobs/{id}/undo': {
		args: {
			id: number;
			insist?: Insist;

			/** Tries again what an earlier undo has kept. */
			reopen?: boolean;
			wait?: Wait;
		};
		answer: Job;
	};

	/** Lists the import's templates. */
	'GET /templates': {
		args: NoArguments;
		answer: TemplateList;
	};

	/** Saves a template for imports. */
	'POST /templates': {
		args: NamedTemplate;
		answer: TemplateList;
	};

	/** Deletes a template for imports. */
	'POST /templates/delete': {
		args: TemplateName;
		answer: TemplateList;
	};

	/** Lists the targets and types that the user may export. */
	'GET /export/targets': {
		args: NoArguments;
		answer: Target[];
	};

	/** Lists the columns that an export can have. */
	'GET /export/fields': {
		args: RecordKind;
		answer: Fields;
	};

	/** Lists the filters of an export, described as fields. */
	'GET /export/filters': {
		args: RecordKind;
		answer: Fields;
	};

	/** Counts the rows of an export, and gives the first. */
	'POST /export/preview': {
		args: Selection;
		answer: Preview;
	};

	/** Says how far the download with this `token` has got. */
	'GET /export/status': {
		args: {
			token: string;
		};
		answer: ExportStatus;
	};

	/** Lists the user's background exports. */
	'GET /export/tasks': {
		args: NoArguments;
		answer: TaskList;
	};

	/** Starts an export in the background. With `mail`, the user gets a mail at its end. */
	'POST /export/tasks': {
		args: {
			/** The name of a target, such as `posts`. */
			target: string;

			/** One of that target's types, such as `page`. */
			type: string;

			/** By default, the fields that are not optional. */
			fields?: Texts;

			/** One for each field; by default its name. */
			headers?: Texts;

			/** The only records to export. */
			ids?: Texts;
			filters?: Filters;
			format?: RequestFormat;

			/** Adds the column `rowferry_stamp`. */
			stamp?: boolean;
			mail?: boolean;
		};
		answer: BackgroundTask;
	};

	/** Runs a step of a background export. Repeat while it is `queued`. */
	'POST /export/tasks/{id}/step': {
		args: Id;
		answer: TaskList;
	};

	/** Cancels or deletes a background export. */
	'POST /export/tasks/{id}/delete': {
		args: Id;
		answer: TaskList;
	};

	/** Lists the export's templates. */
	'GET /export/templates': {
		args: NoArguments;
		answer: TemplateList;
	};

	/** Saves a template for exports. */
	'POST /export/templates': {
		args: NamedTemplate;
		answer: TemplateList;
	};

	/** Deletes a template for exports. */
	'POST /export/templates/delete': {
		args: TemplateName;
		answer: TemplateList;
	};
};
