import type { BatchRow, RowNumber } from '../api/types';
import { wordFailure } from '../messages/failures';
import { BatchSize } from './batch-size';
import type { Api } from './client';
import type { Control } from './control';
import { ApiError } from './error';
import { Retry, withRetry } from './retry';
import { RowQueue } from './row-queue';

// A batch is halved, or a row given up, after this many failures. By then the server has itself failed a row that ends
// PHP while it is written, and knows the cause.
const MAX_BATCH_FAILURES = 3;
const MAX_ROW_FAILURES = 4;

// A server that has answered this many batches in a row is not struggling, and the file is not a small one.
const ANSWERS_BEFORE_TWO_AT_ONCE = 4;

interface SendOptions< Row extends BatchRow, Answer extends RowNumber > {
	api: Api;
	control: Control;
	send: ( batch: BatchRow[] ) => Promise< Answer[] >;
	onAnswers: ( answers: [ Row, Answer ][] ) => Promise< void > | void;
	/** Whether sending changes nothing, so that the next batch can be under way beside this one. */
	readOnly?: boolean;
}

interface SentBatch< Row, Answer > {
	batch: Row[];
	results: Promise< Answer[] >;
}

/** Sends rows in batches until each has an answer. A row that cannot get through alone is recorded as refused. */
export async function sendRows<
	Row extends BatchRow,
	Answer extends RowNumber,
>(
	chunks: AsyncIterable< Row[] > | Iterable< Row[] >,
	{ api, control, send, onAnswers, readOnly }: SendOptions< Row, Answer >
): Promise< void > {
	const size = new BatchSize();
	const retry = new Retry( api, control );
	const queue = new RowQueue( chunks );
	/** The batch after the one that is being answered, if it has been sent already. */
	let next: SentBatch< Row, Answer > | undefined;
	let answered = 0;
	/** Failures since the last answer that a row may have caused. */
	let rowFailures = 0;
	/** The row at the head of the queue is about to have its last try, or has been given up. */
	let firstRowState: 'none' | 'last-try' | 'given-up' = 'none';

	function start( rows: Row[] ): SentBatch< Row, Answer > {
		const batch = rows.slice( 0, size.fit( rows ).count );
		const results = send( batch.map( toRequest ) );

		// sendBatch() handles a failure when it awaits these results, unless the batch is discarded first.
		results.catch( () => {} );
		return { batch, results };
	}

	// Waits for the batch that was sent ahead, so that a server in trouble does not get a third request beside two.
	async function discardNext(): Promise< void > {
		await next?.results.catch( () => {} );
		next = undefined;
		answered = 0;
	}

	async function sendBatch(): Promise< void > {
		await control.proceed();

		const { batch, results } = next ?? start( queue.rows );
		const count = batch.length;
		let answers: Map< number, Answer >;

		// The next batch is prepared while the server works.
		await queue.fill( ( rows ) => size.fit( rows.slice( count ) ).full );
		next = undefined;
		if (
			readOnly &&
			answered >= ANSWERS_BEFORE_TWO_AT_ONCE &&
			queue.rows.length > count
		) {
			next = start( queue.rows.slice( count ) );
		}
		try {
			answers = new Map(
				( await results ).map( ( answer ) => [ answer.row, answer ] )
			);
			// A cache's answer to another request would otherwise be asked for without end.
			if ( ! batch.some( ( { row } ) => answers.has( row ) ) ) {
				throw new ApiError( 'refused', wordFailure( 'refused', 200 ) );
			}
		} catch ( error ) {
			await discardNext();
			return handleFailure( batch, error );
		}

		if ( answers.size < count ) {
			await discardNext();
		}
		answered++;
		rowFailures = 0;
		firstRowState = 'none';
		retry.succeeded();
		size.answered( count, answers.size );
		queue.rows = [
			...batch.filter( ( { row } ) => ! answers.has( row ) ),
			...queue.rows.slice( count ),
		];
		await onAnswers(
			batch.flatMap( ( row ): [ Row, Answer ][] => {
				const answer = answers.get( row.row );

				return answer ? [ [ row, answer ] ] : [];
			} )
		);
	}

	async function handleFailure(
		batch: Row[],
		error: unknown
	): Promise< void > {
		const [ firstRow ] = batch;

		// The site has answered, so failures that are spread over a long wait do not add up against a row.
		if ( error instanceof ApiError && error.failure === 'waiting' ) {
			rowFailures = 0;
			return retry.after( error );
		}
		if (
			! firstRow ||
			! ( error instanceof ApiError ) ||
			[ 'refused', 'login', 'busy' ].includes( error.failure ) ||
			( firstRowState === 'given-up' && batch.length === 1 )
		) {
			return retry.after( error );
		}

		const { failure } = error;
		const rejected = failure === 'too-large' || failure === 'blocked';

		rowFailures += rejected ? 0 : 1;
		if ( batch.length > 1 ) {
			if ( rejected ) {
				return size.halve( batch, 'for-good' );
			}
			if ( failure === 'timeout' || rowFailures >= MAX_BATCH_FAILURES ) {
				rowFailures = Math.min( rowFailures, MAX_BATCH_FAILURES - 1 );
				size.halve(
					batch,
					failure === 'timeout' ? 'for-a-while' : 'once'
				);
				return awaitSite( error );
			}
		} else if ( firstRowState === 'last-try' ) {
			firstRowState = 'given-up';
			queue.rows[ 0 ] = refused( firstRow, error );
			return size.reset();
		} else if ( rejected || rowFailures >= MAX_ROW_FAILURES ) {
			firstRowState = 'last-try';
			return awaitSite( error );
		}
		return retry.after( error );
	}

	// No row is blamed for an outage. Each call narrows the search, so renewing the tries keeps them bounded.
	async function awaitSite( cause: ApiError ): Promise< void > {
		if ( cause.retryAfter > 0 ) {
			await retry.after( cause );
		}
		await withRetry( api, control, () => api.targets( 'import' ) );
		retry.succeeded();
	}

	try {
		for (;;) {
			await queue.fill( ( rows ) => size.fit( rows ).full );
			if ( queue.rows.length === 0 ) {
				return;
			}
			await sendBatch();
		}
	} finally {
		await queue.close();
	}
}

// Leaves out what the caller has attached to the row.
function toRequest( outgoing: BatchRow ): BatchRow {
	const { row, cells, problems, unchanged, expect, stamp, picks, number } =
		outgoing;

	return { row, cells, problems, unchanged, expect, stamp, picks, number };
}

// The row's own problems are dropped too: they quote its cells, which a firewall would refuse again.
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
