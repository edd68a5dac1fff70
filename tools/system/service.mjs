import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';

const START_TIMEOUT_MS = 60_000;

/**
 * Starts a server and waits until it accepts connections. It is stopped when this process exits, if not before.
 *
 * @param {string}                            program
 * @param {string[]}                          args
 * @param {Object}                            options
 * @param {import('node:net').NetConnectOpts} options.address Where it will listen.
 * @param {string}                            options.log     The file for all that it prints.
 * @param {NodeJS.ProcessEnv}                 [options.env]
 */
export async function startService( program, args, { address, log, env } ) {
	const output = openSync( log, 'w' );
	// In a process group of its own, because the workers of PHP's server outlive their parent.
	const child = spawn( program, args, {
		detached: true,
		env: { ...process.env, ...env },
		stdio: [ 'ignore', output, output ],
	} );
	closeSync( output );
	await once( child, 'spawn' );
	const ended = once( child, 'exit' );

	const kill = () => {
		try {
			process.kill( -Number( child.pid ), 'SIGKILL' );
		} catch {
			// The server has already ended.
		}
	};
	const stop = async () => {
		process.off( 'exit', kill );
		kill();
		await ended;
	};
	// Stops the server before other exit listeners remove the folders that it writes in.
	process.prependOnceListener( 'exit', kill );

	const deadline = Date.now() + START_TIMEOUT_MS;
	while ( ! ( await accepts( address ) ) ) {
		if ( child.exitCode !== null || Date.now() > deadline ) {
			await stop();
			throw new Error(
				`${ program } did not start:\n${ readFileSync( log, 'utf8' ) }`
			);
		}
		await setTimeout( 50 );
	}
	return { stop, ended };
}

/** @param {import('node:net').NetConnectOpts} address */
async function accepts( address ) {
	const socket = connect( address );
	try {
		await once( socket, 'connect' );
		return true;
	} catch {
		return false;
	} finally {
		socket.destroy();
	}
}
