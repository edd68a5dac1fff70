import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { ROOT } from './paths.mjs';

/**
 * @typedef {Object} Options
 * @property {string}            [cwd]      The checkout by default.
 * @property {NodeJS.ProcessEnv} [env]      Added to this process's environment.
 * @property {number}            [okStatus] An exit status besides 0 that run() takes for success.
 */

/**
 * Runs a program on this terminal, and rejects if it fails.
 *
 * @param {string}   program
 * @param {string[]} args
 * @param {Options}  [options]
 */
export async function run(
	program,
	args,
	{ cwd = ROOT, env, okStatus = 0 } = {}
) {
	const child = spawn( program, args, {
		cwd,
		env: { ...process.env, ...env },
		stdio: 'inherit',
	} );
	const stop = () => child.kill();
	process.once( 'exit', stop );
	const [ status, signal ] = await once( child, 'close' ).finally( () =>
		process.off( 'exit', stop )
	);
	if ( status !== 0 && status !== okStatus ) {
		throw new Error(
			`${ basename( program ) } ended with ${ signal ?? `status ${ status }` }.`
		);
	}
}

/**
 * Runs a program silently and returns its standard output. If it fails, the error holds all that it printed.
 *
 * @param {string}                       program
 * @param {string[]}                     args
 * @param {Options & { input?: string }} [options]
 */
export async function capture(
	program,
	args,
	{ cwd = ROOT, env, input } = {}
) {
	const child = spawn( program, args, {
		cwd,
		env: { ...process.env, ...env },
	} );
	let output = '';
	let errors = '';
	child.stdout
		.setEncoding( 'utf8' )
		.on( 'data', ( text ) => ( output += text ) );
	child.stderr
		.setEncoding( 'utf8' )
		.on( 'data', ( text ) => ( errors += text ) );
	// A program may end without reading its input; its status tells whether that is a failure.
	child.stdin.on( 'error', () => {} ).end( input );
	const [ status, signal ] = await once( child, 'close' );
	if ( status !== 0 ) {
		throw new Error(
			`${ basename( program ) } ended with ${ signal ?? `status ${ status }` }:\n${ output }${ errors }`
		);
	}
	return output;
}

/**
 * Runs a program, and gives all that it printed on either stream, in order.
 *
 * @param {string}   program
 * @param {string[]} args
 * @param {Options}  [options]
 */
export async function runQuietly( program, args, { cwd = ROOT, env } = {} ) {
	const child = spawn( program, args, {
		cwd,
		env: { ...process.env, ...env },
		stdio: [ 'ignore', 'pipe', 'pipe' ],
	} );
	let output = '';
	for ( const stream of [ child.stdout, child.stderr ] ) {
		stream
			.setEncoding( 'utf8' )
			.on( 'data', ( text ) => ( output += text ) );
	}
	const stop = () => child.kill();
	process.once( 'exit', stop );
	const [ status ] = await once( child, 'close' ).finally( () =>
		process.off( 'exit', stop )
	);
	return { output, succeeded: status === 0 };
}
