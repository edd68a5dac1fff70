// Generated from includes/Rest/schemas by `npm run generate`. Do not edit.

import * as is from '../values/shapes';

export const isTargetType = is.shape( {
	value: is.text,
	label: is.text,
	url: is.text,
} );

export const isTarget = is.shape( {
	name: is.text,
	label: is.text,
	types: is.listOf( isTargetType ),
} );

export const isFieldType = is.text;

export const isTexts = is.listOf( is.text );

export const isChoice = is.shape( { value: is.text, label: is.text } );

export const isField = is.shape(
	{
		name: is.text,
		label: is.text,
		type: isFieldType,
		aliases: isTexts,
		choices: is.listOf( isChoice ),
		synonyms: is.mapOf( isTexts ),
		key: is.flag,
		read_only: is.flag,
		secret: is.flag,
		optional: is.flag,
		types: isTexts,
		needs: is.text,
		help: is.text,
	},
	{
		max_length: is.number,
		max_bytes: is.number,
		required: is.flag,
		export_capability: is.text,
		shared: is.flag,
		marks: is.text,
		rare: is.flag,
		fills: is.text,
		when_new: is.text,
	}
);

export const isFields = is.listOf( isField );

export const isSchema = is.shape(
	{ fields: isFields, has_meta: is.flag, options: isFields, locale: is.text },
	{ meta_keys: isTexts }
);

export const isOutcome = is.oneOf( [
	'create',
	'update',
	'unchanged',
	'skip',
	'error',
] );

export const isProblem = is.shape(
	{
		severity: is.oneOf( [ 'error', 'warning' ] ),
		code: is.text,
		field: is.text,
		message: is.text,
	},
	{ unknown: is.text }
);

export const isPair = is.listOf( is.text, 2 );

export const isConflictPick = is.oneOf( [ 'ask', 'file', 'site' ] );

export const isConflict = is.shape( {
	site: is.text,
	file: is.text,
	pick: isConflictPick,
} );

export const isTextMap = is.mapOf( is.text );

export const isNumberedName = is.shape( {
	field: is.text,
	name: is.text,
	stem: is.text,
	number: is.number,
	kind: is.oneOf( [ 'yields', 'key', 'shared' ] ),
} );

export const isPlan = is.shape(
	{ row: is.number, outcome: isOutcome },
	{
		id: is.text,
		problems: is.listOf( isProblem ),
		expect: is.text,
		label: is.text,
		changes: is.mapOf( isPair ),
		conflicts: is.mapOf( isConflict ),
		kept: isTextMap,
		additions: isTextMap,
		effects: isTextMap,
		claim: is.text,
		reserves: is.listOf( isPair ),
		numbered: isNumberedName,
		moves: is.listOf( is.text, 1 ),
		provides: isTexts,
		needs: isTexts,
		unmet: isProblem,
	}
);

export const isMode = is.oneOf( [ 'create', 'update', 'upsert' ] );

export const isWriteSettings = is.shape(
	{},
	{
		match: is.text,
		mode: isMode,
		blanks: is.oneOf( [ 'keep', 'clear' ] ),
		stamps: is.oneOf( [ 'use', 'ignore' ] ),
		conflicts: isConflictPick,
		reformatted: is.oneOf( [ 'auto', 'keep', 'import' ] ),
	}
);

export const isSentence = is.shape( {
	code: is.text,
	text: is.text,
	line: is.text,
	effect: is.text,
	rows: is.number,
	field: is.text,
	grave: is.flag,
	remedy: is.anyOf( isWriteSettings, is.oneOf( [ null ] ) ),
	flags: is.text,
} );

export const isTime = is.text;

export const isCounts = is.shape( {
	create: is.number,
	update: is.number,
	unchanged: is.number,
	skip: is.number,
	error: is.number,
} );

export const isBackgroundTask = is.shape(
	{
		id: is.number,
		rows: is.number,
		long_cells: is.number,
		blank_cells: is.number,
		message: is.text,
		state: is.oneOf( [ 'queued', 'done', 'failed', 'cancelled' ] ),
		total: is.anyOf( is.number, is.oneOf( [ null ] ) ),
		started: isTime,
		expires: isTime,
		file_name: is.text,
		bytes: is.number,
		download: is.text,
		stalled: is.text,
	},
	{ passwords: is.number, waiting: is.text }
);

