import { join } from 'node:path';
import { FIXTURES } from './site.mjs';

/** @typedef {import('./site.mjs').Site} Site */

const TYPES = {
	posts: 'post',
	users: 'user',
	terms: 'category',
	comments: 'comment',
	meta: 'post',
	table: 'wp_stock',
};

/**
 * Calls every route with every argument, and provokes its errors.
 *
 * @param {Site} site
 */
export async function callRoutes( site ) {
	/** @param {string} path */
	const get = ( path ) => site.call( 'GET', path );
	/**
	 * @param {string} path
	 * @param {Object} data
	 */
	const post = ( path, data = {} ) => site.call( 'POST', path, data );

	for ( const purpose of [ 'import', 'export' ] ) {
		await get( `/${ purpose }/targets` );
	}
	for ( const [ target, type ] of Object.entries( TYPES ) ) {
		await get( `/import/fields?target=${ target }&type=${ type }` );
		await get( `/export/fields?target=${ target }&type=${ type }` );
		await get( `/export/filters?target=${ target }&type=${ type }` );
	}

	// What the release stored.
	const { jobs } = await get( '/jobs' );

	await get( '/jobs?page=2' );
	for ( const { id, state } of jobs ) {
		await get( `/jobs/${ id }` );
		if ( state === 'done' ) {
			await get( `/jobs/${ id }/entries?list=records` );
			await get( `/jobs/${ id }/undo` );
		}
	}
	await get( '/export/tasks' );

	// A dry run and an import.
	const settings = {
		target: 'posts',
		type: 'post',
		fields: [ 'post_name', 'post_title', 'post_excerpt', 'tax:category' ],
		match: 'post_name',
		mode: 'upsert',
		blanks: 'keep',
		flat: [ 'tax:category' ],
		options: { new_status: 'publish' },
	};
	const problem = { severity: 'error', code: 'own', message: 'Refused.' };
	const rows = [
		{ row: 2, cells: [ 'thaw', 'Early thaw', '', '' ] },
		{ row: 3, cells: [ 'hail', 'Hail', 'Loud', 'Pears|Storms' ] },
		{ row: 4, cells: [ 'bean', '', '', '' ] },
		{ row: 5, problems: [ { ...problem, field: 'post_title' } ] },
		{ row: 6, unchanged: true },
		{ row: 7 },
	];

	await post( '/plans', { settings, rows, pass: 'first' } );
	for ( const change of [ { mode: 'create' }, { mode: 'update' } ] ) {
		await post( '/plans', { settings: { ...settings, ...change }, rows } );
	}
	await post( '/plans', {
		settings: { ...settings, blanks: 'clear' },
		rows: [ { row: 2, cells: [ 'pea', '', '', 'Uncategorized' ] } ],
	} );

	const file = { file_name: 'a.csv', file_hash: 'abc123', rows: 6 };
	const headers = { post_title: 'Heading' };
	const { id } = await post( '/jobs', { settings, headers, ...file } );
	const job = `/jobs/${ id }`;

	await post( `${ job }/choices`, { choices: 'Any text, even “100%”' } );
	await get( job );
	await get( '/jobs?file_hash=abc123' );
	await post( `${ job }/batches`, { rows: rows.slice( 0, 1 ) } );
	await post( '/plans', { settings, rows, job: id } );
	await post( `${ job }/batches`, { rows } );
	await post( `${ job }/end`, { state: 'done' } );
	await post( `${ job }/batches`, { rows: [ { row: 8 } ] } );
	await get( `${ job }/entries?list=problems` );
	await get( `${ job }/entries?list=records&after=2` );

	// A second job edits the new post, so the undo of the first leaves it alone until it is told to insist.
	const second = `/jobs/${ ( await post( '/jobs', { settings } ) ).id }`;

	await post( `${ second }/batches`, {
		rows: [ { row: 2, cells: [ 'hail', 'Sleet', '', '' ] } ],
	} );
	await post( `${ second }/end`, { state: 'cancelled' } );
	await get( `${ job }/undo` );
	await post( `${ job }/undo` );
	await get( `${ job }/entries?list=kept` );
	await post( `${ job }/undo`, { insist: true, reopen: true } );
	await get( `${ job }/entries?list=records` );

	// The background.
	const third = `/jobs/${ ( await post( '/jobs', { settings } ) ).id }`;

	await post( `${ third }/queue` );
	await post( `${ third }/staged`, { rows, upload: 'first' } );
	await post( `${ third }/queue` );
	await post( `${ third }/staged`, { rows, upload: 'first' } );
	await post( `${ third }/end`, { state: 'cancelled' } );

	// Exports.
	const posts = { target: 'posts', type: 'post' };
	const selection = {
		...posts,
		fields: [ 'post_title', 'post_date', 'meta:depth' ],
		headers: [ 'Name', 'Day', 'Depth' ],
		ids: [ '4', '5' ],
		filters: { status: 'publish', key: 'depth', compare: 'set' },
		format: { delimiter: ';', bom: true, date: 'dd.mm.yyyy', decimal: ',' },
	};
	const task = await post( '/export/tasks', { ...selection, mail: true } );

	await post( '/export/preview', selection );
	await post( `/export/tasks/${ task.id }/delete` );
	await get( '/export/status?token=unknown' );

	for ( const path of [ '/templates', '/export/templates' ] ) {
		await get( path );
		await post( path, { name: 'Mine', json: '{"version":1}' } );
		await post( `${ path }/delete`, { name: 'Mine' } );
		await post( path, { name: 'Mine', json: 'no JSON' } );
	}

	// Errors.
	await get( '/jobs/999' );
	await get( '/import/fields?target=none&type=post' );
	await get( '/import/fields?target=posts&type=none' );
	await post( '/export/preview', { ...posts, filters: { none: '1' } } );
	await post( '/plans', { settings, rows: [ { row: 2, cells: [ '' ] } ] } );
	for ( const field of [ 'none', 'meta:_edit_lock' ] ) {
		await post( '/jobs', { settings: { ...posts, fields: [ field ] } } );
	}
	await site.call( 'GET', '/jobs', undefined, '' );
	await site.call( 'GET', '/jobs', undefined, 'ann' );
	await site.call( 'GET', '/export/tasks', undefined, 'ann' );
}

/**
 * Lets the released Node command guess, plan, import, continue and undo.
 *
 * @param {Site} site
 */
export async function runCommand( site ) {
	const pages = `Slug,Title,Parent,Status
barn,Barn,yard,publish
yard,Yard,,publish
about,About the farm,,
loft,Loft,,sometime`;

	await site.import( 'pages', pages, '--type=page', '--dry-run' );

	const job = await site.import(
		'pages',
		pages,
		'--type=page',
		'--match=slug'
	);

	await site.node( 'undo', String( job ), '--dry-run' );
	await site.import(
		'edit',
		'Slug,Title\nbarn,Red barn',
		'--type=page',
		'--match=slug'
	);
	await site.node( 'undo', String( job ) );
	await site.node( 'undo', String( job ), '--force' );
	await site.import( 'people', 'Username,Email\nfay,fay@example.com' );
	await site.import( 'quick', 'Title\nOat\nRye', '--fast' );
	await site.node(
		'import',
		join( FIXTURES, 'files/more-tools.csv' ),
		'--template=Checked tools'
	);
	await site.node(
		'import',
		join( FIXTURES, 'files/orchard.csv' ),
		'--map=Day=post_date',
		'--map=Shade=meta:shade',
		'--date-order=dmy',
		'--separator=,',
		'--option=new_status=publish'
	);
}
