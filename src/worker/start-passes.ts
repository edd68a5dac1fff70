import { ReadError } from '../formats/csv/problems';
import type { Passes } from '../review/passes';
import type { WorkerRequest, WorkerReply } from './protocol';

/**
 * The passes in a worker. A browser starts no worker from another origin, as when a CDN serves the scripts. The passes
 * then run on the page, which can render after each chunk of the file.
 */
export async function startPasses(): Promise< Passes > {
	const worker = await startWorker();

	if ( ! worker ) {
		return (
			await import( /* webpackChunkName: "passes" */ '../review/passes' )
		).passes;
	}

	const run = connect( worker );

	return {
		open: ( ...args ) => run( 'open', args ),
		survey: ( ...args ) => run( 'survey', args ),
		values: ( ...args ) => run( 'values', args ),
		hash: ( ...args ) => run( 'hash', args ),
		check: ( ...args ) => run( 'check', args ),
	};
}

function startWorker(): Promise< Worker | null > {
	return new Promise< Worker >( ( resolve, reject ) => {
		const worker = new Worker(
			/* webpackChunkName: "worker" */ new URL(
				'./worker.ts',
				import.meta.url
			)
		);

		worker.onmessage = () => resolve( worker );
		worker.onerror = ( event ) => {
			event.preventDefault();
			reject( event );
		};
	} ).catch( () => null );
}

function connect( worker: Worker ) {
	const waiting = new Map<
		number,
		( reply: Exclude< WorkerReply, 'ready' > ) => void
	>();
	let lastRun = 0;

	worker.onmessage = ( { data }: MessageEvent< WorkerReply > ) =>
		data !== 'ready' && waiting.get( data.run )?.( data );
	worker.onerror = ( { message } ) =>
		waiting.forEach( ( answer, run ) =>
			answer( { run, error: { name: 'Error', message } } )
		);

	const ask = ( request: WorkerRequest ) =>
		new Promise< Exclude< WorkerReply, 'ready' > >( ( resolve ) => {
			waiting.set( request.run, resolve );
			worker.postMessage( request );
		} );

	return async function* < T >(
		pass: keyof Passes,
		args: unknown[]
	): AsyncGenerator< T > {
		const run = ++lastRun;

		try {
			let next = ask( { run, start: { pass, args } } );

			for (;;) {
				const reply = await next;

				if ( 'error' in reply ) {
					const { problem, message, name } = reply.error;

					throw problem
						? new ReadError( problem.code, problem.params )
						: Object.assign( new Error( message ), { name } );
				}
				if ( reply.result.done ) {
					return;
				}
				// The worker prepares the next value while this one is used.
				next = ask( { run } );
				yield reply.result.value as T;
			}
		} finally {
			waiting.delete( run );
			worker.postMessage( { run, stop: true } satisfies WorkerRequest );
		}
	};
}
