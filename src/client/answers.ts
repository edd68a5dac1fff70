import { OUTCOMES } from '../api/types';
import {
	flag,
	isObject,
	listOf,
	mapOf,
	nullOr,
	number,
	oneOf,
	shape,
	text,
	type Test,
} from '../values/shapes';

// What the client relies on in the types of types.ts and export-types.ts. A site may send more.

const texts = listOf( text );
const counts = ( names: readonly string[] ) =>
	shape( Object.fromEntries( names.map( ( name ) => [ name, number ] ) ) );
const choices = listOf( shape( { value: text, label: text } ) );
const targets = listOf( shape( { name: text, label: text, types: choices } ) );

const fields = listOf(
	shape( {
		name: text,
		label: text,
		type: text,
		aliases: Array.isArray,
		choices,
		synonyms: mapOf( Array.isArray ),
		types: Array.isArray,
		needs: text,
		help: text,
	} )
);

const problem = shape( {
	severity: oneOf( [ 'error', 'warning' ] ),
	code: text,
	field: text,
	message: text,
} );

const result = shape(
	{ row: number, outcome: oneOf( OUTCOMES ) },
	{
		id: text,
		problems: listOf( problem ),
		expect: text,
		label: text,
		changes: mapOf( texts ),
		conflicts: mapOf( shape( { site: text, file: text, pick: text } ) ),
		kept: mapOf( text ),
		additions: mapOf( text ),
		effects: mapOf( text ),
		claim: text,
		reserves: listOf( texts ),
		numbered: shape( {
			field: text,
			name: text,
			stem: text,
			number,
			kind: text,
		} ),
		moves: texts,
		provides: texts,
		needs: texts,
		unmet: problem,
	}
);

const sentence = shape( {
	code: text,
	text,
	line: text,
	effect: text,
	field: text,
	rows: number,
	grave: flag,
	remedy: nullOr( mapOf( text ) ),
} );

const task = shape( {
	id: number,
	state: text,
	rows: number,
	total: nullOr( number ),
	started: text,
	expires: text,
	file_name: text,
	download: text,
	message: text,
} );

const job = shape( {
	id: number,
	state: oneOf( [ 'running', 'done', 'cancelled', 'undoing', 'undone' ] ),
	target: text,
	type: text,
	user: text,
	started: text,
	expires: text,
	file_name: text,
	headers: mapOf( text ),
	rows: number,
	counts: counts( OUTCOMES ),
	undone: number,
	kept: number,
	kept_beside: number,
	background: nullOr( task ),
} );

const forecast = shape( {
	counts: counts( [ 'delete', 'restore', 'gone', 'edited', 'forbidden' ] ),
	side_counts: counts( [ 'edited', 'in_use' ] ),
	kept: listOf( result ),
	next: nullOr( text ),
} );

const someOf =
	( test: Test ): Test =>
	( value ) =>
		Array.isArray( value ) && value.length > 0 && value.every( test );

const results = shape( { results: someOf( result ) } );
const tasks = shape( { tasks: listOf( task ) } );
const templates = shape( {
	templates: listOf( shape( { name: text, json: text } ) ),
} );

const ANSWERS: Record< string, Test > = {
	'GET /import/targets': targets,
	'GET /import/fields': shape( { fields, options: fields, locale: text } ),
	'POST /plans': results,
	'POST /reservations': shape( { seconds: number } ),
	'POST /summary': shape( { summary: listOf( sentence ) } ),
	'GET /jobs': shape( { jobs: listOf( job ), more: flag } ),
	'POST /jobs': job,
	'GET /jobs/ID': job,
	'POST /jobs/ID/recover': job,
	'POST /jobs/ID/batches': results,
	'POST /jobs/ID/staged': shape( {
		results: someOf( shape( { row: number } ) ),
	} ),
	'POST /jobs/ID/queue': job,
	'POST /jobs/ID/step': job,
	'POST /jobs/ID/choices': job,
	'POST /jobs/ID/end': job,
	'GET /jobs/ID/entries': shape( { entries: listOf( result ), more: flag } ),
	'GET /jobs/ID/undo': forecast,
	'POST /jobs/ID/undo': job,
	'GET /templates': templates,
	'POST /templates': templates,
	'POST /templates/delete': templates,
	'GET /export/targets': targets,
	'GET /export/fields': fields,
	'GET /export/filters': fields,
	'POST /export/preview': shape( {
		count: nullOr( number ),
		headers: texts,
		rows: listOf( texts ),
	} ),
	'GET /export/status': shape( { state: text, rows: number, message: text } ),
	'GET /export/tasks': tasks,
	'POST /export/tasks': task,
	'POST /export/tasks/ID/step': tasks,
	'POST /export/tasks/ID/delete': tasks,
	'GET /export/templates': templates,
	'POST /export/templates': templates,
	'POST /export/templates/delete': templates,
};

/** Whether JSON is what a route gives, and not that of a cache, a firewall or a plugin that answered in its place. */
export function isAnswerOf(
	method: string,
	path: string,
	body: unknown
): boolean {
	const route = path.replace( /\?.*/, '' ).replace( /\/\d+/, '/ID' );

	return ( ANSWERS[ `${ method } ${ route }` ] ?? isObject )( body );
}
