import { ReadError } from '../formats/csv/problems';
import { passes } from '../review/passes';
import type { WorkerRequest, WorkerReply } from './protocol';

type Pass = ( ...args: unknown[] ) => AsyncGenerator< unknown >;

const runs = new Map< number, AsyncGenerator< unknown > >();
const reply = ( message: WorkerReply ) => self.postMessage( message );

self.onmessage = async ( {
	data: { run, start, stop },
}: MessageEvent< WorkerRequest > ) => {
	if ( start ) {
		runs.set( run, ( passes[ start.pass ] as Pass )( ...start.args ) );
	}

	const generator = runs.get( run );

	try {
		if ( stop ) {
			runs.delete( run );
			await generator?.return( undefined );
		} else if ( generator ) {
			reply( { run, result: await generator.next() } );
		}
	} catch ( error ) {
		const { name, message } =
			error instanceof Error ? error : new Error( String( error ) );

		reply( {
			run,
			error: {
				name,
				message,
				problem: error instanceof ReadError ? error.problem : undefined,
			},
		} );
	}
};

reply( 'ready' );
