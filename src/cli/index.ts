import { wordError } from '../messages/errors';
import { convert } from './convert';
import { importFile } from './import';
import { inspect } from './inspect';
import { print, tell } from './reading';
import { undo } from './undo';
import { USAGE } from './usage';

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

	const command = COMMANDS.get( name );

	if ( ! command ) {
		throw new Error(
			name
				? `There is no command “${ name }”. See: rowferry --help`
				: USAGE
		);
	}
	return command( args );
}

main( process.argv.slice( 2 ) )
	.catch( ( error: unknown ) => {
		tell( wordError( error ) );
		return 2;
	} )
	.then( ( status ) => ( process.exitCode = status ) );