export const isJob = is.shape( {
	id: is.number,
	target: is.text,
	type: is.text,
	state: is.oneOf( [ 'running', 'done', 'cancelled', 'undoing', 'undone' ] ),
	user: is.text,
	own: is.flag,
	started: isTime,
	expires: isTime,
	file_name: is.text,
	headers: isTextMap,
	rows: is.number,
	counts: isCounts,
	undone: is.number,
	kept: is.number,
	kept_beside: is.number,
	background: is.anyOf( isBackgroundTask, is.oneOf( [ null ] ) ),
} );

export const isEntry = is.shape(
	{ row: is.number, outcome: isOutcome },
	{
		id: is.text,
		problems: is.listOf( isProblem ),
		undone: is.flag,
		label: is.text,
		url: is.text,
	}
);

export const isRowNumber = is.shape( { row: is.number } );

export const isStoredTemplate = is.shape( {
	name: is.text,
	json: is.text,
	changeable: is.flag,
} );

export const isTemplateList = is.shape( {
	templates: is.listOf( isStoredTemplate ),
} );

export const isPreview = is.shape( {
	count: is.anyOf( is.number, is.oneOf( [ null ] ) ),
	exact: is.flag,
	headers: isTexts,
	rows: is.listOf( isTexts ),
} );

export const isExportStatus = is.shape(
	{
		rows: is.number,
		long_cells: is.number,
		blank_cells: is.number,
		message: is.text,
		state: is.oneOf( [ 'running', 'done', 'failed' ] ),
	},
	{ passwords: is.number }
);

export const isTaskList = is.shape( { tasks: is.listOf( isBackgroundTask ) } );

export const ANSWERS = {
	'GET /import/targets': is.listOf( isTarget ),
	'GET /import/fields': isSchema,
	'GET /import/authors': is.listOf( isChoice ),
	'POST /plans': is.shape( { results: is.listOf( isPlan, 1 ) } ),
	'POST /summary': is.shape( { summary: is.listOf( isSentence ) } ),
	'POST /reservations': is.shape( { seconds: is.number } ),
	'POST /jobs': isJob,
	'POST /jobs/{id}/recover': isJob,
	'POST /jobs/{id}/batches': is.shape( { results: is.listOf( isEntry, 1 ) } ),
	'POST /jobs/{id}/choices': isJob,
	'POST /jobs/{id}/remembered': isJob,
	'GET /remembered': is.shape( {
		job: is.anyOf( isJob, is.oneOf( [ null ] ) ),
		choices: is.text,
	} ),
	'POST /jobs/{id}/staged': is.shape( {
		results: is.listOf( isRowNumber, 1 ),
	} ),
	'POST /jobs/{id}/queue': isJob,
	'POST /jobs/{id}/step': isJob,
	'POST /jobs/{id}/end': isJob,
	'GET /jobs': is.shape( { more: is.flag, jobs: is.listOf( isJob ) } ),
	'GET /jobs/{id}': is.shape( {
		id: is.number,
		target: is.text,
		type: is.text,
		state: is.oneOf( [
			'running',
			'done',
			'cancelled',
			'undoing',
			'undone',
		] ),
		user: is.text,
		own: is.flag,
		started: isTime,
		expires: isTime,
		file_name: is.text,
		headers: isTextMap,
		rows: is.number,
		counts: isCounts,
		undone: is.number,
		kept: is.number,
		kept_beside: is.number,
		background: is.anyOf( isBackgroundTask, is.oneOf( [ null ] ) ),
		choices: is.text,
	} ),
	'GET /jobs/{id}/entries': is.shape( {
		more: is.flag,
		entries: is.listOf( isEntry ),
	} ),
	'GET /jobs/{id}/undo': is.shape( {
		counts: is.shape( {
			delete: is.number,
			restore: is.number,
			gone: is.number,
			edited: is.number,
			forbidden: is.number,
		} ),
		side_counts: is.shape( { edited: is.number, in_use: is.number } ),
		kept: is.listOf( isEntry ),
		next: is.anyOf( is.text, is.oneOf( [ null ] ) ),
	} ),
	'POST /jobs/{id}/undo': isJob,
	'GET /templates': isTemplateList,
	'POST /templates': isTemplateList,
	'POST /templates/delete': isTemplateList,
	'GET /export/targets': is.listOf( isTarget ),
	'GET /export/fields': isFields,
	'GET /export/filters': isFields,
	'POST /export/preview': isPreview,
	'GET /export/status': isExportStatus,
	'GET /export/tasks': isTaskList,
	'POST /export/tasks': isBackgroundTask,
	'POST /export/tasks/{id}/step': isTaskList,
	'POST /export/tasks/{id}/delete': isTaskList,
	'GET /export/templates': isTemplateList,
	'POST /export/templates': isTemplateList,
	'POST /export/templates/delete': isTemplateList,
};
