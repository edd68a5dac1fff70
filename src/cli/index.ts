import { wordError } from '../messages/errors';
import { convert } from './convert';
import { importFile } from './import';
import { inspect } from './inspect';
import { print, printNotice } from './terminal';
import { undo } from './undo';
import { USAGE } from './usage';

const COULD_NOT_RUN = 2;

const COMMANDS = new Map( [
	[ 'inspect', inspect ],
	[ 'convert', convert ],
	[ 'import', importFile ],
	[ 'undo', undo ],
] );

async function main( [ name = '', ...args ]: string[] ): Promise< number > {
	if (
		name === 'help' ||
		[ name, ...args ].some( ( arg ) => arg === '--help' || arg === '-h' )
	) {
		await print( USAGE );
		return 0;
	}

	if ( ! name ) {
		process.stderr.write( USAGE );
		return COULD_NOT_RUN;
	}

	const command = COMMANDS.get( name );

	if ( ! command ) {
		throw new Error(
			`There is no command “${ name }”. See: rowferry --help`
		);
	}
	return command( args );
}

// Also catches unhandled rejections. Node would print a stack trace and end with 1, which means "rows failed".
process.once( 'uncaughtException', ( error ) => {
	printNotice( wordError( error ) );
	process.exit( COULD_NOT_RUN );
} );

main( process.argv.slice( 2 ) )
	.catch( ( error: unknown ) => {
		printNotice( wordError( error ) );
		return COULD_NOT_RUN;
	} )
	.then( ( status ) => ( process.exitCode = status ) );
