import type { Api } from '../api/client';
import { ApiError } from '../api/error';
import type { BatchRow, Result } from '../api/types';
import { wordFailure } from '../messages/failures';
import { BatchSize } from './batch-size';
import type { Control } from './control';
import { Patience, persist } from './patience';

// The server has by then failed a row that ends PHP while it is written, and knows the cause.
const STRIKES_OF_A_BATCH = 3;
const STRIKES_OF_A_ROW = 4;

interface Delivery< Row extends BatchRow, Answer extends Result > {
	api: Api;
	control: Control;
	send: ( batch: BatchRow[] ) => Promise< Answer[] >;
	onAnswers: ( answers: [ Row, Answer ][] ) => Promise< void > | void;
}

/** Sends rows in batches until each has an answer. A row that cannot get through alone is recorded as refused. */
export async function sendRows< Row extends BatchRow, Answer extends Result >(
	chunks: AsyncIterable< Row[] > | Iterable< Row[] >,
	{ api, control, send, onAnswers }: Delivery< Row, Answer >
): Promise< void > {
	const size = new BatchSize();
	const patience = new Patience( api, control );
	let queue: Row[] = [];
	/** Failures since the last answer that a row may have caused. */
	let strikes = 0;
	/** The row at the head of the queue is about to have its last try, or has been given up. */
	let verdict: 'none' | 'last-try' | 'given-up' = 'none';

	async function sendHead( count: number ): Promise< void > {
		const batch = queue.slice( 0, count );
		let answers: Map< number, Answer >;

		await control.proceed();
		try {
			const results = await send(
				batch.map( ( { row, cells, problems } ) => ( {
					row,
					cells,
					problems,
				} ) )
			);

			answers = new Map(
				results.map( ( answer ) => [ answer.row, answer ] )
			);
			// A cache's answer to another request would otherwise be asked for without end.
			if ( ! batch.some( ( { row } ) => answers.has( row ) ) ) {
				throw new ApiError( 'refused', wordFailure( 'refused', 200 ) );
			}
		} catch ( error ) {
			return failed( batch, error );
		}

		strikes = 0;
		verdict = 'none';
		patience.succeeded();
		size.answered( count, answers.size );
		queue = [
			...batch.filter( ( { row } ) => ! answers.has( row ) ),
			...queue.slice( count ),
		];
		await onAnswers(
			batch.flatMap( ( row ): [ Row, Answer ][] => {
				const answer = answers.get( row.row );

				return answer ? [ [ row, answer ] ] : [];
			} )
		);
	}

	async function failed( batch: Row[], error: unknown ): Promise< void > {
		const [ head ] = batch;

		if (
			! head ||
			! ( error instanceof ApiError ) ||
			[ 'refused', 'login', 'busy' ].includes( error.failure ) ||
			( verdict === 'given-up' && batch.length === 1 )
		) {
			return patience.after( error );
		}

		const { failure } = error;
		const rejected = failure === 'too-large' || failure === 'blocked';

		strikes += rejected ? 0 : 1;
		if ( batch.length > 1 ) {
			if ( rejected ) {
				return size.halve( batch, 'for-good' );
			}
			if ( failure === 'timeout' || strikes >= STRIKES_OF_A_BATCH ) {
				strikes = Math.min( strikes, STRIKES_OF_A_BATCH - 1 );
				size.halve(
					batch,
					failure === 'timeout' ? 'for-a-while' : 'once'
				);
				return awaitSite( error );
			}
		} else if ( verdict === 'last-try' ) {
			verdict = 'given-up';
			queue[ 0 ] = refused( head, error );
			return size.reset();
		} else if ( rejected || strikes >= STRIKES_OF_A_ROW ) {
			verdict = 'last-try';
			return awaitSite( error );
		}
		return patience.after( error );
	}

	// No row is blamed for an outage. Each call narrows the search, so renewing the tries keeps them bounded.
	async function awaitSite( cause: ApiError ): Promise< void > {
		if ( cause.retryAfter > 0 ) {
			await patience.after( cause );
		}
		await persist( api, control, () => api.targets( 'import' ) );
		patience.succeeded();
	}

	for await ( const chunk of chunks ) {
		queue = queue.concat( chunk );
		for (
			let next = size.fit( queue );
			next.full;
			next = size.fit( queue )
		) {
			await sendHead( next.count );
		}
	}
	while ( queue.length > 0 ) {
		await sendHead( size.fit( queue ).count );
	}
}

// Its own problems go too: they quote its cells, which a firewall would refuse again.
function refused< Row extends BatchRow >( row: Row, error: ApiError ): Row {
	return {
		...row,
		cells: undefined,
		problems: [
			{
				severity: 'error',
				code: error.failure.replace( '-', '_' ),
				field: '',
				message: error.message,
			},
		],
	};
}
