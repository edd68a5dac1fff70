import { execFileSync } from 'node:child_process';
import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import webpack from 'webpack';

import { temporaryFolder } from '../system/temporary-folder.mjs';

const PARAGRAPH =
	'<p class=""lead"">Crème fraîche, rye and “smoked” salt: a short note on what we cooked this week, and why.</p>\n';

/** @type {Record<string, ( id: number ) => string>} */
const SHAPES = {
	posts: ( id ) =>
		`${ id },Post number ${ id },"${ PARAGRAPH.repeat( 9 ) }",2024-03-04 10:30:00,publish,Category ${ id % 50 },"tag ${ id % 500 }, news, food",${ id % 97 }.50\r\n`,
	short: ( id ) =>
		`${ id },Post number ${ id },Short text,2024-03-04 10:30:00,publish,Category ${ id % 50 },news,${ id % 97 }.50\r\n`,
};

const { values } = parseArgs( {
	options: {
		rows: { type: 'string', default: '1000000' },
		runs: { type: 'string', default: '3' },
	},
} );
const rows = Number( values.rows );
const folder = temporaryFolder( 'reader-bench' );
const file = join( folder.path, 'rows.csv' );

await bundle();
for ( const [ shape, writeRow ] of Object.entries( SHAPES ) ) {
	generate( writeRow );

	// The two readers alternate, so that a busy moment of the machine slows both.
	const runs = Array.from( { length: Number( values.runs ) }, () => ( {
		papa: measure( 'papa' ),
		reader: measure( 'reader' ),
	} ) );
	const papa = Math.min( ...runs.map( ( run ) => run.papa.seconds ) );
	const reader = Math.min( ...runs.map( ( run ) => run.reader.seconds ) );
	const memory = Math.max( ...runs.map( ( run ) => run.reader.megabytes ) );

	console.log(
		`${ shape }: ${ rows } rows, ${ Math.round( statSync( file ).size / 1e6 ) } MB; ` +
			`Papa Parse ${ papa.toFixed( 2 ) } s, reader ${ reader.toFixed( 2 ) } s, ` +
			`speed ratio ${ ( papa / reader ).toFixed( 2 ) }, peak memory ${ Math.round( memory ) } MB`
	);
}

// Built as the command line is, so that what is measured is what ships.
async function bundle() {
	/** @type {import('webpack').Configuration[]} */
	const configs = createRequire( import.meta.url )(
		'../../webpack.config.js'
	);
	const cli = /** @type {import('webpack').Configuration} */ (
		configs.find( ( config ) => config.name === 'cli' )
	);
	const compiler = webpack( {
		...cli,
		entry: { run: join( import.meta.dirname, 'reader-run.ts' ) },
		output: { ...cli.output, path: folder.path },
	} );
	const stats = await promisify( compiler.run ).call( compiler );

	if ( ! stats || stats.hasErrors() ) {
		throw new Error( stats?.toString( 'errors-only' ) );
	}
}

/** @param {( id: number ) => string} writeRow */
function generate( writeRow ) {
	const handle = openSync( file, 'w' );
	let text = 'ID,title,content,date,status,category,tags,price\r\n';

	for ( let id = 1; id <= rows; id++ ) {
		text += writeRow( id );
		if ( id % 1000 === 0 || id === rows ) {
			writeSync( handle, text );
			text = '';
		}
	}
	closeSync( handle );
}

/**
 * Each run has a process of its own, so that its peak memory is its own.
 *
 * @param {'papa' | 'reader'} parser
 * @return {{ seconds: number, megabytes: number }} What the run took.
 */
function measure( parser ) {
	const result = JSON.parse(
		execFileSync(
			process.execPath,
			[ join( folder.path, 'run.js' ), parser, file ],
			{ encoding: 'utf8' }
		)
	);

	if ( result.rows !== rows ) {
		throw new Error(
			`${ parser } read ${ result.rows } of ${ rows } rows.`
		);
	}
	return result;
}
