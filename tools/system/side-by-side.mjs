import { availableParallelism } from 'node:os';
import { runQuietly } from './run.mjs';

/**
 * @typedef {Object} Step
 * @property {string}            name
 * @property {string[]}          args  For npm.
 * @property {NodeJS.ProcessEnv} [env]
 */

/**
 * Runs npm scripts, one for each core at a time and in the given order. Each one's output is printed whole when it
 * ends. All run, so that one run shows every failure.
 *
 * @param {Step[]} steps A long one belongs early and a short one last, so that no core is idle for long.
 */
export async function runSideBySide( steps ) {
	const waiting = [ ...steps ];
	/** @type {string[]} */
	const failed = [];

	const work = async () => {
		for ( let step = waiting.shift(); step; step = waiting.shift() ) {
			console.log( `Started: ${ step.name }` );
			const start = Date.now();
			const { output, succeeded } = await runQuietly(
				'npm',
				[ 'run', '--silent', ...step.args ],
				{ env: step.env }
			);
			const seconds = Math.round( ( Date.now() - start ) / 1000 );
			console.log(
				`\n${ succeeded ? 'Passed' : 'FAILED' } in ${ seconds } s: ${ step.name }\n${ output }`
			);
			if ( ! succeeded ) {
				failed.push( step.name );
			}
		}
	};
	await Promise.all( Array.from( { length: availableParallelism() }, work ) );

	if ( failed.length > 0 ) {
		throw new Error( `Failed: ${ failed.join( '; ' ) }.` );
	}
}
