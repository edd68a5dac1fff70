import { constants } from 'node:os';

/**
 * Runs the body of an npm script. A failure ends in its message rather than a stack trace.
 *
 * @param {( args: string[] ) => Promise<void>} body
 */
export async function command( body ) {
	exitOnSignals();
	try {
		await body( process.argv.slice( 2 ) );
	} catch ( error ) {
		console.error( error instanceof Error ? error.message : error );
		process.exit( 1 );
	}
}

/** Turns a signal into an ordinary exit, whose listeners stop servers and remove temporary folders. */
export function exitOnSignals() {
	// There is one exit listener for each server and folder.
	process.setMaxListeners( 50 );
	for ( const signal of /** @type {const} */ ( [
		'SIGINT',
		'SIGTERM',
		'SIGHUP',
	] ) ) {
		process.on( signal, () =>
			process.exit( 128 + constants.signals[ signal ] )
		);
	}
}
